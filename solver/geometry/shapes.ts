import { cosDegrees, sinDegrees } from '../deck/arithmetic';
import {
  type Box,
  type Curve,
  Ellipse,
  Line,
  type Point,
  boxAround,
  cornersOf,
  distanceTo,
  extentOf,
  turn,
} from './curve';
import { intersect } from './intersections';

export interface Edge {
  /** Runs with the inside of its shape on the left. */
  readonly curve: Curve;
  /** Such as `top`. Every edge also belongs to `boundary`. */
  readonly part?: string;
}

export interface Outline {
  readonly edges: readonly Edge[];
  contains(point: Point): boolean;
}

/** A region that covers the shapes before it, or with `cut` removes them. */
export interface Shape {
  readonly name: string;
  readonly cut: boolean;
  readonly outline: Outline;
}

export interface Crack {
  readonly name: string;
  readonly path: readonly Point[];
}

export interface Geometry {
  readonly shapes: readonly Shape[];
  readonly cracks: readonly Crack[];
}

export const RECTANGLE_PARTS = ['bottom', 'right', 'top', 'left'];
export const edgeName = (index: number): string => `edge${index + 1}`;

export const linesAround = (points: readonly Point[]): Line[] =>
  points.map((point, i) => new Line(point, points[(i + 1) % points.length]));

export function polygon(points: readonly Point[], partName = edgeName): Outline {
  const lines = linesAround(points);
  const anticlockwise = lines.reduce((area, { from, to }) => area + turn(points[0], from, to), 0) > 0;
  return {
    edges: lines.map((line, i) => ({
      curve: anticlockwise ? line : new Line(line.to, line.from),
      part: partName(i),
    })),
    contains(point) {
      let inside = false;
      for (const { from, to } of lines) {
        const straddles = from[1] > point[1] !== to[1] > point[1];
        if (straddles && turn(from, to, point) > 0 === to[1] > from[1]) inside = !inside;
      }
      return inside;
    },
  };
}

export function rectangle(low: Point, size: Point): Outline {
  return polygon(cornersOf({ low, high: [low[0] + size[0], low[1] + size[1]] }), (i) => RECTANGLE_PARTS[i]);
}

export function ellipse(center: Point, radii: Point, degrees = 0): Outline {
  const curve = new Ellipse(center, radii, [cosDegrees(degrees), sinDegrees(degrees)]);
  return { edges: [{ curve }], contains: (point) => curve.offset(point) < 0 };
}

export function boundsOf(shapes: readonly Shape[]): Box {
  return boxAround(
    shapes.flatMap(({ outline }) => outline.edges.flatMap(({ curve }) => cornersOf(curve.bounds))),
  );
}

/** Places closer than this are one place. */
export const toleranceFor = (bounds: Box): number => 1e-7 * extentOf(bounds);

/** Two edges of a polygon that cross, touch or double back, if there are any. */
export function selfContact(points: readonly Point[]): [number, number] | undefined {
  const tolerance = toleranceFor(boxAround(points));
  const lines = linesAround(points);
  const count = lines.length;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < count; j++) {
      if (j === i) continue;
      const endsOnIt = (j + 1) % count !== i && distanceTo(lines[i], lines[j].to) <= tolerance;
      if (endsOnIt || (j > i && intersect(lines[i], lines[j], tolerance).length > 0))
        return [Math.min(i, j), Math.max(i, j)];
    }
  }
  return undefined;
}
