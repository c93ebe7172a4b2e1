// The forces at the nodes of a rigid part are those of its own links as well as those of its supports.
import type { Point } from '../geometry/curve';
import { diagonalize } from '../linalg/dense';
import { type Grid, pointOfNode } from '../mesh/mesh';
import type { RigidPart } from './rigid-part';

/** One direction in which a support holds one point. Its force is reported at the nodes, in equal shares. */
export interface Hold {
  readonly at: Point;
  readonly direction: Point;
  readonly nodes: ArrayLike<number>;
}

/** Parts that share a node, with the holds on them. */
class Assembly {
  readonly holds: Hold[] = [];
  readonly nodes: Set<number>;

  constructor(readonly parts: readonly RigidPart[]) {
    this.nodes = new Set(parts.flatMap(({ nodes }) => [...nodes]));
  }

  /** Force and moment. Whatever keeps a plate from turning takes the moment, so there it does not count. */
  private wrenchOf([x, y]: Point, [fx, fy]: Point): number[] {
    const [{ center, span }] = this.parts;
    return [
      fx,
      fy,
      this.parts.every(({ turns }) => turns) ? ((x - center[0]) * fy - (y - center[1]) * fx) / span : 0,
    ];
  }

  /** Where statics leaves the holds' shares open, it takes those with the least sum of squares. */
  attribute(grid: Grid, forces: Float64Array): void {
    const total = [0, 0, 0];
    for (const node of this.nodes) {
      this.wrenchOf(pointOfNode(grid, node), [forces[2 * node], forces[2 * node + 1]]).forEach(
        (part, i) => (total[i] += part),
      );
      forces.fill(0, 2 * node, 2 * node + 2);
    }
    const wrenches = this.holds.map(({ at, direction }) => this.wrenchOf(at, direction));
    const gram = new Float64Array(9).map((_, k) =>
      wrenches.reduce((sum, wrench) => sum + wrench[Math.floor(k / 3)] * wrench[k % 3], 0),
    );
    const vectors = new Float64Array(9);
    diagonalize(gram, 3, vectors);
    const along = (mode: number, vector: readonly number[]): number =>
      vector.reduce((sum, x, i) => sum + x * vectors[3 * mode + i], 0);
    const modes = [0, 1, 2].filter((mode) => gram[4 * mode] > 1e-12 * wrenches.length);
    this.holds.forEach(({ direction, nodes }, h) => {
      const size = modes.reduce(
        (sum, mode) => sum + (along(mode, wrenches[h]) * along(mode, total)) / gram[4 * mode],
        0,
      );
      for (let k = 0; k < 2 * nodes.length; k++)
        forces[2 * nodes[k >> 1] + (k & 1)] += (size * direction[k & 1]) / nodes.length;
    });
  }
}

export class RigidReactions {
  private assemblies: Assembly[] = [];

  constructor(private readonly grid: Grid) {}

  /** All parts come before any hold. */
  addPart(part: RigidPart): void {
    const touched = this.assemblies.filter(({ nodes }) => part.nodes.some((node) => nodes.has(node)));
    this.assemblies = [
      ...this.assemblies.filter((other) => !touched.includes(other)),
      new Assembly([part, ...touched.flatMap(({ parts }) => parts)]),
    ];
  }

  addHold(hold: Hold): void {
    this.assemblies.find(({ nodes }) => nodes.has(hold.nodes[0]))?.holds.push(hold);
  }

  /** Replaces the out-of-balance forces on each rigid part by the forces of the supports that carry them. */
  attribute(forces: Float64Array): void {
    for (const assembly of this.assemblies) assembly.attribute(this.grid, forces);
  }
}
