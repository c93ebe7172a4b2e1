// Edges whose number of elements the deck states.
import type { Arrangement, Piece } from '../../geometry/arrangement';
import { type Link, Ruler, chainsNamed, endOf, reversed, startOf } from '../../geometry/chains';
import { Line } from '../../geometry/curve';

export interface EdgeRule {
  readonly on: readonly string[];
  readonly divisions: number;
  /** The last element's length over the first's, towards greater x, or on an upright edge towards greater y. */
  readonly bias: number;
}

/** A crack needs an inner node in order to open, and two arcs between the same ends must not share a chord. */
export const fewestEdges = ({ crack, curve }: Piece): number => (crack || !(curve instanceof Line) ? 2 : 1);

/** Elements on a piece are a multiple of this. */
export type Granularity = (piece: number) => number;

function divideChain(
  { pieces }: Arrangement,
  chain: readonly Link[],
  { divisions, bias }: EdgeRule,
  granularity: Granularity,
): [number, number[]][] {
  // Lengths grow geometrically, so node i lies at the share (r^i - 1)/(r^n - 1).
  const growth = divisions > 1 ? Math.log(bias) / (divisions - 1) : 0;
  const shareOf = (index: number): number =>
    growth ? Math.expm1(growth * index) / Math.expm1(growth * divisions) : index / divisions;
  const indexOf = (share: number): number =>
    growth ? Math.log1p(share * Math.expm1(growth * divisions)) / growth : share * divisions;
  const rulers = chain.map(({ piece }) => new Ruler(pieces[piece]));
  const total = rulers.reduce((sum, { length }) => sum + length, 0);
  let [done, placed] = [0, 0];
  return chain.map(({ piece, forwards }, k) => {
    const [from, to, step] = [done, (done += rulers[k].length / total), granularity(piece)];
    const [first, last] = [indexOf(from), indexOf(Math.min(1, to))];
    const count = step * Math.max(fewestEdges(pieces[piece]), Math.round((last - placed) / step + 1e-9));
    placed += count;
    const shares = Array.from({ length: count + 1 }, (_, i) =>
      i === 0 || i === count
        ? i / count
        : (shareOf(first + ((last - first) * i) / count) - from) / (to - from),
    );
    return [
      piece,
      (forwards ? shares : shares.map((share) => 1 - share).reverse()).map((share) =>
        rulers[k].parameterAt(share),
      ),
    ];
  });
}

/** By piece: the parameters of its nodes. A later rule replaces an earlier one. */
export function divideStatedEdges(
  arrangement: Arrangement,
  rules: readonly EdgeRule[],
  granularity: Granularity,
): Map<number, number[]> {
  const { pieces, vertices, tolerance } = arrangement;
  const oriented = (chain: Link[]): Link[] => {
    const [from, to] = [
      vertices[startOf(pieces, chain[0])],
      vertices[endOf(pieces, chain[chain.length - 1])],
    ];
    const axis = Math.abs(to[0] - from[0]) > 100 * tolerance ? 0 : 1;
    return to[axis] >= from[axis] ? chain : reversed(chain);
  };
  return new Map(
    rules.flatMap((rule) =>
      rule.on
        .flatMap((name) => chainsNamed(pieces, name))
        .flatMap((chain) => divideChain(arrangement, oriented(chain), rule, granularity)),
    ),
  );
}
