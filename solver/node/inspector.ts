// The entry of the process that checks and meshes the deck being edited.
import { pack } from '../formats/packet';
import { inspect } from '../study/inspect';
import { readerBeside } from './files';
import type { RunRequest } from './run';

export type InspectionOrder = Pick<RunRequest, 'text' | 'file' | 'confinedTo'>;

process.on('message', ({ text, file, confinedTo }: InspectionOrder) => {
  process.send?.(pack(inspect(text, readerBeside(file, confinedTo))), () => {});
});
