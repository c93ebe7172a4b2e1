import { distance } from '../../geometry/curve';
import { type Cell, type Draft, endsOfKey, sideKey, sidesOf } from './draft';

type MiddleOf = (a: number, b: number) => number | undefined;

/** `corners` starts with the longest side, which is split if any is. */
function splitTriangle([a, b, c]: readonly number[], middleOf: MiddleOf): number[][] {
  const [ab, bc, ca] = [middleOf(a, b), middleOf(b, c), middleOf(c, a)];
  if (ab === undefined) return [[a, b, c]];
  // prettier-ignore
  if (bc !== undefined && ca !== undefined) return [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]];
  // prettier-ignore
  return [
    ...(ca === undefined ? [[a, ab, c]] : [[a, ab, ca], [ab, c, ca]]),
    ...(bc === undefined ? [[ab, b, c]] : [[ab, b, bc], [ab, bc, c]]),
  ];
}

/** Quadrilaterals where two split sides meet or face each other, and triangles for the rest. */
function splitQuadrilateral(
  corners: readonly number[],
  middleOf: MiddleOf,
  addCentre: () => number,
): number[][] {
  const at = (k: number): number => corners[k % 4];
  const middles = corners.map((_, k) => middleOf(at(k), at(k + 1)));
  const split = [0, 1, 2, 3].filter((k) => middles[k] !== undefined);
  const middle = (k: number): number => middles[k % 4] ?? -1;
  const [k] = split;
  if (split.length === 0) return [[...corners]];
  // prettier-ignore
  if (split.length === 1) return [[at(k), middle(k), at(k + 3)], [middle(k), at(k + 1), at(k + 2)], [middle(k), at(k + 2), at(k + 3)]];
  // prettier-ignore
  if (split.length === 2 && split[1] === k + 2) return [[at(k), middle(k), middle(k + 2), at(k + 3)], [middle(k), at(k + 1), at(k + 2), middle(k + 2)]];
  const centre = addCentre();
  return [0, 1, 2, 3].flatMap((c) => {
    const [before, after] = [middle(c + 3), middle(c)];
    if (before >= 0 && after >= 0) return [[before, at(c), after, centre]];
    return [
      ...(before >= 0 ? [[before, at(c), centre]] : []),
      [at(c), after >= 0 ? after : at(c + 1), centre],
    ];
  });
}

/** Splits each picked cell in four. Neighbours are split as far as conformity needs, triangles by their longest side. */
export function refineCells(draft: Draft, picked: readonly Cell[]): void {
  const cellsBySide = draft.cellsBySide();
  const fromLongest = (cell: Cell): number[] => {
    const lengths = sidesOf(cell).map(([a, b]) => distance(draft.points[a], draft.points[b]));
    const first = lengths.findIndex((length) => length > (1 - 1e-9) * Math.max(...lengths));
    return [...cell.corners.slice(first), ...cell.corners.slice(0, first)];
  };
  const marked = new Set(picked.flatMap(sidesOf).map(([a, b]) => sideKey(a, b)));
  // The loop also visits the sides that it adds.
  for (const key of marked) {
    for (const [a, b, , fourth] of (cellsBySide.get(key) ?? []).map(fromLongest))
      if (fourth === undefined) marked.add(sideKey(a, b));
  }
  const middles = new Map([...marked].map((key) => [key, draft.split(...endsOfKey(key))]));
  const middleOf: MiddleOf = (a, b) => middles.get(sideKey(a, b));
  draft.cells = draft.cells.flatMap((cell) => {
    const addCentre = (): number => draft.points.push(draft.centreOf(cell)) - 1;
    const pieces =
      cell.corners.length === 3
        ? splitTriangle(fromLongest(cell), middleOf)
        : splitQuadrilateral(cell.corners, middleOf, addCentre);
    return pieces.length === 1 ? cell : pieces.map((corners) => ({ corners, names: cell.names }));
  });
  for (const key of marked) draft.sides.delete(key);
}
