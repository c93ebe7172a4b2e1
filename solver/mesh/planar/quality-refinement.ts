import { Line } from '../../geometry/curve';
import { sizeAtTriangle } from './frontal';
import { Inserter } from './insertion';
import type { SizeField } from './size-field';
import { NONE, type Triangulation, next } from './triangulation';

/** In degrees. Only the geometry's own sharp wedges and slivers have smaller angles. */
export const SMALLEST_ANGLE = 26;
const ANGLE = (SMALLEST_ANGLE * Math.PI) / 180;
const LARGEST_RADIUS = 0.85;
/** No edge is made shorter than this share of the local size, so a sliver cannot ask for endless refinement. */
const FINEST_SHARE = 1 / 500;

/** The arrangement's vertices at which two pieces meet at less than 60 degrees. */
function sharpVertices({ pieces }: Triangulation): Set<number> {
  const headings = new Map<number, number[]>();
  const sharp = new Set<number>();
  for (const { curve, range, ends } of pieces) {
    ends.forEach((vertex, end) => {
      const [dx, dy] = curve.velocity(range[end]);
      const heading = Math.atan2(dy, dx) + end * Math.PI;
      const others = headings.get(vertex) ?? [];
      if (others.some((other) => Math.cos(other - heading) > 0.45)) sharp.add(vertex);
      headings.set(vertex, [...others, heading]);
    });
  }
  return sharp;
}

/**
 * Delaunay refinement (Ruppert, 1995) with off-centres (Üngör, 2004). Sharp wedges are split on
 * concentric shells, and triangles that span one are left as they are (Miller, Pav and Walkington, 2003).
 */
export function refineForQuality(
  mesh: Triangulation,
  sizes: SizeField,
  isFixed: (piece: number) => boolean,
): void {
  const { x, y, origin, pieces } = mesh;
  const inserter = new Inserter(mesh);
  const sharp = sharpVertices(mesh);
  const apart = (a: number, b: number): number => Math.hypot(x[a] - x[b], y[a] - y[b]);

  function spansWedge(edge: number): boolean {
    const [a, b] = [origin[edge], origin[next(edge)]];
    const [first, second] = [mesh.vertexPiece[a], mesh.vertexPiece[b]];
    if (first === NONE || second === NONE || first === second) return false;
    return pieces[first].ends.some(
      (apex) =>
        sharp.has(apex) &&
        pieces[second].ends.includes(apex) &&
        apart(a, b) < apart(a, apex) &&
        Math.abs(apart(a, apex) / apart(b, apex) - 1) < 0.01,
    );
  }

  function splitBoundaryEdge(edge: number, finest: number): boolean {
    const [a, b] = [origin[edge], origin[next(edge)]];
    const length = apart(a, b);
    if (length < 2 * finest || isFixed(mesh.piece[edge])) return false;
    const shell = 2 ** Math.round(Math.log2(length / 2)) / length;
    let share = 0.5;
    if (sharp.has(a) !== sharp.has(b)) share = sharp.has(a) ? shell : 1 - shell;
    const piece = mesh.piece[edge];
    const { curve } = pieces[piece];
    const t = (1 - share) * mesh.parameterOn(piece, a) + share * mesh.parameterOn(piece, b);
    const onChord = [x[a] + share * (x[b] - x[a]), y[a] + share * (y[b] - y[a])] as const;
    const rim = mesh.rimAround(edge);
    const point = (curve instanceof Line ? [onChord] : [curve.at(t), onChord]).find(([px, py]) =>
      rim.every((side) => mesh.sideOf(side, px, py) > 0),
    );
    if (point) mesh.splitEdge(edge, mesh.addVertex(point[0], point[1], piece, t));
    return point !== undefined;
  }

  /** True if the triangulation has changed. */
  function mend(triangle: number): boolean {
    let edge = 3 * triangle;
    for (let e = edge + 1; e < 3 * triangle + 3; e++)
      if (mesh.squaredLength(e) < mesh.squaredLength(edge)) edge = e;
    const shortest = Math.sqrt(mesh.squaredLength(edge));
    const radius = inserter.circumradius(triangle);
    const size = sizeAtTriangle(mesh, sizes, triangle);
    const skinny = shortest < 2 * radius * Math.sin(ANGLE);
    if (skinny ? shortest < FINEST_SHARE * size || spansWedge(edge) : radius < LARGEST_RADIUS * size)
      return false;
    const offCentre = (0.95 * shortest) / (2 * Math.tan(ANGLE / 2));
    if (inserter.insertBefore(edge, Math.min(offCentre, inserter.centreHeight(edge)))) return true;
    return inserter.obstacle !== NONE && splitBoundaryEdge(inserter.obstacle, FINEST_SHARE * size);
  }

  const pending = mesh.region.map((_, triangle) => triangle);
  for (let i = 0; i < pending.length; i++) if (mend(pending[i])) pending.push(pending[i], ...mesh.changed);
}
