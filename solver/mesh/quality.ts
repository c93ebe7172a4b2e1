import { type Grid, typeOf } from './mesh';

/** The element size h: the mean distance from one corner to the next. */
export function sizeOf(grid: Grid, element: number): number {
  const { coordinates, dimension, elements } = grid;
  const { facets } = typeOf(grid, element);
  const first = elements.start[element];
  let total = 0;
  for (const facet of facets) {
    const a = dimension * elements.items[first + facet[0]];
    const b = dimension * elements.items[first + facet[1]];
    let squared = 0;
    for (let i = 0; i < dimension; i++) squared += (coordinates[a + i] - coordinates[b + i]) ** 2;
    total += Math.sqrt(squared);
  }
  return total / facets.length;
}

/** The interior angles of a plane element's corners, in degrees, taking its sides as straight. */
export function cornerAngles(grid: Grid, element: number): number[] {
  const { coordinates, elements } = grid;
  const { corners } = typeOf(grid, element);
  const at = (corner: number, axis: number): number =>
    coordinates[2 * elements.items[elements.start[element] + (corner % corners)] + axis];
  return Array.from({ length: corners }, (_, c) => {
    const [ux, uy] = [at(c + 1, 0) - at(c, 0), at(c + 1, 1) - at(c, 1)];
    const [vx, vy] = [at(c + corners - 1, 0) - at(c, 0), at(c + corners - 1, 1) - at(c, 1)];
    return ((Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy) * 180) / Math.PI + 360) % 360;
  });
}
