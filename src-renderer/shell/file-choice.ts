import { shallowRef } from 'vue';
import type { Argument } from '../../src-main/bridge';
import { host, request } from '../host/bridge';

export interface FileChoice extends Argument<'chooseFile'> {
  answer(path: string | null): void;
}

export const fileName = (path: string): string => path.replace(/^.*[/\\]/, '');
export const folderOf = (path: string): string => path.replace(/[/\\]?[^/\\]*$/, '');

/** The choice that the window's own dialog is asking for. */
export const fileChoice = shallowRef<FileChoice>();

/** Null if the user cancels. */
export async function chooseFile(
  purpose: FileChoice['purpose'],
  suggestion?: string,
): Promise<string | null> {
  if (host.isDesktop) return request('chooseFile', { purpose, suggestion });
  const path = await new Promise<string | null>(
    (answer) => (fileChoice.value = { purpose, suggestion, answer }),
  );
  fileChoice.value = undefined;
  return path;
}
