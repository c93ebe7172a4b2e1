// From the arrays of a frame to what a picture shows.
import type { DataArray } from '../formats/vtu';
import { type Grid, boundsOfGrid } from '../mesh/mesh';
import { type Scale, roundStep } from './colour-maps';
import { largestOf } from './fields';

const MAGNITUDE = 'magnitude';
/** These vanish in a plane model of isotropic material, and are offered only where they do not. */
const OUT_OF_PLANE = /^(z|[xy]z|z[xy])$/;
/** A deformed shape is drawn with its largest displacement at up to this share of its size. */
const VISIBLE_DISPLACEMENT = 0.08;

export function componentsOf({ name, components, values }: DataArray): string[] {
  const isZero = (c: number): boolean => {
    for (let k = c; k < values.length; k += components.length) if (values[k] !== 0) return false;
    return true;
  };
  const offered = components.filter((component, c) => !OUT_OF_PLANE.test(component) || !isZero(c));
  return name === 'displacement' ? [MAGNITUDE, ...offered] : offered;
}

export function valuesOf({ components, values }: DataArray, component = ''): Float32Array {
  const width = Math.max(1, components.length);
  const at = Math.max(0, components.indexOf(component));
  return new Float32Array(values.length / width).map((_, node) =>
    component === MAGNITUDE
      ? Math.hypot(values[3 * node], values[3 * node + 1], values[3 * node + 2])
      : values[width * node + at],
  );
}

export function rangeOf(values: Float32Array): { low: number; high: number } {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return { low, high };
}

/** Damage always runs from 0 to 1. A field with much of both signs has zero in the middle. */
export function scaleFor(field: string, values: Float32Array): Scale {
  if (field === 'damage') return { map: 'sequential', low: 0, high: 1 };
  const { low, high } = rangeOf(values);
  const largest = Math.max(-low, high);
  return Math.min(-low, high) > 0.25 * largest
    ? { map: 'diverging', low: -largest, high: largest }
    : { map: 'sequential', low, high };
}

export function deform(grid: Grid, displacement: DataArray): { coordinates: Float64Array; scale: number } {
  const largest = largestOf(displacement);
  const scale =
    largest > 0 ? Math.max(1, roundStep((VISIBLE_DISPLACEMENT * boundsOfGrid(grid).extent) / largest)) : 1;
  return {
    scale,
    coordinates: grid.coordinates.map((x, k) => x + scale * displacement.values[3 * (k >> 1) + (k & 1)]),
  };
}
