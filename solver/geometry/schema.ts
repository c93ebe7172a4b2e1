import * as z from 'zod';
import { POSITIVE, box, exactlyOne, named, pairOf, point, quantity, refuse } from '../deck/schema';
import type { Scope } from '../deck/scope';
import { entriesAt, valueAt } from '../deck/source';
import { type Point, distance } from './curve';
import { RECTANGLE_PARTS, edgeName, ellipse, polygon, rectangle, selfContact } from './shapes';

const KINDS = ['rectangle', 'circle', 'ellipse', 'polygon'] as const;

function checkRepeats(points: readonly Point[], context: z.RefinementCtx): void {
  const repeated = points.findIndex((next, i) => i > 0 && distance(points[i - 1], next) === 0);
  if (repeated > 0)
    refuse(context, 'This point repeats the one before it.', 'Remove it, or move it.', [repeated]);
}

function pointList(scope: Scope, least: number) {
  return z
    .array(point(scope))
    .min(least)
    .meta({ example: '[[x1, y1], [x2, y2], ...]' })
    .transform((points, context) => {
      checkRepeats(points, context);
      return points;
    });
}

function polygonPoints(scope: Scope) {
  return pointList(scope, 3).transform((given, context) => {
    // Many people close the outline themselves.
    const points = distance(given[0], given[given.length - 1]) === 0 ? given.slice(0, -1) : given;
    const contact = points.length < 3 ? [0, 1] : selfContact(points);
    if (!contact) return points;
    const [first, second] = contact.map(edgeName);
    return refuse(
      context,
      `The polygon's ${first} and ${second} cross or touch.`,
      'List the points in their order round the outline.',
    );
  });
}

function shapeSchema(scope: Scope) {
  const size = quantity(scope, 'length', POSITIVE);
  const center = point(scope).describe('The centre.');
  return z
    .strictObject({
      rectangle: z
        .strictObject({
          corner: point(scope).describe('The lower left corner.'),
          size: pairOf(size, '[width, height]').describe('Width and height.'),
        })
        .transform((shape) => rectangle(shape.corner, shape.size))
        .optional(),
      circle: z
        .strictObject({ center, radius: size.describe('The radius.') })
        .transform((shape) => ellipse(shape.center, [shape.radius, shape.radius]))
        .optional(),
      ellipse: z
        .strictObject({
          center,
          radii: pairOf(size, '[a, b]').describe('The two half axes.'),
          angle: quantity(scope, 'angle').default(0).describe('From x to the first axis, anticlockwise.'),
        })
        .transform((shape) => ellipse(shape.center, shape.radii, shape.angle))
        .optional(),
      polygon: z
        .strictObject({ points: polygonPoints(scope).describe('The corners, in order.') })
        .transform((shape) => polygon(shape.points))
        .optional(),
      cut: z.boolean().default(false).describe('Removes what lies under the shape.'),
    })
    .superRefine(exactlyOne(KINDS, 'shape'))
    .transform((shape) => ({ cut: shape.cut, outline: KINDS.flatMap((kind) => shape[kind] ?? [])[0] }));
}

export function geometrySchema(scope: Scope) {
  return z.strictObject({
    shapes: named(shapeSchema(scope)).describe('Regions, in order. Each covers what lies under it.'),
    cracks: named(z.strictObject({ path: pointList(scope, 2).describe('The points along the crack.') }))
      .default([])
      .describe('Sharp slits.'),
  });
}

export function setsSchema(scope: Scope) {
  return named(
    z
      .strictObject({
        point: point(scope).optional().describe('One node. The mesher puts it there.'),
        box: box(scope).optional().describe('The nodes, outer edges and elements in a box.'),
      })
      .superRefine(exactlyOne(['point', 'box'], 'set')),
  );
}

export type SetDefinition = z.output<ReturnType<typeof setsSchema>>[number];

/**
 * The names that a deck's geometry and sets define, each with the path of its definition. It reads
 * the plain data, so that references can be checked even while a definition has a fault.
 */
export function definedNames(data: unknown): { name: string; path: string[]; parts: string[] }[] {
  const partsOfShape = (shape: unknown): string[] => {
    const points = valueAt(shape, ['polygon', 'points']);
    if (Array.isArray(points)) return points.map((_, i) => edgeName(i));
    return valueAt(shape, ['circle']) || valueAt(shape, ['ellipse']) ? [] : RECTANGLE_PARTS;
  };
  const under = (section: string[], partsOf: (entry: unknown) => string[]) =>
    entriesAt(data, section).map(([name, entry]) => ({
      name,
      path: [...section, name],
      parts: partsOf(entry),
    }));
  return [
    ...under(['geometry', 'shapes'], (shape) => ['boundary', ...partsOfShape(shape)]),
    ...under(['geometry', 'cracks'], () => ['start', 'end']),
    ...under(['sets'], () => []),
  ];
}
