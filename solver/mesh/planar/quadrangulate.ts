import { indices } from '../../linalg/arrays';
import type { Point } from '../../geometry/curve';
import { smooth } from './smoothing';
import {
  type Tiling,
  type Track,
  addCentreNode,
  addSideNodes,
  angleBetween,
  nextSide,
  previousSide,
  twinSides,
} from './tiling';
import { NONE, next, previous, triangleOf } from './triangulation';

/** Two triangles are merged if no corner then differs from a right angle by more than this. */
const MOST_SKEW = (55 * Math.PI) / 180;

/** Merges neighbouring triangles, the squarest pairs first. */
function pairTriangles(tiling: Tiling): Tiling {
  const { x, y, corners } = tiling;
  const twins = twinSides(tiling);
  const sidesAround = (side: number): number[] => [
    next(side),
    previous(side),
    next(twins[side]),
    previous(twins[side]),
  ];
  const pairs: { side: number; skew: number }[] = [];
  twins.forEach((twin, side) => {
    if (twin < side || tiling.tracks.has(side)) return;
    const points = sidesAround(side).map((k): Point => [x[corners.items[k]], y[corners.items[k]]]);
    const angles = points.map((point, i) => angleBetween(point, points[(i + 1) % 4], points[(i + 3) % 4]));
    const skew = Math.max(...angles.map((angle) => Math.abs(angle - Math.PI / 2)));
    // Rounding ranks the many equally good pairs by position, so they are taken in rows and leave few gaps.
    if (skew < MOST_SKEW) pairs.push({ side, skew: Math.round(skew / 0.35) });
  });
  const merged = new Int32Array(tiling.region.length).fill(NONE);
  for (const { side } of pairs.sort((a, b) => a.skew - b.skew)) {
    const both = [triangleOf(side), triangleOf(twins[side])];
    if (both.every((triangle) => merged[triangle] === NONE))
      for (const triangle of both) merged[triangle] = side;
  }
  const start = [0];
  const items: number[] = [];
  const region: number[] = [];
  const tracks = new Map<number, Track>();
  merged.forEach((shared, triangle) => {
    if (shared !== NONE && triangleOf(shared) !== triangle) return;
    for (const side of shared === NONE ? [0, 1, 2].map((k) => 3 * triangle + k) : sidesAround(shared)) {
      const track = tiling.tracks.get(side);
      if (track) tracks.set(items.length, track);
      items.push(corners.items[side]);
    }
    start.push(items.length);
    region.push(tiling.region[triangle]);
  });
  return {
    ...tiling,
    corners: { start: Int32Array.from(start), items: Int32Array.from(items) },
    region,
    tracks,
  };
}

/** One quadrilateral at each corner of each cell. */
function subdivide(tiling: Tiling, middleOf: (track: Track) => number): Tiling {
  const { start, items } = tiling.corners;
  const middles = addSideNodes(tiling, middleOf);
  const corners = {
    start: indices(items.length + 1).map((quad) => 4 * quad),
    items: new Int32Array(4 * items.length),
  };
  const region: number[] = [];
  const tracks = new Map<number, Track>();
  tiling.region.forEach((cellRegion, cell) => {
    const centre = addCentreNode(tiling, middles, cell);
    for (let side = start[cell]; side < start[cell + 1]; side++) {
      corners.items.set(
        [items[side], middles[side], centre, middles[previousSide(tiling.corners, cell, side)]],
        4 * side,
      );
      region.push(cellRegion);
      const track = tiling.tracks.get(side);
      if (!track) continue;
      const halfway = middleOf(track);
      tracks.set(4 * side, { ...track, to: halfway });
      tracks.set(4 * nextSide(tiling.corners, cell, side) + 3, { ...track, from: halfway });
    }
  });
  return { ...tiling, corners, region, tracks };
}

/** An all-quadrilateral tiling with half the triangles' size. `middleOf` says where to halve a side on a piece. */
export function quadrangulate(triangles: Tiling, middleOf: (track: Track) => number): Tiling {
  const quads = subdivide(pairTriangles(triangles), middleOf);
  const { items } = quads.corners;
  const held = new Set([...quads.nodesAtVertex.values()].flat());
  for (const side of quads.tracks.keys())
    held.add(items[side]).add(items[nextSide(quads.corners, side >> 2, side)]);
  smooth(quads, (node) => !held.has(node), 4);
  return quads;
}
