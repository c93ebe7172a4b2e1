import type { Piece } from './arrangement';

/** A piece, as part of a way that may run against it. */
export interface Link {
  readonly piece: number;
  readonly forwards: boolean;
}

export const startOf = (pieces: readonly Piece[], { piece, forwards }: Link): number =>
  pieces[piece].ends[forwards ? 0 : 1];
export const endOf = (pieces: readonly Piece[], { piece, forwards }: Link): number =>
  pieces[piece].ends[forwards ? 1 : 0];
export const reversed = (chain: readonly Link[]): Link[] =>
  chain.map(({ piece, forwards }) => ({ piece, forwards: !forwards })).reverse();

/** Joins links end to start, until each is used. A chain starts where no other link ends, if there is such a place. */
export function chainLinks(pieces: readonly Piece[], links: readonly Link[]): Link[][] {
  const leaving = new Map<number, Link[]>();
  for (const link of links)
    leaving.set(startOf(pieces, link), [...(leaving.get(startOf(pieces, link)) ?? []), link]);
  const reached = new Set(links.map((link) => endOf(pieces, link)));
  const starts = links
    .map((link) => startOf(pieces, link))
    .sort((a, b) => Number(reached.has(a)) - Number(reached.has(b)));
  return starts.flatMap((start) => {
    const chain: Link[] = [];
    for (let link = leaving.get(start)?.pop(); link; link = leaving.get(endOf(pieces, link))?.pop())
      chain.push(link);
    return chain.length > 0 ? [chain] : [];
  });
}

/** The closed ways round a region, each with the region on its left. Cracks inside it are left out. */
export function loopsAround(pieces: readonly Piece[], region: number): Link[][] {
  const links = pieces.flatMap(({ left, right }, piece) =>
    (left === region) !== (right === region) ? [{ piece, forwards: left === region }] : [],
  );
  return chainLinks(pieces, links);
}

/** The pieces that have a name, joined into ways, whichever direction each has. */
export function chainsNamed(pieces: readonly Piece[], name: string): Link[][] {
  const left = new Set([...pieces.keys()].filter((piece) => pieces[piece].names.includes(name)));
  const extend = (chain: Link[]): Link[] => {
    for (;;) {
      const end = endOf(pieces, chain[chain.length - 1]);
      const piece = [...left].find((other) => pieces[other].ends.includes(end));
      if (piece === undefined) return chain;
      left.delete(piece);
      chain.push({ piece, forwards: pieces[piece].ends[0] === end });
    }
  };
  const chains: Link[][] = [];
  for (const piece of left) {
    left.delete(piece);
    chains.push(extend(reversed(extend([{ piece, forwards: true }]))));
  }
  return chains;
}

/** Converts between a piece's parameter and the distance along it. */
export class Ruler {
  private readonly distances = [0];

  constructor(private readonly piece: Piece) {
    const { curve, range } = piece;
    const count = 'from' in curve ? 1 : 256;
    const step = (range[1] - range[0]) / count;
    for (let i = 0; i < count; i++)
      this.distances.push(
        this.distances[i] + step * Math.hypot(...curve.velocity(range[0] + (i + 0.5) * step)),
      );
  }

  get length(): number {
    return this.distances[this.distances.length - 1];
  }

  /** `share` is of the length. */
  parameterAt(share: number): number {
    const {
      distances,
      piece: { range },
    } = this;
    if (share <= 0 || share >= 1) return range[share <= 0 ? 0 : 1];
    const next = distances.findIndex((distance) => distance >= share * this.length);
    const index = next - (distances[next] - share * this.length) / (distances[next] - distances[next - 1]);
    return range[0] + ((range[1] - range[0]) * index) / (distances.length - 1);
  }

  shareAt(t: number): number {
    const {
      distances,
      piece: { range },
    } = this;
    const index = ((distances.length - 1) * (t - range[0])) / (range[1] - range[0]);
    const before = Math.min(distances.length - 2, Math.floor(index));
    return (distances[before] + (index - before) * (distances[before + 1] - distances[before])) / this.length;
  }
}
