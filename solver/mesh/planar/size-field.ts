import { type Box, type Point, extentOf } from '../../geometry/curve';

/** Elements grow by this much for each unit of distance from a refinement. */
export const GRADING = 0.25;

/** Asks for `size` on a segment from `from` to `to`, or in the box that has them as its lowest and highest corner. */
export interface SizeSource {
  readonly kind: 'segment' | 'box';
  readonly from: Point;
  readonly to: Point;
  readonly size: number;
}

function sizeFrom({ kind, from, to, size }: SizeSource, x: number, y: number): number {
  let dx = x - from[0];
  let dy = y - from[1];
  if (kind === 'box') {
    dx = Math.max(-dx, x - to[0], 0);
    dy = Math.max(-dy, y - to[1], 0);
  } else {
    const ux = to[0] - from[0];
    const uy = to[1] - from[1];
    const t = Math.min(1, Math.max(0, (dx * ux + dy * uy) / (ux * ux + uy * uy) || 0));
    dx -= t * ux;
    dy -= t * uy;
  }
  return size + GRADING * Math.sqrt(dx * dx + dy * dy);
}

interface Cell {
  readonly x: number;
  readonly y: number;
  readonly half: number;
  /** The sources that can be the smallest somewhere in the cell. */
  readonly sources: readonly SizeSource[];
  readonly children?: (Cell | undefined)[];
}

const FEW_SOURCES = 8;

/** The wanted edge length at each place: the least that any source asks for. */
export class SizeField {
  private readonly root: Cell;

  constructor(
    bounds: Box,
    private readonly largest: number,
    sources: readonly SizeSource[],
    /** Limits inside whole regions, by region. */
    private readonly regionSizes: readonly number[],
  ) {
    const { low, high } = bounds;
    this.root = this.cell((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, extentOf(bounds) / 2, sources);
  }

  at(x: number, y: number): number {
    let cell = this.root;
    while (cell.children) {
      const quadrant = (x > cell.x ? 1 : 0) + (y > cell.y ? 2 : 0);
      const half = cell.half / 2;
      cell = cell.children[quadrant] ??= this.cell(
        cell.x + (quadrant & 1 ? half : -half),
        cell.y + (quadrant & 2 ? half : -half),
        half,
        cell.sources,
      );
    }
    let size = this.largest;
    for (const source of cell.sources) size = Math.min(size, sizeFrom(source, x, y));
    return size;
  }

  inRegion(region: number, x: number, y: number): number {
    return Math.min(this.regionSizes[region], this.at(x, y));
  }

  private cell(x: number, y: number, half: number, candidates: readonly SizeSource[]): Cell {
    const sizes = candidates.map((source) => sizeFrom(source, x, y));
    const least = sizes.reduce((a, b) => Math.min(a, b), this.largest);
    const spread = 2 * Math.SQRT2 * GRADING * half;
    const sources = candidates.filter((_, i) => sizes[i] < least + spread);
    return { x, y, half, sources, children: sources.length > FEW_SOURCES && half > least ? [] : undefined };
  }
}
