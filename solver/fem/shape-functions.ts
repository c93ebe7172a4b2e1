import { invert } from '../linalg/dense';
import type { ElementName, ElementType } from '../mesh/element-types';

// Exponents of the monomials that each element spans.
// prettier-ignore
const SERENDIPITY = [[0, 0], [1, 0], [0, 1], [1, 1], [2, 0], [0, 2], [2, 1], [1, 2]];
const MONOMIALS: Record<ElementName, number[][]> = {
  line2: [[0], [1]],
  line3: [[0], [1], [2]],
  tri3: SERENDIPITY.slice(0, 3),
  tri6: SERENDIPITY.slice(0, 6),
  quad4: SERENDIPITY.slice(0, 4),
  quad8: SERENDIPITY,
  quad9: [...SERENDIPITY, [2, 2]],
};

export interface ShapeValues {
  readonly values: Float64Array;
  /** dN_a/dξ_i, at a * dimension + i. */
  readonly gradients: Float64Array;
}

/** The monomial at ξ, or its derivative along `axis`. */
function monomial(exponents: readonly number[], xi: readonly number[], axis = -1): number {
  return exponents.reduce(
    (product, n, i) => product * (i === axis ? n && n * xi[i] ** (n - 1) : xi[i] ** n),
    1,
  );
}

const coefficientCache = new Map<ElementName, Float64Array>();

/** Lagrange functions: the combinations of the monomials that are 1 at one node and 0 at the others. */
export function shapeAt({ name, nodes, dimension }: ElementType, xi: readonly number[]): ShapeValues {
  const monomials = MONOMIALS[name];
  const count = nodes.length;
  const coefficients = coefficientCache.get(name) ?? new Float64Array(count * count);
  if (!coefficientCache.has(name)) {
    invert(
      Float64Array.from(nodes.flatMap((node) => monomials.map((m) => monomial(m, node)))),
      count,
      coefficients,
    );
    coefficientCache.set(name, coefficients);
  }
  const combine = (a: number, axis?: number): number =>
    monomials.reduce((sum, m, k) => sum + coefficients[k * count + a] * monomial(m, xi, axis), 0);
  return {
    values: new Float64Array(count).map((_, a) => combine(a)),
    gradients: new Float64Array(count * dimension).map((_, k) =>
      combine(Math.floor(k / dimension), k % dimension),
    ),
  };
}

/**
 * Row a gives node a's value from the coefficients of the Bernstein basis. That basis spans the same
 * functions, but each of its members has a positive integral, so bounds on coefficients bound a field.
 * For linear elements it is the Lagrange basis.
 */
export function bernsteinToNodal({ nodes, facets, order, corners, dimension }: ElementType): Float64Array {
  const count = nodes.length;
  const matrix = new Float64Array(count * count);
  for (let a = 0; a < corners; a++) matrix[a * count + a] = 1;
  if (order === 1) return matrix;
  for (const [from, to, middle] of dimension === 1 ? [[0, 1, 2]] : facets) {
    matrix[middle * count + from] = matrix[middle * count + to] = 1 / 4;
    matrix[middle * count + middle] = 1 / 2;
  }
  if (count > 2 * corners)
    matrix.set([1 / 16, 1 / 16, 1 / 16, 1 / 16, 1 / 8, 1 / 8, 1 / 8, 1 / 8, 1 / 4], 8 * count);
  return matrix;
}
