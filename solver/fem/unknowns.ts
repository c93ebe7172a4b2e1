import type { Lists } from '../linalg/arrays';
import type { CouplingGraph } from '../linalg/sparse';
import { nodeCount } from '../mesh/mesh';
import type { Topology } from '../mesh/topology';

export const HELD = -1;

function neighboursOf({ grid, around }: Topology, vertexOf: Int32Array, vertices: number): Lists {
  const { start: elementStart, items: elementNodes } = grid.elements;
  const start = new Int32Array(vertices + 1);
  const seenBy = new Int32Array(vertices).fill(-1);
  const items: number[] = [];
  vertexOf.forEach((vertex, node) => {
    if (vertex < 0) return;
    seenBy[vertex] = vertex;
    for (let k = around.start[node]; k < around.start[node + 1]; k++) {
      for (let a = elementStart[around.items[k]]; a < elementStart[around.items[k] + 1]; a++) {
        const other = vertexOf[elementNodes[a]];
        if (other < 0 || seenBy[other] === vertex) continue;
        seenBy[other] = vertex;
        let slot = items.push(other) - 1;
        for (; slot > start[vertex] && items[slot - 1] > other; slot--) items[slot] = items[slot - 1];
        items[slot] = other;
      }
    }
    start[vertex + 1] = items.length;
  });
  return { start, items: new Int32Array(items) };
}

/**
 * A nodal field with any number of components, of which some are held. Value `components * node + i`
 * is solved for by equation `equationOf[...]`. With nothing held, the two numberings are the same.
 */
export class Unknowns {
  readonly equationOf: Int32Array;
  readonly size: number;
  readonly graph: CouplingGraph;

  constructor(
    topology: Topology,
    readonly components: number,
    held?: Uint8Array,
  ) {
    const { dimension, coordinates } = topology.grid;
    const vertexOf = new Int32Array(nodeCount(topology.grid)).fill(-1);
    const firstEquation = [0];
    const places: number[] = [];
    this.equationOf = new Int32Array(components * vertexOf.length);
    let size = 0;
    for (let node = 0; node < vertexOf.length; node++) {
      for (let k = components * node; k < components * (node + 1); k++)
        this.equationOf[k] = held?.[k] ? HELD : size++;
      if (size === firstEquation[firstEquation.length - 1]) continue;
      vertexOf[node] = firstEquation.push(size) - 2;
      for (let i = 0; i < dimension; i++) places.push(coordinates[dimension * node + i]);
    }
    this.size = size;
    this.graph = {
      neighbours: neighboursOf(topology, vertexOf, firstEquation.length - 1),
      firstEquation: new Int32Array(firstEquation),
      dimension,
      coordinates: new Float64Array(places),
    };
  }

  /** Picks the entries that have equations. */
  restrict(nodal: Float64Array, free: Float64Array): void {
    const { equationOf } = this;
    for (let k = 0; k < equationOf.length; k++) if (equationOf[k] !== HELD) free[equationOf[k]] = nodal[k];
  }

  /** nodal += factor x free, leaving held values alone. */
  addTo(nodal: Float64Array, factor: number, free: Float64Array): void {
    const { equationOf } = this;
    for (let k = 0; k < equationOf.length; k++)
      if (equationOf[k] !== HELD) nodal[k] += factor * free[equationOf[k]];
  }
}
