// The lines, indentation and comments of a deck's text, for the edits that must respect them.
import { type Node, isCollection, isPair, stringify, visit } from 'yaml';
import type { Path } from './diagnostics';
import type { DeckSource } from './source';

export const oneLine = (value: unknown): string =>
  stringify([value], {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
    doubleQuotedAsJSON: true,
    aliasDuplicateObjects: false,
  })
    .trim()
    .slice(1, -1);

/** The steps of the path on a line each, and the value on the last of them. A number is an item of a list. */
export function blockLines([step, ...rest]: Path, value: unknown): string[] {
  const head = typeof step === 'number' ? '-' : `${oneLine(step)}:`;
  return rest.length === 0
    ? [`${head} ${oneLine(value)}`]
    : [head, ...blockLines(rest, value).map((line) => `  ${line}`)];
}

export class Layout {
  readonly eol: string;
  private readonly text: string;
  private readonly comments: { start: number; end: number }[] = [];

  constructor({ text, document }: DeckSource) {
    this.text = text;
    this.eol = text.includes('\r\n') ? '\r\n' : '\n';
    const scalars: (readonly number[])[] = [];
    visit(document, { Scalar: (_, { range }) => void (range && scalars.push(range)) });
    for (const { index } of text.matchAll(/(?<=^|\s)#/g)) {
      const isTaken =
        index < (this.comments.at(-1)?.end ?? 0) ||
        scalars.some(([start, end]) => start <= index && index < end);
      if (!isTaken) this.comments.push({ start: index, end: this.lineEnd(index) });
    }
  }

  columnOf(offset: number): number {
    return offset - (offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1);
  }

  startsLine(offset: number): boolean {
    return this.text.slice(offset - this.columnOf(offset), offset).trim() === '';
  }

  lineEnd(offset: number): number {
    return offset + this.text.slice(offset).search(/[\r\n]|$/);
  }

  /** Just past the node's own last character. A block's range runs on over the comments after it. */
  endOf(node: Node): number {
    const last = isCollection(node) && !node.flow ? node.items.at(-1) : undefined;
    if (last) return this.endOf((isPair(last) ? (last.value ?? last.key) : last) as Node);
    const [start, end] = node.range ?? [0, 0];
    return start === end ? this.lastSign(/[:-]/, end) + 1 : this.text.slice(0, end).trimEnd().length;
  }

  /** Where a sign last stands before the offset, outside comments. */
  lastSign(sign: string | RegExp, before: number): number {
    let at = before - 1;
    while (
      at > 0 &&
      (!this.text[at].match(sign) || this.comments.some(({ start, end }) => start <= at && at < end))
    )
      at--;
    return at;
  }

  /** Comments in the stretch move to lines of their own, above it. */
  replace(from: number, to: number, insert: string): string {
    const lineStart = from - this.columnOf(from);
    return (
      this.text.slice(0, lineStart) +
      this.commentsIn(from, to) +
      this.text.slice(lineStart, from) +
      insert +
      this.text.slice(to)
    );
  }

  removeLines(from: number, to: number): string {
    const end = this.lineEnd(to);
    return (
      this.text.slice(0, from - this.columnOf(from)) +
      this.commentsIn(from, end) +
      this.text.slice(end).replace(/^\r?\n/, '')
    );
  }

  addLinesAfter(offset: number, lines: readonly string[]): string {
    const at = this.lineEnd(offset);
    return this.replace(at, at, lines.map((line) => this.eol + line).join(''));
  }

  private commentsIn(from: number, to: number): string {
    const indent = /^ */.exec(this.text.slice(from - this.columnOf(from)))?.[0] ?? '';
    return this.comments
      .filter(({ start }) => start >= from && start < to)
      .map(
        ({ start, end }) =>
          (this.startsLine(start) ? ' '.repeat(this.columnOf(start)) : indent) +
          this.text.slice(start, end) +
          this.eol,
      )
      .join('');
  }
}
