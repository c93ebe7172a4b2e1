import { type Arrangement, VOID } from './arrangement';
import type { Point } from './curve';

/** A place where elastic stresses are singular. */
export interface Notch {
  readonly vertex: number;
  readonly point: Point;
  /** The end of a crack; otherwise a re-entrant corner. */
  readonly isTip: boolean;
}

const REENTRANT_FROM = (200 * Math.PI) / 180;

/** Crack tips, kinks and re-entrant corners: the vertices round which material spans well over a half turn. */
export function findNotches({ vertices, pieces }: Arrangement): Notch[] {
  const spokes = new Map<number, { angle: number; materialFollows: boolean }[]>();
  for (const { curve, range, ends, left, right, crack } of pieces) {
    if (!crack && left !== VOID && right !== VOID) continue;
    ends.forEach((vertex, end) => {
      // A chord, not the tangent, so that curves which touch still come in the right order.
      const [x, y] = curve.at(range[end] + 1e-3 * (range[1 - end] - range[end]));
      const [x0, y0] = curve.at(range[end]);
      const spoke = {
        angle: Math.atan2(y - y0, x - x0),
        materialFollows: (end === 0 ? left : right) !== VOID,
      };
      spokes.set(vertex, [...(spokes.get(vertex) ?? []), spoke]);
    });
  }
  return [...spokes].flatMap(([vertex, around]) => {
    around.sort((a, b) => a.angle - b.angle);
    const opening = (i: number): number =>
      (around[i + 1]?.angle ?? around[0].angle + 2 * Math.PI) - around[i].angle;
    const singular = around.some(({ materialFollows }, i) => materialFollows && opening(i) > REENTRANT_FROM);
    return singular ? [{ vertex, point: vertices[vertex], isTip: around.length === 1 }] : [];
  });
}
