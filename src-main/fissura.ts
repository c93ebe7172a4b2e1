#!/usr/bin/env node
// The entry of the command line: the solver's commands, and the two that lead to the window.
import { createProgram, execute, wholeNumber } from '../solver/node/cli/program';

const program = createProgram();
program
  .command('serve')
  .description('offer the application to a browser, on loopback only')
  .argument('[folder]', 'the only folder that it can reach', '.')
  .option('--port <number>', 'the port (default: a free one)', wholeNumber(0, 65535))
  .action(async (folder: string, { port }: { port?: number }) =>
    (await import('./serve/command')).serve(folder, port),
  );
program
  .helpCommand(true)
  .argument('[deck-or-results]', 'opens in the application')
  .action(async (target?: string) =>
    (await import('./launch')).launch(
      target,
      program.commands.map((command) => command.name()),
    ),
  );

void execute(program, process.argv.slice(2)).then((status) => (process.exitCode = status));
