import { Arc, type Curve, type Ellipse, Line, type Point, distanceTo, turn } from './curve';

function crossLines(a: Line, b: Line, tolerance: number): Point[] {
  // Lines that end on each other, or overlap, meet at their ends. Those are vertices already.
  const endsOn = (line: Line, other: Line): boolean =>
    [line.from, line.to].some((end) => distanceTo(other, end) <= tolerance);
  if (endsOn(a, b) || endsOn(b, a)) return [];
  const before = turn(b.from, b.to, a.from);
  const after = turn(b.from, b.to, a.to);
  if (before * after >= 0 || turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) >= 0) return [];
  const point = a.at(before / (before - after));
  return distanceTo(b, point) <= tolerance ? [point] : [];
}

function crossLineAndEllipse(line: Line, ellipse: Ellipse, tolerance: number): Point[] {
  const unit = new Line(ellipse.toUnitCircle(line.from), ellipse.toUnitCircle(line.to));
  const [du, dv] = unit.velocity();
  const nearest = -(unit.from[0] * du + unit.from[1] * dv) / (du * du + dv * dv);
  const offset = ellipse.offset(line.at(nearest));
  if (offset > tolerance) return [];
  const [u, v] = unit.at(nearest);
  const half = Math.sqrt((1 - u * u - v * v) / (du * du + dv * dv));
  const parameters = offset >= -tolerance ? [nearest] : [nearest - half, nearest + half];
  return parameters.filter((t) => t >= 0 && t <= 1).map((t) => line.at(t));
}

function bisect(f: (t: number) => number, low: number, high: number): number {
  const startsNegative = f(low) < 0;
  for (let i = 0; i < 56; i++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0 === startsNegative) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Along `a`, the level of `b` has at most four extremes. Each touches b, or has a crossing before the next. */
function crossEllipses(a: Ellipse, b: Ellipse, tolerance: number): Point[] {
  const SAMPLES = 256;
  const offset = (t: number): number => b.offset(a.at(t));
  if ([0, 1, 2, 3, 4, 5].every((t) => Math.abs(offset(t)) <= tolerance)) return [];
  const slope = (t: number): number => {
    const [u, v] = b.toUnitCircle(a.at(t));
    const [dx, dy] = a.velocity(t);
    const [du, dv] = b.toUnitCircle([b.center[0] + dx, b.center[1] + dy]);
    return u * du + v * dv;
  };
  const sample = (i: number): number => (2 * Math.PI * (i + 0.37)) / SAMPLES;
  const extremes: number[] = [];
  for (let i = 0; i < SAMPLES; i++) {
    if (slope(sample(i)) < 0 !== slope(sample(i + 1)) < 0)
      extremes.push(bisect(slope, sample(i), sample(i + 1)));
  }
  return extremes.flatMap((t, i) => {
    const next = extremes[i + 1] ?? extremes[0] + 2 * Math.PI;
    if (Math.abs(offset(t)) <= tolerance) return [a.at(t)];
    return Math.abs(offset(next)) > tolerance && offset(t) * offset(next) < 0
      ? [a.at(bisect(offset, t, next))]
      : [];
  });
}

function intersectWhole(a: Curve, b: Curve, tolerance: number): Point[] {
  if (a instanceof Line)
    return b instanceof Line ? crossLines(a, b, tolerance) : crossLineAndEllipse(a, b, tolerance);
  return b instanceof Line ? crossLineAndEllipse(b, a, tolerance) : crossEllipses(a, b, tolerance);
}

/** Where two curves cross or touch. Curves that pass within `tolerance` of each other touch at one point. */
export function intersect(a: Curve, b: Curve, tolerance: number): Point[] {
  const arcs = [a, b].filter((curve) => curve instanceof Arc);
  return intersectWhole(a, b, tolerance).filter((point) =>
    arcs.every((arc) => distanceTo(arc, point) <= 1.01 * tolerance),
  );
}
