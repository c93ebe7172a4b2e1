import { diagonalize } from '../linalg/dense';

/** The order of a symmetric tensor's components. Strains hold engineering shear. */
export const VOIGT = ['xx', 'yy', 'zz', 'yz', 'zx', 'xy'] as const;

/** Position in that order of component (i, j), at 3 i + j. */
export const VOIGT_INDEX = [0, 5, 4, 5, 1, 3, 4, 3, 2];

/** Eigenvalues and eigenvectors of a symmetric tensor, in storage that is used again and again. */
export class PrincipalAxes {
  /** In no particular order. */
  readonly values = new Float64Array(3);
  /** Row a is the direction of value a. */
  readonly vectors = new Float64Array(9);
  private readonly matrix = new Float64Array(9);

  /** `shear` scales the last three components: 1 for a stress, 1/2 for a strain. */
  find(tensor: Float64Array, shear: number, withVectors: boolean): void {
    const { values, vectors, matrix } = this;
    if (tensor[3] !== 0 || tensor[4] !== 0) {
      for (let k = 0; k < 9; k++) matrix[k] = tensor[VOIGT_INDEX[k]] * (k % 4 === 0 ? 1 : shear);
      diagonalize(matrix, 3, vectors);
      for (let a = 0; a < 3; a++) values[a] = matrix[4 * a];
      return;
    }
    // z is an axis, so Mohr's circle gives the other two.
    const half = (tensor[0] - tensor[1]) / 2;
    const off = shear * tensor[5];
    const radius = Math.sqrt(half * half + off * off);
    values[0] = (tensor[0] + tensor[1]) / 2 + radius;
    values[1] = (tensor[0] + tensor[1]) / 2 - radius;
    values[2] = tensor[2];
    if (!withVectors) return;
    const x = half >= 0 ? radius + half : off;
    const y = half >= 0 ? off : radius - half;
    const length = Math.sqrt(x * x + y * y);
    vectors[0] = vectors[4] = length > 0 ? x / length : 1;
    vectors[1] = length > 0 ? y / length : 0;
    vectors[3] = -vectors[1];
    vectors[2] = vectors[5] = vectors[6] = vectors[7] = 0;
    vectors[8] = 1;
  }
}

export function vonMises(s: Float64Array): number {
  const normal = (s[0] - s[1]) ** 2 + (s[1] - s[2]) ** 2 + (s[2] - s[0]) ** 2;
  return Math.sqrt(normal / 2 + 3 * (s[3] * s[3] + s[4] * s[4] + s[5] * s[5]));
}
