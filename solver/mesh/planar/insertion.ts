import { NONE, type Triangulation, next, previous, triangleOf } from './triangulation';

/** What the two refinements share: measuring a triangle, and putting a vertex in front of one of its edges. */
export class Inserter {
  private readonly cavity: number[] = [];
  /** After a refusal, the boundary edge that was in the way; NONE if the point met a vertex. */
  obstacle = NONE;

  constructor(private readonly mesh: Triangulation) {}

  circumradius(triangle: number): number {
    const { mesh } = this;
    const edge = 3 * triangle;
    const apex = mesh.origin[edge + 2];
    const product = mesh.squaredLength(edge) * mesh.squaredLength(edge + 1) * mesh.squaredLength(edge + 2);
    return Math.sqrt(product) / (2 * mesh.sideOf(edge, mesh.x[apex], mesh.y[apex]));
  }

  /** How far the circumcentre lies in front of the edge. Negative if the opposite angle is obtuse. */
  centreHeight(edge: number): number {
    const { mesh } = this;
    const apex = mesh.origin[previous(edge)];
    const base = mesh.squaredLength(edge);
    const excess = mesh.squaredLength(next(edge)) + mesh.squaredLength(previous(edge)) - base;
    return (Math.sqrt(base) * excess) / (4 * mesh.sideOf(edge, mesh.x[apex], mesh.y[apex]));
  }

  /**
   * Adds a vertex on the edge's bisector, `height` in front of it and inside its triangle's circumcircle.
   * Refuses one that lies beyond a boundary edge, or in the circle that has that edge as its diameter.
   */
  insertBefore(edge: number, height: number): boolean {
    const { mesh, cavity } = this;
    const { x, y, origin } = mesh;
    const a = origin[edge];
    const b = origin[next(edge)];
    const scale = height / Math.sqrt(mesh.squaredLength(edge));
    const px = (x[a] + x[b]) / 2 - scale * (y[b] - y[a]);
    const py = (y[a] + y[b]) / 2 + scale * (x[b] - x[a]);
    let home = NONE;
    let onEdge = NONE;
    this.obstacle = NONE;
    cavity.length = 0;
    cavity.push(triangleOf(edge));
    for (let i = 0; i < cavity.length; i++) {
      let inside = true;
      let touched = NONE;
      for (let e = 3 * cavity[i]; e < 3 * cavity[i] + 3; e++) {
        const side = mesh.sideOf(e, px, py);
        if (side < 0) inside = false;
        if (side === 0) touched = e;
        if (mesh.piece[e] === NONE) {
          const neighbour = triangleOf(mesh.twin[e]);
          if (!cavity.includes(neighbour) && mesh.inCircumcircle(neighbour, px, py)) cavity.push(neighbour);
          continue;
        }
        const from = origin[e];
        const to = origin[next(e)];
        if (side <= 0 || (x[from] - px) * (x[to] - px) + (y[from] - py) * (y[to] - py) < 0) {
          this.obstacle = e;
          return false;
        }
      }
      if (inside) {
        home = cavity[i];
        onEdge = touched;
      }
    }
    if (home === NONE || !mesh.inCircumcircle(home, px, py)) return false;
    if (onEdge === NONE) mesh.splitTriangle(home, mesh.addVertex(px, py));
    else mesh.splitEdge(onEdge, mesh.addVertex(px, py));
    return true;
  }
}
