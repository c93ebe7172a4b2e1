import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const newFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'fissura test ')));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
