import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { InputFault, briefPoint } from '../../deck/diagnostics';
import { type Arrangement, VOID } from '../../geometry/arrangement';
import { boxAround, cornersOf, extentOf } from '../../geometry/curve';
import type { Division } from './boundary';
import { NONE, Triangulation, next, triangleOf } from './triangulation';

const UNKNOWN = -2;

function tooFine(point: readonly number[]): InputFault {
  return new InputFault(
    `Edges near ${briefPoint(point)} come too close to be told apart, without quite meeting.`,
    'Make them meet exactly, or leave a clear gap.',
  );
}

/** The constrained Delaunay triangulation of the boundary's nodes, with the triangles of voids removed. */
export function triangulateBoundary(arrangement: Arrangement, division: Division): Triangulation {
  const { vertices, pieces, points, bounds } = arrangement;
  const mesh = new Triangulation(pieces, vertices.length);
  for (const [x, y] of vertices) mesh.addVertex(x, y);
  const chains = pieces.map(({ curve, ends }, piece) => [
    ends[0],
    ...division[piece].slice(1, -1).map((t) => mesh.addVertex(...curve.at(t), piece, t)),
    ends[1],
  ]);

  // A frame keeps the boundary off the convex hull, where nearly collinear points are delicate.
  const frame = cornersOf(boxAround(cornersOf(bounds), extentOf(bounds))).map(([x, y]) =>
    mesh.addVertex(x, y),
  );
  const used = [...new Set([...chains.flat(), ...points.values(), ...frame])];
  const local = new Map(used.map((vertex, i) => [vertex, i]));
  // With y reversed, the library's triangles run anticlockwise.
  const delaunay = new Delaunator(used.flatMap((vertex) => [mesh.x[vertex], -mesh.y[vertex]]));
  const constrainer = new Constrainautor(delaunay);
  const directed = new Map<number, { piece: number; region: number }>();
  const key = (from: number, to: number): number => from * mesh.x.length + to;
  chains.forEach((chain, piece) => {
    for (let i = 0; i + 1 < chain.length; i++) {
      try {
        constrainer.constrainOne(local.get(chain[i]) ?? NONE, local.get(chain[i + 1]) ?? NONE);
      } catch {
        throw tooFine([mesh.x[chain[i]], mesh.y[chain[i]]]);
      }
      directed.set(key(chain[i], chain[i + 1]), { piece, region: pieces[piece].left });
      directed.set(key(chain[i + 1], chain[i]), { piece, region: pieces[piece].right });
    }
  });

  const origin = Array.from(delaunay.triangles, (i) => used[i]);
  const twin = delaunay.halfedges;
  const along = origin.map((from, edge) => directed.get(key(from, origin[next(edge)])));
  const regions = new Int32Array(origin.length / 3).fill(UNKNOWN);
  along.forEach((constraint, seed) => {
    if (!constraint) return;
    for (let stack = [seed], edge; (edge = stack.pop()) !== undefined;) {
      const triangle = triangleOf(edge);
      if (regions[triangle] === constraint.region) continue;
      if (regions[triangle] !== UNKNOWN) throw tooFine([mesh.x[origin[edge]], mesh.y[origin[edge]]]);
      regions[triangle] = constraint.region;
      for (let e = 3 * triangle; e < 3 * triangle + 3; e++)
        if (!along[e] && twin[e] !== NONE) stack.push(twin[e]);
    }
  });

  const kept = regions.map((region) => (region > VOID ? mesh.addTriangle(region) : NONE));
  const renamed = (edge: number): number =>
    kept[triangleOf(edge)] === NONE ? NONE : 3 * kept[triangleOf(edge)] + (edge % 3);
  origin.forEach((vertex, old) => {
    const edge = renamed(old);
    if (edge === NONE) return;
    mesh.origin[edge] = vertex;
    mesh.twin[edge] = renamed(twin[old]);
    mesh.piece[edge] = along[old]?.piece ?? NONE;
  });
  mesh.restoreDelaunay();
  return mesh;
}
