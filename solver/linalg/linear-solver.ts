import { Cholesky } from './cholesky/cholesky';
import type { Profile } from './profile';
import { type CouplingGraph, type SymmetricMatrix, createMatrix, patternOf } from './sparse';
import type { Team } from './threads/team';

/** A positive definite matrix with a fixed pattern, and the means of solving with its present values. */
export class LinearSolver {
  readonly matrix: SymmetricMatrix;
  private readonly cholesky: Cholesky;

  constructor(
    team: Team,
    graph: CouplingGraph,
    private readonly profile: Profile,
    spareEntries = 0,
  ) {
    this.matrix = createMatrix(patternOf(graph), team.heap, spareEntries);
    this.cholesky = profile.time('ordering', () => new Cholesky(team, graph, this.matrix));
  }

  /** Throws NotPositiveDefinite. */
  factorize(matrix = this.matrix): void {
    this.profile.factorizations++;
    this.profile.time('factorization', () => this.cholesky.factorize(matrix));
  }

  /** x = A^-1 b, for the matrix last factorized. They may be the same array. */
  solve(b: Float64Array, x: Float64Array): void {
    this.profile.time('substitution', () => this.cholesky.solve(b, x));
  }
}
