import type { Arrangement, Piece } from '../../geometry/arrangement';
import { Ellipse, Line, type Point, boxAround, distance, turn } from '../../geometry/curve';
import { indexBoxes } from '../../geometry/spatial';
import type { SizeField } from './size-field';
import { fewestEdges } from './stated-edges';

/** For each piece, the parameters of its nodes, from one end to the other. */
export type Division = number[][];

/** Equal shares of the integral of ds/h: a multiple of `step` of them, or else `count`. */
export function dividePiece(piece: Piece, sizes: SizeField, step = 1, count?: number): number[] {
  const {
    curve,
    range: [first, last],
  } = piece;
  const parameters = [first];
  const counts = [0];
  const density = (t: number): number => Math.hypot(...curve.velocity(t)) / sizes.at(...curve.at(t));
  for (let t = first; t < last;) {
    const next = Math.min(last, t + Math.min(0.25 / density(t), (last - first) / 8));
    counts.push(counts[counts.length - 1] + (next - t) * density((t + next) / 2));
    parameters.push((t = next));
  }
  const total = counts[counts.length - 1];
  const edges = count ?? step * Math.max(fewestEdges(piece), Math.ceil((total - 0.05) / step));
  const nodes = [first];
  for (let i = 1, k = 0; i < edges; i++) {
    const wanted = (i * total) / edges;
    while (counts[k + 1] < wanted) k++;
    nodes.push(
      parameters[k] +
        ((wanted - counts[k]) / (counts[k + 1] - counts[k])) * (parameters[k + 1] - parameters[k]),
    );
  }
  return [...nodes, last];
}

interface Chord {
  readonly piece: number;
  readonly index: number;
  readonly from: Point;
  readonly to: Point;
}

/** Whether a point lies between an arc and its chord, or just on the chord. Arcs bulge to the right. */
function cutsOff(ellipse: Ellipse, { from, to }: Chord, point: Point): boolean {
  const margin = 1e-6 * distance(from, to) ** 2;
  return point !== from && point !== to && turn(from, to, point) <= margin && ellipse.offset(point) < 0;
}

function cross(a: Chord, b: Chord): boolean {
  return (
    turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) < 0 &&
    turn(b.from, b.to, a.from) * turn(b.from, b.to, a.to) < 0
  );
}

/** Halves chords until the polygon is arranged as the curves are. Only curves that nearly touch need it. */
function separateChords({ pieces, vertices, points, tolerance }: Arrangement, division: Division): void {
  const spots = [...points.values()].map((vertex) => ({
    piece: -1,
    index: 0,
    from: vertices[vertex],
    to: vertices[vertex],
  }));
  for (let changed = pieces.some(({ curve }) => curve instanceof Ellipse); changed;) {
    const chords: Chord[] = pieces.flatMap(({ curve, ends }, piece) => {
      const nodes = [
        vertices[ends[0]],
        ...division[piece].slice(1, -1).map((t) => curve.at(t)),
        vertices[ends[1]],
      ];
      return nodes.slice(1).map((to, index) => ({ piece, index, from: nodes[index], to }));
    });
    const obstacles = [...chords, ...spots];
    const near = indexBoxes(obstacles.map(({ from, to }) => boxAround([from, to])));
    changed = false;
    for (const chord of chords.reverse()) {
      const { curve } = pieces[chord.piece];
      const length = distance(chord.from, chord.to);
      if (curve instanceof Line || length < 10 * tolerance) continue;
      const others = near(boxAround([chord.from, chord.to], length / 4)).map((i) => obstacles[i]);
      const blocks = (other: Chord): boolean =>
        other.piece !== chord.piece &&
        (cutsOff(curve, chord, other.from) || cutsOff(curve, chord, other.to) || cross(chord, other));
      if (!others.some(blocks)) continue;
      const nodes = division[chord.piece];
      nodes.splice(chord.index + 1, 0, (nodes[chord.index] + nodes[chord.index + 1]) / 2);
      changed = true;
    }
  }
}

export function divideBoundary(
  arrangement: Arrangement,
  sizes: SizeField,
  fixed: ReadonlyMap<number, number[]>,
): Division {
  const division = arrangement.pieces.map((piece, i) => fixed.get(i)?.slice() ?? dividePiece(piece, sizes));
  separateChords(arrangement, division);
  return division;
}
