import { isMap, isScalar, isSeq, parse, parseDocument, stringify } from 'yaml';
import { InputFault, type Path } from './diagnostics';
import { DeckSource } from './source';

const oneLine = (value: unknown): string =>
  stringify([value], {
    collectionStyle: 'flow',
    flowCollectionPadding: false,
    lineWidth: 0,
    doubleQuotedAsJSON: true,
  })
    .trim()
    .slice(1, -1);

/** Sets the value at `path`, adding keys as needed. All other text stays as it is, byte for byte. */
export function setValue(text: string, path: Path, value: unknown): string {
  const source = new DeckSource(text, '');
  const { key, value: node, depth } = source.descend(path);
  const [start, end] = node?.range ?? [0, 0];
  const splice = (from: number, to: number, insert: string): string =>
    text.slice(0, from) + insert + text.slice(to);
  const nested = (from: number): unknown =>
    path.slice(from).reduceRight((inner, step) => ({ [step]: inner }), value);
  const isEmpty = isScalar(node) && node.value === null;

  if (depth === path.length || (isEmpty && key)) {
    const isBlock = (isMap(node) || isSeq(node)) && !node.flow;
    const from = key?.range && (isBlock || isEmpty) ? key.range[1] : start;
    const to = Math.max(from, text.slice(0, end).trimEnd().length);
    return splice(from, to, (from === start && !isEmpty ? '' : ': ') + oneLine(nested(depth)));
  }
  if (!isMap(node)) {
    throw new InputFault(
      `${path.slice(0, depth).join('.') || 'The deck'} has no part "${path[depth]}".`,
      'Set the whole value instead. Positions in a list count from 0.',
    );
  }
  const entry = `${oneLine(String(path[depth]))}: ${oneLine(nested(depth + 1))}`;
  if (node.flow) {
    const before = text.slice(0, end - 1).trimEnd();
    const afterComment = /#[^\n]*$/.test(before) && !text.slice(before.length, end - 1).match(/^ *$/);
    const at = afterComment ? end - 1 : before.length;
    return splice(at, at, (/[{,]$/.test(before) ? '' : ', ') + entry);
  }
  const indent = ' '.repeat(start - text.lastIndexOf('\n', start - 1) - 1);
  const lineEnd = text.slice(0, end).trimEnd().length;
  const at = lineEnd + (/^[^\r\n]*/.exec(text.slice(lineEnd))?.[0].length ?? 0);
  return splice(at, at, `${text.includes('\r\n') ? '\r\n' : '\n'}${indent}${entry}`);
}

/** Applies `PATH=VALUE`, where the path's steps are joined by dots and the value is YAML. */
export function applyAssignment(text: string, assignment: string): string {
  const [, target, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (!target || parseDocument(value).errors.length > 0) {
    throw new InputFault(
      `"${assignment}" is not of the form PATH=VALUE.`,
      'Write it like analysis.steps=100.',
    );
  }
  return setValue(
    text,
    target
      .trim()
      .replace(/\[(\d+)\]/g, '.$1')
      .split('.'),
    parse(value),
  );
}
