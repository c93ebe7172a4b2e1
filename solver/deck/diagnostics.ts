import { distance } from 'fastest-levenshtein';

export type Severity = 'error' | 'warning' | 'note';

/** Keys and list positions that lead to a value in the deck. */
export type Path = readonly (string | number)[];

/** Lines and columns count from 1. The end is just past the last character. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Diagnostic extends Place {
  readonly severity: Severity;
  readonly cause: string;
  /** Empty for a note. */
  readonly remedy: string;
  readonly repairs?: readonly Repair[];
}

/** A change that would mend a fault: a new value, a new key, or with neither the removal of the path. */
export type Repair = { readonly title: string; readonly path: Path } & (
  { readonly value: unknown } | { readonly key: string } | object
);

/** Where checks say what they find. A finding is placed at the path's value, or at its key for a mapping. */
export interface Findings {
  error(path: Path, cause: string, remedy: string, repairs?: readonly Repair[]): void;
  warning(path: Path, cause: string, remedy: string): void;
  note(path: Path, text: string): void;
}

/** A fault in the user's input, found by code that leaves placing it to its caller. */
export class InputFault extends Error {
  constructor(
    cause: string,
    readonly remedy: string,
    /** In the file that is being read, if the fault has one. */
    readonly line = 1,
    readonly column = 1,
  ) {
    super(cause);
  }

  in(file: string): Diagnostic {
    const { line, column, message: cause, remedy } = this;
    return { file, line, column, endLine: line, endColumn: column + 1, severity: 'error', cause, remedy };
  }
}

/** A word in an expression that means nothing. `likely` is what it may be a slip for. */
export class UnknownWord extends InputFault {
  constructor(
    readonly kind: 'parameter' | 'unit' | 'function',
    readonly word: string,
    readonly likely: string | undefined,
    remedy: string,
  ) {
    super(`There is no ${kind} "${word}".`, remedy);
  }

  /** For the expression `text`, which stands at `path`. */
  repairs(path: Path, text: string): Repair[] {
    const { word, likely, kind } = this;
    const value = text.replace(/[\p{L}_][\p{L}\d_]*/gu, (found) =>
      found === word ? (likely ?? word) : found,
    );
    return [
      ...(likely ? [{ title: `Change to "${likely}"`, path, value }] : []),
      ...(kind === 'parameter'
        ? [{ title: `Define the parameter "${word}"`, path: ['parameters', word], value: null }]
        : []),
    ];
  }
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

export const sentence = ({ cause, remedy }: Diagnostic): string => `${cause} ${remedy}`.trim();

export function formatDiagnostic({ file, line, column, severity, cause, remedy }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${cause}${remedy ? `\n  ${remedy}` : ''}`;
}

/** The candidate that `word` is most likely a slip for. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const letters = (text: string): string => [...text.toLowerCase()].sort().join('');
  let best: string | undefined;
  let least = Math.max(1, Math.floor(word.length / 3)) + 0.5;
  for (const candidate of candidates) {
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits >= Math.max(word.length, candidate.length) && letters(word) !== letters(candidate)) continue;
    // Two swapped letters are one slip.
    const slips = edits === 2 && letters(word) === letters(candidate) ? 0.9 : edits;
    if (slips < least) [best, least] = [candidate, slips];
  }
  return best;
}

export function listOf(words: readonly string[], conjunction = 'or'): string {
  const shown = words.length > 14 ? [...words.slice(0, 12), `${words.length - 12} more`] : words;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** The remedy for a word that is not among the candidates. */
export function suggest(word: string, candidates: readonly string[], whenNone = 'Remove it.'): string {
  const likely = nearest(word, candidates);
  if (likely !== undefined) return `Did you mean "${likely}"?`;
  return candidates.length > 0 ? `Use ${listOf(candidates)}.` : whenNone;
}

/** A number as it reads best in a message. */
export function brief(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7)
    ? rounded.toExponential().replace('e+', 'e')
    : String(rounded);
}

export const briefPoint = (point: ArrayLike<number>): string =>
  `(${Array.from(point, (x) => brief(x)).join(', ')})`;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
