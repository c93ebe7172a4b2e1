import type { ElementType } from '../mesh/element-types';
import { type Grid, elementCount, facetOf, typeOf } from '../mesh/mesh';
import { Topology } from '../mesh/topology';

/** A plane grid as something to draw: lists of nodes, three to a triangle and two to a line. */
export interface Surface {
  readonly triangles: Int32Array;
  /** By triangle. */
  readonly elementOf: Int32Array;
  readonly edges: Int32Array;
  /** The edges with material on one side only. */
  readonly outline: Int32Array;
}

// prettier-ignore
const TRIANGLES: Partial<Record<ElementType['name'], readonly number[]>> = {
  tri3: [0, 1, 2],
  tri6: [0, 3, 5,  3, 1, 4,  4, 2, 5,  3, 4, 5],
  quad4: [0, 1, 2,  0, 2, 3],
  quad8: [0, 4, 7,  4, 1, 5,  5, 2, 6,  6, 3, 7,  4, 5, 6,  4, 6, 7],
  quad9: [0, 4, 7,  4, 1, 5,  5, 2, 6,  6, 3, 7,  4, 5, 8,  5, 6, 8,  6, 7, 8,  7, 4, 8],
};

export function surfaceOf(grid: Grid, { neighbours } = new Topology(grid)): Surface {
  const { start, items } = grid.elements;
  const [triangles, elementOf, edges, outline]: number[][] = [[], [], [], []];
  for (let element = 0; element < elementCount(grid); element++) {
    const { name, facets } = typeOf(grid, element);
    const first = start[element];
    TRIANGLES[name]?.forEach((local, k) => {
      triangles.push(items[first + local]);
      if (k % 3 === 0) elementOf.push(element);
    });
    facets.forEach((locals, side) => {
      const across = neighbours[facetOf(element, side)];
      if (across > facetOf(element, side)) return;
      const [from, to] = [items[first + locals[0]], items[first + locals[1]]];
      const lines =
        locals.length > 2 ? [from, items[first + locals[2]], items[first + locals[2]], to] : [from, to];
      (across < 0 ? outline : edges).push(...lines);
    });
  }
  return {
    triangles: Int32Array.from(triangles),
    elementOf: Int32Array.from(elementOf),
    edges: Int32Array.from(edges),
    outline: Int32Array.from(outline),
  };
}
