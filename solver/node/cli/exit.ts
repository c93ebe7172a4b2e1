import { type Diagnostic, InputFault, formatDiagnostic } from '../../deck/diagnostics';

export const Exit = { done: 0, other: 1, badInput: 2, notConverged: 3 } as const;

/** Ends a command with a message on standard error. */
export class CommandFailure extends Error {
  constructor(
    message: string,
    readonly status: number = Exit.badInput,
  ) {
    super(message);
  }
}

export const formatAll = (diagnostics: readonly Diagnostic[]): string =>
  diagnostics.map(formatDiagnostic).join('\n');

/** Runs `read`, and places any InputFault in the file. */
export function reading<T>(file: string, read: (file: string) => T): T {
  try {
    return read(file);
  } catch (error) {
    throw error instanceof InputFault ? new CommandFailure(formatDiagnostic(error.in(file))) : error;
  }
}
