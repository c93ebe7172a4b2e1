import { InputFault, briefPoint } from '../deck/diagnostics';
import { sharedDoubles, sharedIntegers } from '../linalg/arrays';
import { invert } from '../linalg/dense';
import { type Grid, centroidOf, elementCount, nodesOf } from '../mesh/mesh';
import { ELEMENT_RULES } from './element-rules';
import { type Colouring, colourElements } from './sweep';

/** A grid with its integration points. It is plain, shared data, so every thread can have it. */
export interface Domain extends Grid {
  /** Element e has points pointStart[e] up to pointStart[e + 1]. */
  readonly pointStart: Int32Array;
  /** Weight x Jacobian x thickness, by point. */
  readonly volumes: Float64Array;
  /** dN_a/dx_i, by point, node and axis. An element's own begin at gradientStart[e]. */
  readonly gradients: Float64Array;
  readonly gradientStart: Int32Array;
  readonly colouring: Colouring;
}

/** jacobian[i * columns + j] = dx_i/dξ_j, for the cell whose nodes start at `first` in `nodes`. */
export function jacobianOf(
  { coordinates, dimension }: Grid,
  nodes: ArrayLike<number>,
  first: number,
  referenceGradients: Float64Array,
  jacobian: Float64Array,
): void {
  const columns = jacobian.length / dimension;
  const count = referenceGradients.length / columns;
  for (let i = 0; i < dimension; i++) {
    // Measuring from a node of the cell keeps the digits of a part that lies far from the origin.
    const origin = coordinates[nodes[first] * dimension + i];
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      for (let a = 1; a < count; a++) {
        sum += (coordinates[nodes[first + a] * dimension + i] - origin) * referenceGradients[a * columns + j];
      }
      jacobian[i * columns + j] = sum;
    }
  }
}

/** Throws InputFault for an element that is folded over or has no area. */
export function createDomain(grid: Grid, thickness: number): Domain {
  const { dimension, coordinates, types, elements } = grid;
  const count = elementCount(grid);
  const pointStart = sharedIntegers(count + 1);
  const gradientStart = sharedIntegers(count + 1);
  for (let e = 0; e < count; e++) {
    const { points, nodeCount } = ELEMENT_RULES[types[e]];
    pointStart[e + 1] = pointStart[e] + points.length;
    gradientStart[e + 1] = gradientStart[e] + points.length * nodeCount * dimension;
  }
  const volumes = sharedDoubles(pointStart[count]);
  const gradients = sharedDoubles(gradientStart[count]);
  const jacobian = new Float64Array(dimension * dimension);
  const inverse = new Float64Array(dimension * dimension);
  for (let e = 0, point = 0, next = 0; e < count; e++) {
    const { points, nodeCount } = ELEMENT_RULES[types[e]];
    for (const { weight, gradients: reference } of points) {
      jacobianOf(grid, elements.items, elements.start[e], reference, jacobian);
      let squares = 0;
      for (let k = 0; k < jacobian.length; k++) squares += jacobian[k] * jacobian[k];
      const determinant = invert(jacobian, dimension, inverse);
      if (!(determinant > 1e-13 * squares ** (dimension / 2))) {
        const where = briefPoint(centroidOf(grid, nodesOf(grid, e)));
        throw new InputFault(
          `The element at ${where} is folded over, or has no area.`,
          'Use smaller elements there, or mend the mesh.',
        );
      }
      volumes[point++] = weight * determinant * thickness;
      for (let a = 0; a < nodeCount; a++) {
        for (let i = 0; i < dimension; i++, next++) {
          for (let j = 0; j < dimension; j++)
            gradients[next] += reference[a * dimension + j] * inverse[j * dimension + i];
        }
      }
    }
  }
  return {
    dimension,
    coordinates,
    types,
    elements,
    pointStart,
    volumes,
    gradients,
    gradientStart,
    colouring: colourElements(grid),
  };
}
