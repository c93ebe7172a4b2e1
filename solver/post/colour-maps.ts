import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';

/** Each from 0 to 1. */
export type Rgb = readonly [red: number, green: number, blue: number];

const MAPS = {
  sequential: interpolateViridis,
  diverging: (share: number) => interpolateRdBu(1 - share),
};

/** A colour map, spread over a range of values. */
export interface Scale {
  readonly map: keyof typeof MAPS;
  readonly low: number;
  readonly high: number;
}

/** Reads #rgb, #rrggbb and rgb(r, g, b). */
export function parseColour(text: string): Rgb {
  const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text;
  const [red, green, blue] = text.startsWith('#')
    ? [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16))
    : (text.match(/\d+/g) ?? []).map(Number);
  return [red / 255, green / 255, blue / 255];
}

export const coloursOf = (map: Scale['map'], count: number): Rgb[] =>
  Array.from({ length: count }, (_, i) => parseColour(MAPS[map](i / (count - 1))));

/** The largest of 1, 2 and 5 times a power of ten that is at most `limit`. */
export function roundStep(limit: number): number {
  const power = Math.floor(Math.log10(limit) + 1e-12);
  return Number(`${[5, 2].find((digit) => digit * 10 ** power <= limit) ?? 1}e${power}`);
}

/** Both ends of the range, and the round values that keep clear of them. `share` runs from 0 to 1. */
export function ticksOf({ low, high }: Scale): { value: number; share: number }[] {
  if (!(high - low > 1e-6 * Math.abs(high))) return [{ value: low, share: 0 }];
  const step = roundStep((high - low) / 3.5);
  const inner = Array.from({ length: 10 }, (_, i) => (Math.ceil(low / step) + i) * step + 0)
    .map((value) => ({ value, share: (value - low) / (high - low) }))
    .filter(({ share }) => share > 0.08 && share < 0.92);
  return [{ value: low, share: 0 }, ...inner, { value: high, share: 1 }];
}
