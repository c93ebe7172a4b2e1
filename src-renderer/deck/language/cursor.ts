import { type Node, isMap, isNode, isScalar, isSeq } from 'yaml';
import type { Path } from '../../../solver/deck/diagnostics';
import type { DeckSource } from '../../../solver/deck/source';

export interface Cursor {
  readonly path: Path;
  readonly isOnKey: boolean;
  /** The word or expression that it is in. */
  readonly range?: readonly [number, number];
}

/** Where an offset of the text lies in the deck. It works on text with faults too. */
export function cursorAt({ document }: DeckSource, offset: number): Cursor {
  const holds = (node: unknown): node is Node =>
    isNode(node) && Boolean(node.range && node.range[0] <= offset && offset <= node.range[1]);
  const descend = (node: unknown, path: Path): Cursor => {
    if (isScalar(node) && node.range) return { path, isOnKey: false, range: [node.range[0], node.range[1]] };
    if (isSeq(node)) {
      const index = node.items.findLastIndex(holds);
      if (index >= 0) return descend(node.items[index], [...path, index]);
    }
    for (const { key, value } of isMap(node) ? [...node.items].reverse() : []) {
      if (holds(key)) return { ...descend(key, [...path, String(key)]), isOnKey: true };
      if (holds(value)) return descend(value, [...path, String(key)]);
    }
    return { path, isOnKey: false };
  };
  return descend(document.contents, []);
}
