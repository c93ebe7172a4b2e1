/** A weighted sum of nodal components. */
export type Terms = readonly (readonly [component: number, weight: number])[];

/** A component that is not solved for: the sum over its masters, plus each load case's offset times its amplitude. */
export interface Dependence {
  readonly masters: Map<number, number>;
  readonly offsets: number[];
}

/** Weights are of order one, so a smaller one is round-off. */
const NEGLIGIBLE = 1e-10;

function addScaled(target: Dependence, factor: number, { masters, offsets }: Dependence): void {
  for (const [master, weight] of masters) {
    const total = (target.masters.get(master) ?? 0) + factor * weight;
    if (Math.abs(total) > NEGLIGIBLE) target.masters.set(master, total);
    else target.masters.delete(master);
  }
  offsets.forEach((offset, i) => (target.offsets[i] += factor * offset));
}

/**
 * Linear relations between nodal components: supports, rollers, rigid parts. Each is solved for one
 * component as it arrives, so no master ever depends on another.
 */
export class Constraints {
  readonly dependents = new Map<number, Dependence>();
  /** As they were given. */
  readonly relations: Terms[] = [];
  private readonly dependentsOf = new Map<number, Set<number>>();

  constructor(private readonly caseCount = 1) {}

  /**
   * Requires the terms to sum to `value` times the amplitude of a load case. If earlier relations
   * have settled that sum already, it changes nothing and returns what they make it, by case.
   */
  add(terms: Terms, value = 0, loadCase = 0): number[] | undefined {
    this.relations.push(terms);
    const sum: Dependence = { masters: new Map(), offsets: new Array<number>(this.caseCount).fill(0) };
    for (const [component, weight] of terms) {
      addScaled(
        sum,
        weight,
        this.dependents.get(component) ?? { masters: new Map([[component, 1]]), offsets: [] },
      );
    }
    if (sum.masters.size === 0) return sum.offsets;
    // The first term is the preferred pivot, so that the masters of a rigid part stay its masters.
    const largest = Math.max(...[...sum.masters.values()].map(Math.abs));
    const [pivot, weight] = [...sum.masters].find(([, own]) => Math.abs(own) >= 0.1 * largest) ?? [0, 1];
    sum.masters.delete(pivot);
    sum.offsets[loadCase] -= value;
    const solved: Dependence = { masters: new Map(), offsets: sum.offsets.map(() => 0) };
    addScaled(solved, -1 / weight, sum);

    const affected = [...(this.dependentsOf.get(pivot) ?? [])];
    for (const dependence of affected.flatMap((component) => this.dependents.get(component) ?? [])) {
      addScaled(dependence, dependence.masters.get(pivot) ?? 0, solved);
      dependence.masters.delete(pivot);
    }
    this.dependentsOf.delete(pivot);
    this.dependents.set(pivot, solved);
    for (const master of solved.masters.keys()) {
      const known = this.dependentsOf.get(master) ?? new Set();
      for (const component of [pivot, ...affected]) known.add(component);
      this.dependentsOf.set(master, known);
    }
    return undefined;
  }

  /** Sets every dependent component from its masters and the amplitudes of the cases. */
  impose(nodal: Float64Array, amplitudes: readonly number[]): void {
    for (const [component, { masters, offsets }] of this.dependents) {
      let value = 0;
      offsets.forEach((offset, i) => (value += amplitudes[i] * offset));
      for (const [master, weight] of masters) value += weight * nodal[master];
      nodal[component] = value;
    }
  }
}
