// Edits name nodes and elements by where they are, so they do not depend on any numbering.
import { InputFault, briefPoint } from '../../deck/diagnostics';
import { type Box, type Point, boxAround, distance, extentOf, isInBox } from '../../geometry/curve';
import { indexBoxes } from '../../geometry/spatial';
import { type Cell, type Draft, meanOf } from './draft';

/** With neither key, the whole mesh. */
export interface Picks {
  readonly at?: readonly Point[];
  readonly boxes?: readonly Box[];
}

/** In sizes of the element there: far more than the rounding of a written point, and far less than any remeshing. */
const MATCH = 2e-3;
const REMEDY = 'The mesh has changed since this edit was made. Undo that change, or remove the edit.';

export class Picker {
  private readonly near: (box: Box) => number[];

  constructor(private readonly draft: Draft) {
    this.near = indexBoxes(
      draft.cells.map((cell) => boxAround(draft.pointsOf(cell), this.toleranceOf(cell))),
    );
  }

  /** All the corners at a point, of which a crack has two. Throws InputFault. */
  nodesAt(point: Point): number[] {
    const nodes = this.cellsNear(point).flatMap((cell) =>
      cell.corners.filter((node) => distance(this.draft.points[node], point) <= this.toleranceOf(cell)),
    );
    if (nodes.length === 0) throw new InputFault(`The mesh has no node at ${briefPoint(point)}.`, REMEDY);
    return [...new Set(nodes)];
  }

  /** Throws InputFault. */
  nodes({ at, boxes }: Picks): number[] {
    const { points, cells } = this.draft;
    const all = [...new Set(cells.flatMap(({ corners }) => corners))];
    if (!at && !boxes) return all;
    const boxed = all.filter((node) => boxes?.some((box) => isInBox(points[node], box)));
    return someOf([...boxed, ...(at ?? []).flatMap((point) => this.nodesAt(point))], 'node');
  }

  /** An element is known by the mean of its corners. Throws InputFault. */
  cells({ at, boxes }: Picks): Cell[] {
    const { draft } = this;
    if (!at && !boxes) return draft.cells;
    const boxed = draft.cells.filter((cell) =>
      boxes?.some((box) => isInBox(meanOf(draft.pointsOf(cell)), box)),
    );
    const pointed = (at ?? []).map((point) => {
      const found = this.cellsNear(point).find(
        (cell) => distance(meanOf(draft.pointsOf(cell)), point) <= this.toleranceOf(cell),
      );
      if (found) return found;
      throw new InputFault(`The mesh has no element with its centre at ${briefPoint(point)}.`, REMEDY);
    });
    return someOf([...boxed, ...pointed], 'element');
  }

  private cellsNear(point: Point): Cell[] {
    return this.near(boxAround([point])).map((index) => this.draft.cells[index]);
  }

  private toleranceOf(cell: Cell): number {
    return MATCH * extentOf(boxAround(this.draft.pointsOf(cell)));
  }
}

function someOf<Item>(items: readonly Item[], noun: string): Item[] {
  if (items.length === 0) throw new InputFault(`This edit picks no ${noun}.`, REMEDY);
  return [...new Set(items)];
}
