import { InputFault, briefPoint } from '../../deck/diagnostics';
import { type Point, boxAround, extentOf, turn } from '../../geometry/curve';
import { indexBoxes } from '../../geometry/spatial';
import { accumulate } from '../../linalg/arrays';
import type { Mesh } from '../mesh';
import { smooth } from '../planar/smoothing';
import { type Cell, Draft, type Snap, endsOfKey, sideKey, sidesOf } from './draft';
import { Picker } from './picking';
import { refineCells } from './refine';
import type { MeshEdit } from './schema';

const SMOOTHING_PASSES = 5;
/** Nodes coincide if they are this close, in sizes of the whole mesh. */
const COINCIDENT = 1e-6;

export const isUnfolded = (points: readonly Point[]): boolean =>
  points.every(
    (point, i) =>
      turn(point, points[(i + 1) % points.length], points[(i + 2) % points.length]) >
      1e-9 * extentOf(boxAround(points)) ** 2,
  );

function moveNodes(draft: Draft, nodes: readonly number[], to: Point): void {
  const folds = ({ corners }: Cell): boolean =>
    corners.some((node) => nodes.includes(node)) &&
    !isUnfolded(corners.map((node) => (nodes.includes(node) ? to : draft.points[node])));
  if (draft.cells.some(folds))
    throw new InputFault(`At ${briefPoint(to)} the node would fold an element over.`, 'Move it less far.');
  draft.move(new Map(nodes.map((node) => [node, to])));
}

/** Edges of the body, of a set or of a region give the mesh its meaning, and must stay where they are. */
const isFeature = (draft: Draft, key: number, [cell, other]: readonly Cell[]): boolean =>
  !other || String(cell.names) !== String(other.names) || Boolean(draft.sides.get(key)?.names.length);

/** Turns the edge between two elements to the next pair of their corners. */
function flipEdge(draft: Draft, from: readonly number[], to: readonly number[]): void {
  const cellsBySide = draft.cellsBySide();
  const key = from
    .flatMap((a) => to.map((b) => sideKey(a, b)))
    .find((candidate) => cellsBySide.has(candidate));
  const pair = cellsBySide.get(key ?? -1);
  if (key === undefined || !pair) throw new InputFault('No edge joins these two nodes.', 'Remove the edit.');
  if (isFeature(draft, key, pair))
    throw new InputFault(
      'This edge borders the body, a region or a set, so it cannot be flipped.',
      'Pick an inner edge.',
    );
  const rim = pair.flatMap((cell) => {
    const shared = sidesOf(cell).findIndex(([a, b]) => sideKey(a, b) === key);
    return [...cell.corners, ...cell.corners].slice(shared + 1, shared + cell.corners.length);
  });
  const count = pair[0].corners.length;
  const turned = (by: number): Cell[] =>
    [
      [...rim, ...rim].slice(by, by + count),
      [...rim, ...rim, ...rim].slice(by + count - 1, by + rim.length + 1),
    ].map((corners) => ({ corners, names: pair[0].names }));
  const flipped = [1, rim.length - 1]
    .map(turned)
    .find((cells) => cells.every((cell) => isUnfolded(draft.pointsOf(cell))));
  if (!flipped) throw new InputFault('Flipping this edge would fold an element over.', 'Move a node first.');
  draft.cells = [...draft.cells.filter((cell) => !pair.includes(cell)), ...flipped];
  draft.sides.delete(key);
}

function smoothNodes(draft: Draft, nodes: readonly number[]): void {
  const free = new Set(nodes.filter((node) => !draft.nodeNames.has(node)));
  for (const [key, cells] of draft.cellsBySide())
    if (isFeature(draft, key, cells)) for (const end of endsOfKey(key)) free.delete(end);
  const [x, y] = [0, 1].map((axis) => draft.points.map((point) => point[axis]));
  const start = accumulate(Int32Array.from([0, ...draft.cells.map(({ corners }) => corners.length)]));
  smooth(
    { x, y, corners: { start, items: Int32Array.from(draft.cells.flatMap(({ corners }) => corners)) } },
    (node) => free.has(node),
    SMOOTHING_PASSES,
  );
  draft.move(new Map([...free].map((node) => [node, [x[node], y[node]]])));
}

function mergeNodes(draft: Draft, nodes: readonly number[]): void {
  const { points, sides } = draft;
  const reach = COINCIDENT * extentOf(boxAround(points));
  const near = indexBoxes(nodes.map((node) => boxAround([points[node]])));
  const kept = new Map<number, number>();
  const keptOf = (node: number): number => kept.get(node) ?? node;
  for (const node of nodes) {
    const first = keptOf(nodes[near(boxAround([points[node]], reach))[0]]);
    if (first !== node) kept.set(node, first);
  }
  if (kept.size === 0)
    throw new InputFault('No two of these nodes coincide.', 'Pick the nodes along a seam.');
  const cells = draft.cells.map((cell) => ({ ...cell, corners: cell.corners.map(keptOf) }));
  if (cells.some(({ corners }) => new Set(corners).size < corners.length))
    throw new InputFault('Merging these nodes would collapse an element.', 'Pick fewer nodes.');
  draft.cells = cells;
  for (const [node, first] of kept)
    for (const name of draft.nodeNames.get(node) ?? []) draft.nameNode(first, name);
  for (const [key, side] of [...sides]) {
    const [a, b] = endsOfKey(key).map(keptOf);
    if (sideKey(a, b) === key) continue;
    sides.delete(key);
    if (!sides.has(sideKey(a, b))) sides.set(sideKey(a, b), side);
    for (const name of side.names) draft.nameSide([a, b], name);
  }
}

/** As in a box, the free edges between the nodes belong to the set too. */
function nameNodes(draft: Draft, nodes: readonly number[], name: string): void {
  const picked = new Set(nodes);
  for (const node of nodes) draft.nameNode(node, name);
  for (const [key, cells] of draft.cellsBySide()) {
    if (!endsOfKey(key).every((end) => picked.has(end))) continue;
    const middle = draft.sides.get(key)?.middle;
    if (middle !== undefined) draft.nameNode(middle, name);
    if (cells.length === 1) draft.nameSide(endsOfKey(key), name);
  }
}

/** Changes nothing if it throws InputFault. */
function applyEdit(draft: Draft, edit: MeshEdit): void {
  const picker = new Picker(draft);
  if (edit.move) moveNodes(draft, picker.nodesAt(edit.move[0]), edit.move[1]);
  if (edit.flip) flipEdge(draft, picker.nodesAt(edit.flip[0]), picker.nodesAt(edit.flip[1]));
  if (edit.refine) refineCells(draft, picker.cells(edit.refine));
  if (edit.smooth) smoothNodes(draft, picker.nodes(edit.smooth));
  if (edit.merge) mergeNodes(draft, picker.nodes(edit.merge));
  if (edit.nodes) nameNodes(draft, picker.nodes(edit.nodes), edit.set ?? '');
  if (edit.elements) {
    const picked = new Set(picker.cells(edit.elements));
    draft.cells = draft.cells.map((cell) =>
      picked.has(cell) ? { ...cell, names: [...cell.names, edit.set ?? ''] } : cell,
    );
  }
  if (edit.delete) {
    const picked = new Set(picker.cells(edit.delete));
    if (picked.size === draft.cells.length)
      throw new InputFault('This would delete the whole mesh.', 'Pick fewer elements.');
    draft.cells = draft.cells.filter((cell) => !picked.has(cell));
  }
}

/** Replays the edits in order. One that does not fit is reported and passed over. */
export function editMesh(
  mesh: Mesh,
  edits: readonly MeshEdit[],
  snap: Snap | undefined,
  report: (index: number, fault: InputFault) => void,
): Mesh {
  const draft = new Draft(mesh, snap);
  edits.forEach((edit, index) => {
    try {
      applyEdit(draft, edit);
    } catch (fault) {
      if (!(fault instanceof InputFault)) throw fault;
      report(index, fault);
    }
  });
  return draft.toMesh();
}
