import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder
    ? folder
    : findRoot(dirname(folder));
}

export const ROOT = findRoot(__dirname);

export const builtFile = (name: string): string => join(ROOT, 'dist', name);
export const resourceFile = (...path: string[]): string => join(ROOT, 'resources', ...path);

export const version = (): string =>
  (JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string }).version;
