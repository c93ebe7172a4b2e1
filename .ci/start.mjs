import { spawn } from 'node:child_process';
import { build } from './bundle.mjs';
import { inRoot } from './tools.mjs';

await build();
// Paths in the arguments are relative to where npm was called.
const child = spawn(process.execPath, [inRoot('dist', 'fissura.cjs'), ...process.argv.slice(2)], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
child.on('exit', (status) => process.exit(status ?? 1));
