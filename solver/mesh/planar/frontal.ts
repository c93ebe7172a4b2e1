import FlatQueue from 'flatqueue';
import { Inserter } from './insertion';
import type { SizeField } from './size-field';
import { NONE, type Triangulation, next, triangleOf } from './triangulation';

/** Circumradius over size, up to which a triangle is accepted. An equilateral one has 0.577. */
const ACCEPTED_RADIUS = 0.72;
/** A new triangle's sides are at most this many times its base. */
const FASTEST_GROWTH = 1.4;

export function sizeAtTriangle(
  { x, y, origin, region }: Triangulation,
  sizes: SizeField,
  triangle: number,
): number {
  const a = origin[3 * triangle];
  const b = origin[3 * triangle + 1];
  const c = origin[3 * triangle + 2];
  return sizes.inRegion(region[triangle], (x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3);
}

/**
 * Frontal Delaunay refinement (Rebay, 1993): each vertex is placed so as to make an ideal triangle
 * on the border of the accepted ones. Most triangles come out nearly equilateral.
 */
export function fillFrontally(mesh: Triangulation, sizes: SizeField): void {
  const inserter = new Inserter(mesh);
  const accepted: boolean[] = [];
  const oversize: number[] = [];
  const queue = new FlatQueue<number>();

  /** The shortest edge that borders the boundary or an accepted triangle. */
  function frontEdge(triangle: number): number {
    let best = NONE;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (mesh.piece[edge] === NONE && !accepted[triangleOf(mesh.twin[edge])]) continue;
      if (best === NONE || mesh.squaredLength(edge) < mesh.squaredLength(best)) best = edge;
    }
    return best;
  }

  function enqueue(triangle: number): void {
    if (!accepted[triangle] && frontEdge(triangle) !== NONE) queue.push(triangle, -oversize[triangle]);
  }

  function enqueueNeighbours(triangle: number): void {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (mesh.piece[edge] === NONE) enqueue(triangleOf(mesh.twin[edge]));
    }
  }

  function judge(triangles: readonly number[]): void {
    for (const triangle of triangles) {
      oversize[triangle] = inserter.circumradius(triangle) / sizeAtTriangle(mesh, sizes, triangle);
      accepted[triangle] = oversize[triangle] < ACCEPTED_RADIUS;
    }
    for (const triangle of triangles) {
      if (accepted[triangle]) enqueueNeighbours(triangle);
      else enqueue(triangle);
    }
  }

  judge(mesh.region.map((_, triangle) => triangle));
  while (queue.length > 0) {
    const priority = queue.peekValue();
    const triangle = queue.pop() ?? NONE;
    // An entry is stale if its triangle has been replaced since.
    const edge = accepted[triangle] || priority !== -oversize[triangle] ? NONE : frontEdge(triangle);
    if (edge === NONE) continue;
    const a = mesh.origin[edge];
    const b = mesh.origin[next(edge)];
    const base = Math.sqrt(mesh.squaredLength(edge));
    const size = sizes.inRegion(
      mesh.region[triangle],
      (mesh.x[a] + mesh.x[b]) / 2,
      (mesh.y[a] + mesh.y[b]) / 2,
    );
    const side = Math.min(Math.max(size, 0.75 * base), FASTEST_GROWTH * base);
    const height = Math.min(Math.sqrt(side ** 2 - base ** 2 / 4), inserter.centreHeight(edge));
    if (height > 0.2 * base && inserter.insertBefore(edge, height)) {
      judge(mesh.changed);
    } else {
      accepted[triangle] = true;
      enqueueNeighbours(triangle);
    }
  }
}
