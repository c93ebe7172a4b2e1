import { incircle, orient2d } from 'robust-predicates';
import type { Piece } from '../../geometry/arrangement';

export const NONE = -1;

/** Half-edge 3t + k of triangle t runs anticlockwise from its corner k. */
export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/** A constrained Delaunay triangulation of the material, kept so by Lawson's flips. */
export class Triangulation {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** For a vertex inside a piece: the piece, and the parameter on it. */
  readonly vertexPiece: number[] = [];
  readonly parameter: number[] = [];
  /** By half-edge: the vertex it leaves, its twin, and the piece it lies on. */
  readonly origin: number[] = [];
  readonly twin: number[] = [];
  readonly piece: number[] = [];
  /** By triangle. */
  readonly region: number[] = [];
  /** The triangles that the last insertion made or changed. */
  readonly changed: number[] = [];
  private readonly suspects: number[] = [];

  constructor(
    readonly pieces: readonly Piece[],
    /** The first vertices are those of the arrangement, and never move. */
    readonly fixedCount: number,
  ) {}

  get triangleCount(): number {
    return this.region.length;
  }

  addVertex(x: number, y: number, piece = NONE, parameter = 0): number {
    this.vertexPiece.push(piece);
    this.parameter.push(parameter);
    this.y.push(y);
    return this.x.push(x) - 1;
  }

  addTriangle(region: number): number {
    this.origin.push(NONE, NONE, NONE);
    this.twin.push(NONE, NONE, NONE);
    this.piece.push(NONE, NONE, NONE);
    return this.region.push(region) - 1;
  }

  parameterOn(piece: number, vertex: number): number {
    const { ends, range } = this.pieces[piece];
    return vertex < this.fixedCount ? range[ends.indexOf(vertex)] : this.parameter[vertex];
  }

  squaredLength(edge: number): number {
    const a = this.origin[edge];
    const b = this.origin[next(edge)];
    return (this.x[a] - this.x[b]) ** 2 + (this.y[a] - this.y[b]) ** 2;
  }

  /** Positive if the point lies to the left of the half-edge. The sign is exact. */
  sideOf(edge: number, px: number, py: number): number {
    const a = this.origin[edge];
    const b = this.origin[next(edge)];
    // The library's y axis points down.
    return -orient2d(this.x[a], this.y[a], this.x[b], this.y[b], px, py);
  }

  inCircumcircle(triangle: number, px: number, py: number): boolean {
    const { x, y, origin } = this;
    const a = origin[3 * triangle];
    const b = origin[3 * triangle + 1];
    const c = origin[3 * triangle + 2];
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], px, py) > 0;
  }

  /** Joins a vertex to the corners of the triangle that holds it. */
  splitTriangle(triangle: number, vertex: number): void {
    this.fan([3 * triangle, 3 * triangle + 1, 3 * triangle + 2], vertex, NONE);
  }

  /** Replaces an edge by two through the vertex. They stay on the edge's piece. */
  splitEdge(edge: number, vertex: number): void {
    this.fan(this.rimAround(edge), vertex, this.piece[edge]);
  }

  /** The other sides of the one or two triangles at an edge, anticlockwise. */
  rimAround(edge: number): number[] {
    const twin = this.twin[edge];
    return twin === NONE
      ? [next(edge), previous(edge)]
      : [next(edge), previous(edge), next(twin), previous(twin)];
  }

  /** Makes the whole triangulation Delaunay again, after vertices have moved. */
  restoreDelaunay(): void {
    for (let edge = 0; edge < this.origin.length; edge++) {
      if (this.twin[edge] < edge) continue;
      this.suspects.push(edge);
      this.legalize(true);
    }
    this.changed.length = 0;
  }

  /** Replaces the triangles inside a rim of half-edges by one for each of them, with its apex at the vertex. */
  private fan(rim: readonly number[], vertex: number, piece: number): void {
    const { origin, twin, changed } = this;
    const sides = rim.map((edge) => ({
      from: origin[edge],
      to: origin[next(edge)],
      twin: twin[edge],
      piece: this.piece[edge],
      triangle: triangleOf(edge),
    }));
    changed.length = 0;
    for (const { triangle } of sides) {
      changed.push(changed.includes(triangle) ? this.addTriangle(this.region[triangle]) : triangle);
    }
    sides.forEach((side, i) => {
      const base = 3 * changed[i];
      origin[base] = side.from;
      origin[base + 1] = side.to;
      origin[base + 2] = vertex;
      this.link(base, side.twin, side.piece);
      const following = (i + 1) % sides.length;
      // When an edge is split, every second spoke is a half of it.
      const spokePiece = i % 2 === 1 ? piece : NONE;
      const joined = sides[following].from === side.to;
      this.link(base + 1, joined ? 3 * changed[following] + 2 : NONE, spokePiece);
      if (!joined) this.link(3 * changed[following] + 2, NONE, spokePiece);
      this.suspects.push(base);
    });
    this.legalize(piece !== NONE);
  }

  private link(edge: number, twin: number, piece: number): void {
    this.twin[edge] = twin;
    this.piece[edge] = piece;
    if (twin === NONE) return;
    this.twin[twin] = edge;
    this.piece[twin] = piece;
  }

  /** After an ordinary insertion only edges that face the new vertex can be at fault; otherwise `thorough`. */
  private legalize(thorough: boolean): void {
    const { origin, twin, piece, suspects, changed } = this;
    for (let a; (a = suspects.pop()) !== undefined;) {
      if (piece[a] !== NONE) continue;
      const b = twin[a];
      const beforeA = previous(a);
      const beforeB = previous(b);
      const far = origin[beforeB];
      if (!this.inCircumcircle(triangleOf(a), this.x[far], this.y[far])) continue;
      const outerA = twin[beforeA];
      const pieceA = piece[beforeA];
      origin[a] = far;
      origin[b] = origin[beforeA];
      this.link(a, twin[beforeB], piece[beforeB]);
      this.link(b, outerA, pieceA);
      this.link(beforeA, beforeB, NONE);
      suspects.push(a, next(b));
      if (thorough) suspects.push(b, next(a));
      changed.push(triangleOf(b));
      if (thorough) changed.push(triangleOf(a));
    }
  }
}
