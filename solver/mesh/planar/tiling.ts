import type { Piece } from '../../geometry/arrangement';
import { Line, type Point } from '../../geometry/curve';
import { DisjointSets, type Lists, indices } from '../../linalg/arrays';
import type { Cells } from './smoothing';
import { NONE, type Triangulation, next } from './triangulation';

/** The stretch of a piece that one side of a cell follows. */
export interface Track {
  readonly piece: number;
  readonly from: number;
  readonly to: number;
}

/** Straight-sided cells that know their geometry. Side k runs from `corners.items[k]` to the next corner. */
export interface Tiling extends Cells {
  readonly pieces: readonly Piece[];
  readonly region: readonly number[];
  readonly tracks: ReadonlyMap<number, Track>;
  /** The nodes at each vertex of the arrangement. */
  readonly nodesAtVertex: ReadonlyMap<number, readonly number[]>;
}

export const nextSide = ({ start }: Lists, cell: number, side: number): number =>
  side + 1 === start[cell + 1] ? start[cell] : side + 1;
export const previousSide = ({ start }: Lists, cell: number, side: number): number =>
  side === start[cell] ? start[cell + 1] - 1 : side - 1;

export const cornersOfTriangles = (mesh: Triangulation): Lists => ({
  start: indices(mesh.triangleCount + 1).map((triangle) => 3 * triangle),
  items: Int32Array.from(mesh.origin),
});

/**
 * Triangles share a node only where they are joined through edges. So nodes are doubled along
 * cracks, and also where material touches in a single point, which can carry no force.
 */
export function tilingOf(mesh: Triangulation): Tiling {
  const { origin, twin, piece, pieces } = mesh;
  const fans = new DisjointSets(origin.length);
  const tracks = new Map<number, Track>();
  origin.forEach((from, edge) => {
    const on = piece[edge];
    if (twin[edge] !== NONE && (on === NONE || !pieces[on].crack)) fans.join(edge, next(twin[edge]));
    if (on !== NONE)
      tracks.set(edge, {
        piece: on,
        from: mesh.parameterOn(on, from),
        to: mesh.parameterOn(on, origin[next(edge)]),
      });
  });
  const corners = cornersOfTriangles(mesh);
  const x: number[] = [];
  const y: number[] = [];
  const nodesAtVertex = new Map<number, number[]>();
  origin.forEach((vertex, edge) => {
    const first = fans.find(edge);
    corners.items[edge] = first < edge ? corners.items[first] : x.length;
    if (first < edge) return;
    if (vertex < mesh.fixedCount) nodesAtVertex.set(vertex, [...(nodesAtVertex.get(vertex) ?? []), x.length]);
    x.push(mesh.x[vertex]);
    y.push(mesh.y[vertex]);
  });
  return { x, y, corners, pieces, region: mesh.region, tracks, nodesAtVertex };
}

/** For each side, the side of the neighbouring cell that runs back along it, or NONE. */
export function twinSides({ x, corners }: Tiling): Int32Array {
  const { start, items } = corners;
  const twins = new Int32Array(items.length).fill(NONE);
  const target = new Int32Array(items.length);
  const lastFrom = new Int32Array(x.length).fill(NONE);
  const earlier = new Int32Array(items.length);
  for (let cell = 0; cell + 1 < start.length; cell++) {
    for (let side = start[cell]; side < start[cell + 1]; side++) {
      target[side] = items[nextSide(corners, cell, side)];
      let other = lastFrom[target[side]];
      while (other !== NONE && target[other] !== items[side]) other = earlier[other];
      if (other !== NONE) twins[(twins[side] = other)] = side;
      earlier[side] = lastFrom[items[side]];
      lastFrom[items[side]] = side;
    }
  }
  return twins;
}

/** The anticlockwise angle at `at` from one point to another. */
export function angleBetween(at: Point, from: Point, to: Point): number {
  const [ux, uy, vx, vy] = [from[0] - at[0], from[1] - at[1], to[0] - at[0], to[1] - at[1]];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** A side may bend through this share of the angles at its ends, or of what they lack of a half turn. */
const MOST_BEND = 0.4;

/**
 * Adds a node in the middle of every side, and returns it by side. It lies on the curve, unless
 * that would fold a cell over, as in the cusp between two curves that touch.
 */
export function addSideNodes(
  tiling: Tiling,
  middleOf = ({ from, to }: Track) => (from + to) / 2,
): Int32Array {
  const { x, y, corners, tracks, pieces } = tiling;
  const { start, items } = corners;
  const twins = twinSides(tiling);
  const middles = new Int32Array(items.length);
  const at = (side: number): Point => [x[items[side]], y[items[side]]];
  const bent = new Map<number, Point | undefined>();

  function bend(cell: number, side: number, track: Track): Point | undefined {
    const following = nextSide(corners, cell, side);
    const middle = pieces[track.piece].curve.at(middleOf(track));
    const inwards = 2 * angleBetween(at(side), at(following), middle);
    const angles = [
      angleBetween(at(side), at(following), at(previousSide(corners, cell, side))),
      angleBetween(at(following), at(nextSide(corners, cell, following)), at(side)),
    ];
    return angles.every((angle) => inwards < MOST_BEND * angle && -inwards < MOST_BEND * (Math.PI - angle))
      ? middle
      : undefined;
  }

  for (let cell = 0; cell + 1 < start.length; cell++) {
    for (let side = start[cell]; side < start[cell + 1]; side++) {
      const isNew = twins[side] === NONE || twins[side] > side;
      const node = (middles[side] = isNew ? x.length : middles[twins[side]]);
      if (isNew) {
        const other = items[nextSide(corners, cell, side)];
        x.push((x[items[side]] + x[other]) / 2);
        y.push((y[items[side]] + y[other]) / 2);
      }
      const track = tracks.get(side);
      if (
        !track ||
        (pieces[track.piece].curve instanceof Line && middleOf(track) === (track.from + track.to) / 2)
      )
        continue;
      bent.set(node, isNew || bent.get(node) ? bend(cell, side, track) : undefined);
    }
  }
  for (const [node, point] of bent) if (point) [x[node], y[node]] = point;
  return middles;
}

/** Adds a node in the middle of a cell, where the quadratic map through its side nodes puts it. */
export function addCentreNode(
  { x, y, corners: { start, items } }: Tiling,
  middles: Int32Array,
  cell: number,
): number {
  const [ofCorner, ofSide] = start[cell + 1] - start[cell] === 3 ? [-1 / 9, 4 / 9] : [-1 / 4, 1 / 2];
  for (const axis of [x, y]) {
    let centre = 0;
    for (let side = start[cell]; side < start[cell + 1]; side++) {
      centre += ofCorner * axis[items[side]] + ofSide * axis[middles[side]];
    }
    axis.push(centre);
  }
  return x.length - 1;
}
