import { DisjointSets } from '../linalg/arrays';
import { diagonalize } from '../linalg/dense';
import {
  boundsOfGrid,
  centroidOf,
  elementCount,
  elementOfFacet,
  nodeCount,
  nodesOf,
  positionOfNode,
} from '../mesh/mesh';
import type { Topology } from '../mesh/topology';

/** A connected part of the mesh that its supports leave free. */
export interface LoosePart {
  /** A point in the part. */
  readonly place: number[];
  readonly isWholeMesh: boolean;
  /** The axes along which it can slide. */
  readonly slides: number[];
  /** Whether it, or a piece of it that hangs on one node, can also turn. */
  readonly turns: boolean;
}

/** Beyond this many hinged pieces a part is taken as rigid, and the factorization is left to object. */
const MOST_PIECES = 40;

/** How component `axis` of a point moves in each rigid mode: the translations, then the rotations. */
function modesAt(point: readonly number[], axis: number): number[] {
  const modes: number[] = point.map((_, i) => Number(i === axis));
  for (let i = 0; i < point.length; i++) {
    for (let j = 0; j < i; j++) modes.push(axis === i ? point[j] : axis === j ? -point[i] : 0);
  }
  return modes;
}

/**
 * Elements joined by facets form rigid pieces, and pieces that share a node are hinged there. Each
 * held component and each hinge is a linear condition on the pieces' rigid modes; what they leave is free.
 */
export function findLooseParts(topology: Topology, held: Uint8Array): LoosePart[] {
  const { grid, around } = topology;
  const { dimension } = grid;
  const pieces = new DisjointSets(elementCount(grid));
  topology.neighbours.forEach(
    (other, facet) => other > facet && pieces.join(elementOfFacet(facet), elementOfFacet(other)),
  );
  const parts = new DisjointSets(elementCount(grid));
  const anchors: { node: number; pieces: number[] }[] = [];
  for (let node = 0; node < nodeCount(grid); node++) {
    const touching = [pieces.find(around.items[around.start[node]])];
    for (let k = around.start[node] + 1; k < around.start[node + 1]; k++) {
      const piece = pieces.find(around.items[k]);
      if (!touching.includes(piece)) touching.push(piece);
      parts.join(touching[0], piece);
    }
    let isHeld = false;
    for (let i = 0; i < dimension; i++) isHeld ||= held[dimension * node + i] === 1;
    if (isHeld || touching.length > 1) anchors.push({ node, pieces: touching });
  }
  const piecesOfPart = new Map<number, number[]>();
  for (let element = 0; element < elementCount(grid); element++) {
    if (pieces.find(element) !== element) continue;
    if (!piecesOfPart.get(parts.find(element))?.push(element))
      piecesOfPart.set(parts.find(element), [element]);
  }

  const { extent } = boundsOfGrid(grid);
  const modeCount = (dimension * (dimension + 1)) / 2;
  return [...piecesOfPart].flatMap(([part, members]) => {
    const place = centroidOf(grid, nodesOf(grid, part));
    const hinged = members.length <= MOST_PIECES;
    const size = modeCount * (hinged ? members.length : 1);
    const gram = new Float64Array(size * size);
    const slides = new Set(place.keys());
    const require = (modes: number[], piece: number, relativeTo?: number): void => {
      const terms = (of: number, sign: number) =>
        modes.map((x, m) => [(hinged ? modeCount * members.indexOf(of) : 0) + m, sign * x]);
      const row = [...terms(piece, 1), ...(relativeTo === undefined ? [] : terms(relativeTo, -1))];
      for (const [i, a] of row) for (const [j, b] of row) gram[i * size + j] += a * b;
    };
    for (const {
      node,
      pieces: [piece, ...others],
    } of anchors) {
      if (parts.find(piece) !== part) continue;
      const point = Array.from(positionOfNode(grid, node), (x, i) => (x - place[i]) / extent);
      for (let axis = 0; axis < dimension; axis++) {
        if (hinged) for (const other of others) require(modesAt(point, axis), piece, other);
        if (!held[dimension * node + axis]) continue;
        require(modesAt(point, axis), piece);
        slides.delete(axis);
      }
    }
    diagonalize(gram, size, new Float64Array(size * size));
    const eigenvalues = Array.from({ length: size }, (_, i) => gram[i * size + i]);
    const free = eigenvalues.filter((value) => value <= 1e-13 * Math.max(...eigenvalues)).length;
    return free === 0
      ? []
      : [{ place, isWholeMesh: piecesOfPart.size === 1, slides: [...slides], turns: free > slides.size }];
  });
}
