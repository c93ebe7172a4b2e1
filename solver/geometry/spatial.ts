import Flatbush from 'flatbush';
import type { Box } from './curve';

/** Returns a search for the boxes that overlap a given one. */
export function indexBoxes(boxes: readonly Box[]): (box: Box) => number[] {
  if (boxes.length === 0) return () => [];
  const index = new Flatbush(boxes.length);
  for (const { low, high } of boxes) index.add(low[0], low[1], high[0], high[1]);
  index.finish();
  return ({ low, high }) => index.search(low[0], low[1], high[0], high[1]).sort((a, b) => a - b);
}
