import { invert } from '../linalg/dense';

export interface Lame {
  readonly lambda: number;
  readonly mu: number;
}

export interface Elasticity {
  /** 6 x 6, by rows. */
  readonly stiffness: Float64Array;
  /** Only for an isotropic material. */
  readonly lame?: Lame;
}

export function isotropic(young: number, poisson: number): Elasticity {
  const mu = young / (2 * (1 + poisson));
  const lambda = (2 * mu * poisson) / (1 - 2 * poisson);
  const stiffness = new Float64Array(36);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++) stiffness[6 * i + j] = lambda + (i === j ? 2 * mu : 0);
    stiffness[7 * (i + 3)] = mu;
  }
  return { stiffness, lame: { lambda, mu } };
}

/** 1/S_11: the modulus of a bar along x. */
export function youngsModulus({ stiffness }: Elasticity): number {
  const compliance = new Float64Array(36);
  invert(stiffness.slice(), 6, compliance);
  return 1 / compliance[0];
}

export type Idealization = 'plane-strain' | 'plane-stress' | 'solid';

const IN_PLANE = [0, 1, 5];
const OUT_OF_PLANE = [2, 3, 4];

/**
 * The strain components that a model has, and how they make up the full strain: full = P strain.
 * Materials are written for the full tensor, and reach the model through P.
 */
export class StrainSpace {
  /** Their positions in Voigt order. */
  readonly components: readonly number[];
  readonly count: number;
  /** P: 6 x count, by rows. */
  private readonly embedding: Float64Array;
  private readonly reduced: Float64Array;

  constructor(idealization: Idealization, { stiffness }: Elasticity) {
    this.components = idealization === 'solid' ? [0, 1, 2, 3, 4, 5] : IN_PLANE;
    const count = (this.count = this.components.length);
    this.reduced = new Float64Array(count);
    this.embedding = new Float64Array(6 * count);
    this.components.forEach((component, k) => (this.embedding[component * count + k] = 1));
    if (idealization !== 'plane-stress') return;
    // The strains that leave no stress out of the plane: -C_oo^-1 C_oi.
    const inverse = new Float64Array(9);
    invert(
      Float64Array.from(OUT_OF_PLANE.flatMap((i) => OUT_OF_PLANE.map((j) => stiffness[6 * i + j]))),
      3,
      inverse,
    );
    OUT_OF_PLANE.forEach((row, i) => {
      IN_PLANE.forEach((column, k) => {
        this.embedding[row * count + k] = OUT_OF_PLANE.reduce(
          (sum, o, j) => sum - inverse[3 * i + j] * stiffness[6 * o + column],
          0,
        );
      });
    });
  }

  /** full = P strain. */
  expand(strain: Float64Array, full: Float64Array): void {
    const { embedding: p, count } = this;
    if (count === 6) return full.set(strain);
    full[0] = strain[0];
    full[1] = strain[1];
    full[5] = strain[2];
    for (let i = 2; i < 5; i++)
      full[i] = p[3 * i] * strain[0] + p[3 * i + 1] * strain[1] + p[3 * i + 2] * strain[2];
  }

  /** stress = P^T full. */
  reduce(full: Float64Array, stress: Float64Array): void {
    const { embedding: p, count } = this;
    if (count === 6) return stress.set(full);
    for (let k = 0; k < 3; k++)
      stress[k] = full[IN_PLANE[k]] + p[6 + k] * full[2] + p[9 + k] * full[3] + p[12 + k] * full[4];
  }

  /** tangent += factor (P^T v)(P^T v)^T. */
  addDyad(tangent: Float64Array, factor: number, v: Float64Array): void {
    const { reduced, count } = this;
    if (factor === 0) return;
    this.reduce(v, reduced);
    for (let i = 0; i < count; i++) {
      const scaled = factor * reduced[i];
      if (scaled !== 0) for (let j = 0; j < count; j++) tangent[i * count + j] += scaled * reduced[j];
    }
  }

  /** P^T C P. */
  reduceStiffness(stiffness: Float64Array): Float64Array {
    const { embedding: p, count } = this;
    return new Float64Array(count * count).map((_, at) => {
      let sum = 0;
      for (let k = 0; k < 36; k++) {
        sum +=
          p[Math.floor(k / 6) * count + Math.floor(at / count)] *
          stiffness[k] *
          p[(k % 6) * count + (at % count)];
      }
      return sum;
    });
  }
}
