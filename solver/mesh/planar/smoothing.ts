import { type Lists, transpose } from '../../linalg/arrays';

/** Polygons, by their corners anticlockwise. */
export interface Cells {
  readonly x: number[];
  readonly y: number[];
  readonly corners: Lists;
}

/** The worst corner's 2 (u x v) / (|u|^2 + |v|^2), which falls for sharp, flat and stretched corners alike. */
function qualityOf({ x, y, corners: { start, items } }: Cells, cell: number): number {
  let worst = 1;
  const end = start[cell + 1];
  for (let k = start[cell], before = items[end - 2], at = items[end - 1]; k < end; k++) {
    const after = items[k];
    const ux = x[after] - x[at];
    const uy = y[after] - y[at];
    const vx = x[before] - x[at];
    const vy = y[before] - y[at];
    worst = Math.min(worst, (2 * (ux * vy - uy * vx)) / (ux * ux + uy * uy + vx * vx + vy * vy));
    before = at;
    at = after;
  }
  return worst;
}

/** Moves each free vertex to the mean of its neighbours, where that improves its worst cell. */
export function smooth(cells: Cells, isFree: (vertex: number) => boolean, passes: number): void {
  const { x, y, corners } = cells;
  const around = transpose(corners, x.length);
  const worstAround = (vertex: number): number => {
    let worst = 1;
    for (let k = around.start[vertex]; k < around.start[vertex + 1]; k++) {
      worst = Math.min(worst, qualityOf(cells, around.items[k]));
    }
    return worst;
  };
  for (let pass = 0; pass < passes; pass++) {
    for (let vertex = 0; vertex < x.length; vertex++) {
      const count = around.start[vertex + 1] - around.start[vertex];
      if (count === 0 || !isFree(vertex)) continue;
      const oldX = x[vertex];
      const oldY = y[vertex];
      let dx = 0;
      let dy = 0;
      let spread = 0;
      for (let k = around.start[vertex]; k < around.start[vertex + 1]; k++) {
        const cell = around.items[k];
        const position = corners.items.indexOf(vertex, corners.start[cell]) + 1;
        const neighbour =
          corners.items[position === corners.start[cell + 1] ? corners.start[cell] : position];
        dx += (x[neighbour] - oldX) / count;
        dy += (y[neighbour] - oldY) / count;
        spread += ((x[neighbour] - oldX) ** 2 + (y[neighbour] - oldY) ** 2) / count;
      }
      if (dx * dx + dy * dy < 1e-4 * spread) continue;
      const before = worstAround(vertex);
      x[vertex] += dx;
      y[vertex] += dy;
      if (worstAround(vertex) > before) continue;
      x[vertex] = oldX;
      y[vertex] = oldY;
    }
  }
}
