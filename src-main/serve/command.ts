import { statSync } from 'node:fs';
import { CommandFailure, Exit } from '../../solver/node/cli/exit';
import { reasonOf } from '../../solver/node/files';
import { startServer } from './server';

/** Serves until Ctrl-C. */
export async function serve(folder: string, port?: number, open?: string): Promise<void> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new CommandFailure(`"${folder}" is not a folder.\n  Name the folder that holds your decks.`);
  }
  const server = await startServer(folder, port, open).catch((error: unknown) => {
    throw new CommandFailure(
      `Port ${port} cannot be used, because ${reasonOf(error)}.\n  Leave --port out.`,
      Exit.other,
    );
  });
  console.log(`Fissura is at ${server.url}\nOpen that address in a browser. Ctrl-C stops it.`);
  await new Promise((resolve) => process.once('SIGINT', resolve).once('SIGTERM', resolve));
  server.close();
}
