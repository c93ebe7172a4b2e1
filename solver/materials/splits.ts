import type { Lame, StrainSpace } from './elasticity';
import { PrincipalAxes } from './voigt';

/** The part ψ⁺ of the elastic energy that drives a crack, as a function of the full strain. */
export interface Split {
  energy(strain: Float64Array): number;
  /** Returns ψ⁺, sets `stress` to its gradient, and adds `factor` times its Hessian to `tangent`, if given. */
  differentiate(
    strain: Float64Array,
    stress: Float64Array,
    tangent: Float64Array | undefined,
    factor: number,
  ): number;
}

const IDENTITY = Float64Array.of(1, 1, 1, 0, 0, 0);
const positive = (x: number): number => (x > 0 ? x : 0);
/** The slope of `positive`. At the kink it is the mean of both sides. */
const step = (x: number): number => (x > 0 ? 1 : x < 0 ? 0 : 0.5);

/** An orthonormal basis of the deviators. */
const DEVIATORS = [
  [1, -1, 0, 0, 0, 0].map((x) => x / Math.SQRT2),
  [1, 1, -2, 0, 0, 0].map((x) => x / Math.sqrt(6)),
  ...[3, 4, 5].map((shear) => [0, 1, 2, 3, 4, 5].map((i) => (i === shear ? Math.SQRT1_2 : 0))),
].map((tensor) => Float64Array.from(tensor));

/** Amor, Marigo and Maurini (2009): ψ⁺ = K/2 ⟨tr ε⟩² + μ dev ε : dev ε. */
class VolumetricDeviatoric implements Split {
  private readonly bulk: number;
  private readonly mu: number;
  private readonly shearTangent: Float64Array;

  constructor(
    { lambda, mu }: Lame,
    private readonly space: StrainSpace,
  ) {
    this.bulk = lambda + (2 * mu) / 3;
    this.mu = mu;
    this.shearTangent = new Float64Array(space.count ** 2);
    for (const deviator of DEVIATORS) space.addDyad(this.shearTangent, 2 * mu, deviator);
  }

  energy(e: Float64Array): number {
    const normal = ((e[0] - e[1]) ** 2 + (e[1] - e[2]) ** 2 + (e[2] - e[0]) ** 2) / 3;
    const shear = (e[3] * e[3] + e[4] * e[4] + e[5] * e[5]) / 2;
    return (this.bulk / 2) * positive(e[0] + e[1] + e[2]) ** 2 + this.mu * (normal + shear);
  }

  differentiate(
    strain: Float64Array,
    stress: Float64Array,
    tangent: Float64Array | undefined,
    factor: number,
  ): number {
    const trace = strain[0] + strain[1] + strain[2];
    for (let i = 0; i < 3; i++) {
      stress[i] = this.bulk * positive(trace) + 2 * this.mu * (strain[i] - trace / 3);
      stress[i + 3] = this.mu * strain[i + 3];
    }
    if (tangent) {
      for (let k = 0; k < this.shearTangent.length; k++) tangent[k] += factor * this.shearTangent[k];
      this.space.addDyad(tangent, factor * this.bulk * step(trace), IDENTITY);
    }
    return this.energy(strain);
  }
}

/** Miehe, Hofacker and Welschinger (2010): ψ⁺ = λ/2 ⟨tr ε⟩² + μ Σ ⟨ε_a⟩². */
class Spectral implements Split {
  private readonly axes = new PrincipalAxes();
  private readonly product = new Float64Array(6);

  constructor(
    private readonly lame: Lame,
    private readonly space: StrainSpace,
  ) {}

  energy(strain: Float64Array): number {
    this.axes.find(strain, 0.5, false);
    return this.energyOfAxes(strain);
  }

  differentiate(
    strain: Float64Array,
    stress: Float64Array,
    tangent: Float64Array | undefined,
    factor: number,
  ): number {
    const { lambda, mu } = this.lame;
    const { values } = this.axes;
    const trace = strain[0] + strain[1] + strain[2];
    this.axes.find(strain, 0.5, true);
    for (let i = 0; i < 6; i++) stress[i] = lambda * positive(trace) * IDENTITY[i];
    if (tangent) this.space.addDyad(tangent, factor * lambda * step(trace), IDENTITY);
    for (let a = 0; a < 3; a++) {
      const projector = this.symmetricProduct(a, a);
      for (let i = 0; i < 6; i++) stress[i] += 2 * mu * positive(values[a]) * projector[i];
      if (!tangent) continue;
      this.space.addDyad(tangent, factor * 2 * mu * step(values[a]), projector);
      // The axes turn with the strain. In a plane model only the first two do.
      for (let b = 0; b < a && (a < 2 || this.space.count === 6); b++) {
        const gap = values[a] - values[b];
        const secant = gap === 0 ? step(values[a]) : (positive(values[a]) - positive(values[b])) / gap;
        this.space.addDyad(tangent, factor * 4 * mu * secant, this.symmetricProduct(a, b));
      }
    }
    return this.energyOfAxes(strain);
  }

  private energyOfAxes(strain: Float64Array): number {
    const { values } = this.axes;
    const squares = positive(values[0]) ** 2 + positive(values[1]) ** 2 + positive(values[2]) ** 2;
    return (this.lame.lambda / 2) * positive(strain[0] + strain[1] + strain[2]) ** 2 + this.lame.mu * squares;
  }

  /** sym(n_a ⊗ n_b). */
  private symmetricProduct(a: number, b: number): Float64Array {
    const { product } = this;
    const n = this.axes.vectors;
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3;
      const k = (i + 2) % 3;
      product[i] = n[3 * a + i] * n[3 * b + i];
      product[i + 3] = (n[3 * a + j] * n[3 * b + k] + n[3 * a + k] * n[3 * b + j]) / 2;
    }
    return product;
  }
}

export const SPLITS = { 'volumetric-deviatoric': VolumetricDeviatoric, spectral: Spectral };
export type SplitName = 'none' | keyof typeof SPLITS;
