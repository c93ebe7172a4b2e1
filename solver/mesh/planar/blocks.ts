// Regions with four corners, and the division of their sides so that a grid of quadrilaterals fits them.
import type { Arrangement } from '../../geometry/arrangement';
import { type Link, Ruler, loopsAround, reversed, startOf } from '../../geometry/chains';
import type { Point } from '../../geometry/curve';
import { dividePiece } from './boundary';
import type { SizeField } from './size-field';
import type { Granularity } from './stated-edges';
import { angleBetween } from './tiling';

export interface Block {
  readonly region: number;
  /** Four, anticlockwise. */
  readonly sides: readonly (readonly Link[])[];
}

/** An outline that turns by more than this has a corner. */
const CORNER = (25 * Math.PI) / 180;

export function findBlocks({ shapes, pieces, points, vertices }: Arrangement): Block[] {
  const heading = ({ piece, forwards }: Link, atEnd: boolean): Point => {
    const [dx, dy] = pieces[piece].curve.velocity(pieces[piece].range[forwards === atEnd ? 1 : 0]);
    return forwards ? [dx, dy] : [-dx, -dy];
  };
  const onEdges = new Set(pieces.flatMap(({ ends }) => ends));
  // A grid has no node for a named point inside it.
  const inner = [...points.values()].filter((vertex) => !onEdges.has(vertex));
  const marked = inner.map((vertex) =>
    shapes.findLastIndex(({ outline }) => outline.contains(vertices[vertex])),
  );
  return [...shapes.keys()].flatMap((region) => {
    const [loop, ...others] = loopsAround(pieces, region);
    const isPlain =
      loop && others.length === 0 && !pieces.some(({ left, right }) => left === region && right === region);
    if (
      !isPlain ||
      marked.includes(region) ||
      new Set(loop.map((link) => startOf(pieces, link))).size < loop.length
    )
      return [];
    const turns = loop.map((link, i) =>
      angleBetween([0, 0], heading(loop[(i + loop.length - 1) % loop.length], true), heading(link, false)),
    );
    const corners = [...turns.keys()].filter((i) => Math.abs(turns[i]) > CORNER);
    if (corners.length !== 4 || corners.some((i) => turns[i] < 0)) return [];
    const sides = corners.map((first, k) =>
      [...loop, ...loop].slice(first, corners[k + 1] ?? corners[0] + loop.length),
    );
    return [{ region, sides }];
  });
}

/**
 * Divides the pieces round the blocks so that opposite sides have equally many nodes. Stated pieces keep
 * theirs. Returns the parameters by piece, or a block for which that cannot be done.
 */
export function divideBlocks(
  { pieces }: Arrangement,
  blocks: readonly Block[],
  stated: ReadonlyMap<number, number[]>,
  sizes: SizeField,
  granularity: Granularity,
): Map<number, number[]> | Block {
  const pairs = blocks.flatMap((block) =>
    [0, 1, 2, 3].map((k) => ({ block, side: block.sides[k], opposite: reversed(block.sides[(k + 2) % 4]) })),
  );
  const own = [...new Set(pairs.flatMap(({ side }) => side.map(({ piece }) => piece)))];
  const rulers = new Map(own.map((piece) => [piece, new Ruler(pieces[piece])]));
  const lengthOf = (piece: number): number => rulers.get(piece)?.length ?? 0;
  const settled = new Map(stated);
  const counts = new Int32Array(pieces.length);
  for (const piece of own)
    counts[piece] = (stated.get(piece) ?? dividePiece(pieces[piece], sizes, granularity(piece))).length - 1;
  const countOf = (side: readonly Link[]): number => side.reduce((sum, { piece }) => sum + counts[piece], 0);
  const isSettled = (side: readonly Link[]): boolean => side.every(({ piece }) => settled.has(piece));

  /** A side of one piece takes over the spacing of the side opposite, so that the grid's lines run straight. */
  function copySpacings(): void {
    for (
      let pair;
      (pair = pairs.find(
        ({ side, opposite }) => side.length === 1 && !isSettled(side) && isSettled(opposite),
      ));
    ) {
      const [{ piece, forwards }] = pair.side;
      const shares = sharesAlong(pair.opposite, settled, rulers);
      settled.set(
        piece,
        (forwards ? shares : shares.map((share) => 1 - share).reverse()).map(
          (share) => rulers.get(piece)?.parameterAt(share) ?? 0,
        ),
      );
      counts[piece] = shares.length - 1;
    }
  }

  copySpacings();
  const limit = 100 * counts.reduce((a, b) => a + b, 0);
  for (
    let round = 0, pair;
    (pair = pairs.find(({ side, opposite }) => countOf(side) < countOf(opposite)));
    round++
  ) {
    const lack = countOf(pair.opposite) - countOf(pair.side);
    const free = pair.side.map(({ piece }) => piece).filter((piece) => !settled.has(piece));
    const fitting = free.filter((piece) => granularity(piece) <= lack);
    const [coarsest] = (fitting.length > 0 ? fitting : free).sort(
      (a, b) => lengthOf(b) / counts[b] - lengthOf(a) / counts[a],
    );
    if (coarsest === undefined || round > limit) return pair.block;
    counts[coarsest] += granularity(coarsest);
  }
  for (const { side } of [...pairs].sort((a, b) => b.side.length - a.side.length)) {
    for (const { piece } of side)
      if (!settled.has(piece)) settled.set(piece, dividePiece(pieces[piece], sizes, 1, counts[piece]));
    copySpacings();
  }
  const misfit = pairs.find(
    ({ side, opposite }) =>
      countOf(side) !== countOf(opposite) || side.some(({ piece }) => counts[piece] % granularity(piece)),
  );
  return misfit?.block ?? settled;
}

/** How far along a side each of its nodes lies, from 0 to 1. */
function sharesAlong(
  side: readonly Link[],
  division: ReadonlyMap<number, number[]>,
  rulers: ReadonlyMap<number, Ruler>,
): number[] {
  const distances = [0];
  for (const { piece, forwards } of side) {
    const [ruler, before] = [rulers.get(piece), distances[distances.length - 1]];
    const shares = (division.get(piece) ?? []).map((t) => ruler?.shareAt(t) ?? 0);
    for (const share of (forwards ? shares : shares.map((own) => 1 - own).reverse()).slice(1))
      distances.push(before + share * (ruler?.length ?? 0));
  }
  return distances.map((distance) => distance / distances[distances.length - 1]);
}
