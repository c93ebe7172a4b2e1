import type { Point } from '../../solver/geometry/curve';

/** Where an event is, in pixels from the viewport's upper left corner. */
export function pixelOf({ clientX, clientY }: MouseEvent): Point {
  const { left, top } = (document.getElementById('viewport') as HTMLElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}
