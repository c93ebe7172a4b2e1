import type { ElementType } from '../mesh/element-types';

export interface QuadraturePoint {
  readonly xi: readonly number[];
  readonly weight: number;
}

// prettier-ignore
const GAUSS: Record<number, [number, number][]> = {
  2: [[-Math.sqrt(1 / 3), 1], [Math.sqrt(1 / 3), 1]],
  3: [[-Math.sqrt(3 / 5), 5 / 9], [0, 8 / 9], [Math.sqrt(3 / 5), 5 / 9]],
};

function gaussProduct(points: number, dimension: number): QuadraturePoint[] {
  if (dimension === 0) return [{ xi: [], weight: 1 }];
  return gaussProduct(points, dimension - 1).flatMap(({ xi, weight }) =>
    GAUSS[points].map(([x, w]) => ({ xi: [...xi, x], weight: weight * w })),
  );
}

function orbit(a: number, weight: number): QuadraturePoint[] {
  return [
    [a, a],
    [1 - 2 * a, a],
    [a, 1 - 2 * a],
  ].map((xi) => ({ xi, weight }));
}

/** By the degree that they integrate exactly. The six points are those of Dunavant (1985). */
const TRIANGLE_RULES: Record<number, QuadraturePoint[]> = {
  1: [{ xi: [1 / 3, 1 / 3], weight: 1 / 2 }],
  2: orbit(1 / 6, 1 / 6),
  4: [
    ...orbit(0.4459484909159649, 0.22338158967801147 / 2),
    ...orbit(0.09157621350977074, 0.10995174365532187 / 2),
  ],
};

/** Integrates the product of two shape functions exactly on an undistorted element. */
export function fullRule({ shape, order, dimension }: ElementType): QuadraturePoint[] {
  return shape === 'triangle' ? TRIANGLE_RULES[2 * order] : gaussProduct(order + 1, dimension);
}

/** Where the material is evaluated: the full rule, or one point if the strain is constant. */
export function materialRule(type: ElementType): QuadraturePoint[] {
  return type.shape === 'triangle' && type.order === 1 ? TRIANGLE_RULES[1] : fullRule(type);
}
