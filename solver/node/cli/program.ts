import { Command, CommanderError, InvalidArgumentError } from 'commander';
import { version } from '../installation';
import { type DeckOptions, setOption } from './deck-option';
import { CommandFailure, Exit } from './exit';
import type { MeshOptions } from './mesh';
import type { RunOptions } from './run';

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

/** The commands that need no window. Each loads its code only when it is called. */
export function createProgram(): Command {
  const program = new Command('fissura')
    .description('A workbench for fracture and micromechanics.')
    .version(version())
    .exitOverride()
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', '\nExit status: 0 done, 2 bad input, 3 did not converge, 1 anything else.');
  program
    .command('check')
    .description('list every problem and warning of a deck, without solving')
    .argument('<deck>')
    .addOption(setOption())
    .action(async (file: string, options: DeckOptions) => (await import('./check')).check(file, options));
  program
    .command('mesh')
    .description('mesh a deck, or convert a mesh')
    .argument('<file>', 'a deck, or a Gmsh 4.1 text file')
    .option('--out <file>', 'write the mesh as .msh or .vtu')
    .option('--json', 'print the counts and names as JSON')
    .addOption(setOption())
    .action(async (file: string, options: MeshOptions) => (await import('./mesh')).mesh(file, options));
  program
    .command('run')
    .description('solve a deck; Ctrl-C stops, and keeps every converged step')
    .argument('<deck>')
    .requiredOption('--out <folder>', 'the results folder; earlier results in it are replaced')
    .addOption(setOption())
    .option('--threads <count>', 'solver threads (default: the cores, up to 8)', wholeNumber(1, 64))
    .action(async (file: string, options: RunOptions) => (await import('./run')).run(file, options));
  program
    .command('verify')
    .description('run the examples against their reference values')
    .argument('[names...]', "cases, or their sources' first authors (default: all)")
    .action(async (names: string[]) => (await import('./verify')).verify(names));
  return program;
}

/** Returns the exit status. */
export async function execute(program: Command, args: readonly string[]): Promise<number> {
  try {
    await program.parseAsync(args, { from: 'user' });
    return Exit.done;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.done : Exit.badInput;
    const failure =
      error instanceof CommandFailure
        ? error
        : new CommandFailure(`Internal error: ${(error as Error).stack}`, Exit.other);
    if (failure.message) console.error(failure.message);
    return failure.status;
  }
}
