import { sharedIntegers } from '../linalg/arrays';
import { type SymmetricMatrix, positionOf } from '../linalg/sparse';
import { MOST_NODES } from '../mesh/element-types';
import { type Grid, elementCount, nodesOf } from '../mesh/mesh';
import { HELD, type Unknowns } from './unknowns';

/** Where each entry of each element's matrix goes. An element matrix is its lower triangle, by rows. */
export interface Scatter {
  readonly values: Float64Array;
  readonly start: Int32Array;
  readonly positions: Int32Array;
}

export const triangleSize = (rows: number): number => (rows * (rows + 1)) / 2;

export function planScatter(
  grid: Grid,
  { components, equationOf }: Unknowns,
  matrix: SymmetricMatrix,
): Scatter {
  const { start: nodeStart, items: nodes } = grid.elements;
  const count = elementCount(grid);
  const start = sharedIntegers(count + 1);
  for (let e = 0; e < count; e++)
    start[e + 1] = start[e] + triangleSize(components * (nodeStart[e + 1] - nodeStart[e]));
  const positions = sharedIntegers(start[count]);
  const discard = matrix.columns.length;
  const equations = new Int32Array(components * MOST_NODES);
  for (let e = 0, next = 0; e < count; e++) {
    for (let a = nodeStart[e], row = 0; a < nodeStart[e + 1]; a++) {
      for (let i = 0; i < components; i++, row++) {
        const equation = (equations[row] = equationOf[components * nodes[a] + i]);
        for (let column = 0; column <= row; column++) {
          const other = equations[column];
          positions[next++] =
            equation === HELD || other === HELD ? discard : positionOf(matrix, equation, other);
        }
      }
    }
  }
  return { values: matrix.values, start, positions };
}

/** The spare entries that a matrix needs for `planTies`. */
export const spareEntries = (grid: Grid, { components, tiedElements }: Unknowns): number =>
  [...tiedElements].reduce(
    (total, element) => total + triangleSize(components * nodesOf(grid, element).length),
    0,
  );

/**
 * Elements far apart may share the masters of their ties, so threads must not add to those entries.
 * This sends each tied element to spare entries of its own, and returns the step that folds them in.
 */
export function planTies(
  grid: Grid,
  unknowns: Unknowns,
  matrix: SymmetricMatrix,
  { start, positions }: Scatter,
): () => void {
  const [sources, targets, weights]: number[][] = [[], [], []];
  let spare = matrix.columns.length;
  for (const element of unknowns.tiedElements) {
    const rows = [...nodesOf(grid, element)].flatMap((node) =>
      Array.from({ length: unknowns.components }, (_, i) => unknowns.termsOf(unknowns.components * node + i)),
    );
    for (let row = 0, next = start[element]; row < rows.length; row++) {
      for (let column = 0; column <= row; column++) {
        positions[next++] = ++spare;
        for (const [p, a] of rows[row]) {
          for (const [q, b] of rows[column]) {
            if (row === column && q > p) continue;
            sources.push(spare);
            targets.push(positionOf(matrix, p, q));
            // An entry below the element's diagonal stands for its mirror image too.
            weights.push(row !== column && p === q ? 2 * a * b : a * b);
          }
        }
      }
    }
  }
  const { values } = matrix;
  return () => sources.forEach((source, k) => (values[targets[k]] += weights[k] * values[source]));
}

/** Adds `factor` times an element's matrix. */
export function scatterMatrix(
  { values, start, positions }: Scatter,
  element: number,
  factor: number,
  local: Float64Array,
): void {
  const first = start[element];
  for (let k = 0, count = start[element + 1] - first; k < count; k++)
    values[positions[first + k]] += factor * local[k];
}
