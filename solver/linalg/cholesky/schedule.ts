import type { FrontShape } from './symbolic';

/** Threads take whole subtrees, and then work together on each of the fronts above them. */
export interface Schedule {
  /** Roots, heaviest first. */
  readonly subtrees: number[];
  /** In postorder. */
  readonly sharedFronts: number[];
}

/** Moving one entry of a front takes about as long as this many operations of the tile kernel. */
const FLOPS_PER_ENTRY = 6;
const TOLERATED_IMBALANCE = 1.03;

export function scheduleFronts(fronts: readonly FrontShape[], threads: number): Schedule {
  const weights: number[] = [];
  for (const { flops, equations, children } of fronts) {
    const own = flops + FLOPS_PER_ENTRY * equations.length ** 2;
    weights.push(children.reduce((total, child) => total + weights[child], own));
  }
  const subtrees = [fronts.length - 1];
  const sharedFronts: number[] = [];
  const balanced = (): boolean => {
    const loads = new Array<number>(threads).fill(0);
    for (const root of subtrees) loads[loads.indexOf(Math.min(...loads))] += weights[root];
    const mean = loads.reduce((a, b) => a + b) / threads;
    // Several subtrees for each thread leave room for errors of the estimate, and for a busy core.
    return Math.max(...loads) <= TOLERATED_IMBALANCE * mean && weights[subtrees[0]] <= mean / 3;
  };
  while (threads > 1 && !balanced() && fronts[subtrees[0]].children.length > 0) {
    const [heaviest] = subtrees.splice(0, 1);
    sharedFronts.push(heaviest);
    subtrees.push(...fronts[heaviest].children);
    subtrees.sort((a, b) => weights[b] - weights[a]);
  }
  return { subtrees, sharedFronts: sharedFronts.sort((a, b) => a - b) };
}
