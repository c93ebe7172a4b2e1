import { type Point, distance } from '../geometry/curve';
import { type Grid, centroidOf, pointOfNode } from '../mesh/mesh';
import type { Terms } from './constraints';

/** The centre of the circle through the points, if they lie on one; otherwise the middle of their extent. */
export function naturalCenter(points: readonly Point[]): Point {
  const farthestFrom = (from: Point): Point =>
    points.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const a = farthestFrom(points[0]);
  const b = farthestFrom(a);
  const relative = (point: Point): Point => [point[0] - a[0], point[1] - a[1]];
  const [ux, uy] = relative(b);
  const height = (point: Point): number => Math.abs(ux * relative(point)[1] - uy * relative(point)[0]);
  const [vx, vy] = relative(points.reduce((c, d) => (height(d) > height(c) ? d : c)));
  const [u2, v2, twice] = [ux * ux + uy * uy, vx * vx + vy * vy, 2 * (ux * vy - uy * vx)];
  const center: Point = [a[0] + (vy * u2 - uy * v2) / twice, a[1] + (ux * v2 - vx * u2) / twice];
  const radius = distance(center, a);
  const isRound =
    points.length > 4 &&
    radius < 5 * Math.sqrt(u2) &&
    points.every((point) => Math.abs(distance(point, center) / radius - 1) < 1e-3);
  if (isRound) return center;
  const middle = (axis: number): number => {
    const sorted = Float64Array.from(points, (point) => point[axis]).sort();
    return (sorted[0] + sorted[sorted.length - 1]) / 2;
  };
  return [middle(0), middle(1)];
}

/** Nodes of a plane grid that move as one body. Two of them that lie far apart carry its motion. */
export class RigidPart {
  readonly center: Point;
  private readonly anchor: number;
  /** The rotation, times the distance between the two nodes. */
  private readonly rotation: Terms;
  readonly span: number;

  constructor(
    private readonly grid: Grid,
    readonly nodes: Int32Array,
    readonly turns: boolean,
    center?: Point,
  ) {
    const at = (node: number): Point => pointOfNode(grid, node);
    const farthestFrom = (from: number): number =>
      nodes.reduce((a, b) => (distance(at(b), at(from)) > distance(at(a), at(from)) ? b : a));
    this.center = center ?? naturalCenter(Array.from(nodes, at));
    const anchor = (this.anchor = farthestFrom(nodes[0]));
    const other = farthestFrom(anchor);
    this.span = distance(at(anchor), at(other));
    const across = [at(anchor)[1] - at(other)[1], at(other)[0] - at(anchor)[0]].map((x) => x / this.span);
    this.rotation =
      turns && this.span > 0
        ? across.flatMap(
            (weight, axis) =>
              [
                [2 * other + axis, weight],
                [2 * anchor + axis, -weight],
              ] as const,
          )
        : [];
  }

  /** How a point of the body moves along an axis. */
  motionAt([x, y]: Point, axis: number): Terms {
    const [x0, y0] = pointOfNode(this.grid, this.anchor);
    const lever = (axis === 0 ? y0 - y : x - x0) / this.span;
    return [
      [2 * this.anchor + axis, 1],
      ...this.rotation.map(([component, weight]) => [component, lever * weight] as const),
    ];
  }

  /** The sums that must vanish for the nodes to follow the body. */
  relations(): Terms[] {
    return [...this.nodes].flatMap((node) =>
      [0, 1].map((axis): Terms => [
        [2 * node + axis, 1],
        ...this.motionAt(pointOfNode(this.grid, node), axis).map(
          ([component, weight]) => [component, -weight] as const,
        ),
      ]),
    );
  }

  /** Nodal forces that have the resultant of `force`, and no moment about the centre. */
  spread(force: Point, visit: (node: number, share: Point) => void): void {
    const { grid, nodes, center } = this;
    const [x0, y0] = centroidOf(grid, nodes);
    const inertia = nodes.reduce(
      (total, node) => total + distance(pointOfNode(grid, node), [x0, y0]) ** 2,
      0,
    );
    const twist =
      this.turns && inertia > 0 ? ((center[0] - x0) * force[1] - (center[1] - y0) * force[0]) / inertia : 0;
    for (const node of nodes) {
      const [x, y] = pointOfNode(grid, node);
      visit(node, [force[0] / nodes.length - twist * (y - y0), force[1] / nodes.length + twist * (x - x0)]);
    }
  }
}
