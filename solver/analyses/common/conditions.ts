import * as z from 'zod';
import { exactlyOne, named, places, point, quantity, refuse, spatialQuantity } from '../../deck/schema';
import type { Scope } from '../../deck/scope';
import { RAMP, programSchema, repeat } from './programs';

export const AXES = ['x', 'y'] as const;
export const LOADS = ['traction', 'force', 'pressure', 'body-force'] as const;

/** Components by axis, undefined where left out. */
function vector<Component extends z.ZodType>(component: Component) {
  return z
    .strictObject({ x: component.optional(), y: component.optional() })
    .meta({ example: '{x: ..., y: ...}' })
    .transform((given, context) => {
      const components = AXES.map((axis) => (given as Partial<Record<string, z.output<Component>>>)[axis]);
      if (context.issues.length > 0 || components.some((value) => value !== undefined)) return components;
      return refuse(context, 'No component is given.', 'Give x, y or both.');
    });
}

export function conditionsSchema(scope: Scope) {
  return named(
    z
      .strictObject({
        on: places().describe('Where it acts.'),
        displacement: vector(spatialQuantity(scope, 'length'))
          .optional()
          .describe('Components that are held at these values. They may depend on x and y.'),
        force: vector(quantity(scope, 'force')).optional().describe('A total force, spread evenly.'),
        traction: vector(spatialQuantity(scope, 'stress'))
          .optional()
          .describe('Force per area of an edge. It may depend on x and y.'),
        pressure: spatialQuantity(scope, 'stress')
          .optional()
          .describe('Normal to an edge. Positive pushes inwards. It may depend on x and y.'),
        'body-force': vector(spatialQuantity(scope, 'force-density'))
          .optional()
          .describe('Force per volume of a region. It may depend on x and y.'),
        symmetry: z
          .boolean()
          .optional()
          .describe('The straight edge is a mirror line: it slides along itself.'),
        roller: quantity(scope, 'angle')
          .optional()
          .describe('Slides only in this direction, anticlockwise from x.'),
        rigid: z
          .enum(['pin', 'plate'])
          .optional()
          .describe(
            'Moves as one piece, which a displacement or force acts on. A pin may rotate, and a plate may not.',
          ),
        center: point(scope)
          .optional()
          .describe("Where a pin is held and loaded. Left out, its circle's centre, or else its middle."),
        program: programSchema(scope)
          .optional()
          .describe('Multiplies the values, as the load factor t runs from 0 to 1. Left out, it is t.'),
        cycles: quantity(scope, 'number', { whole: true, atLeast: 1, atMost: 1e4 })
          .default(1)
          .describe('How often the program is run through.'),
      })
      .superRefine((condition, context) => {
        if (context.issues.length > 0) return;
        const { displacement, symmetry, roller, rigid, center, program, cycles } = condition;
        // A support may carry a load, as a roller that is pushed along its edge does.
        const acts =
          displacement || symmetry || rigid || roller !== undefined || LOADS.some((load) => condition[load]);
        if (!acts)
          exactlyOne(
            ['displacement', 'force', 'traction', 'pressure', 'body-force', 'roller', 'rigid'],
            'condition',
          )(condition, context);
        if (center && rigid !== 'pin')
          refuse(context, 'Only a pin has a centre.', 'Add "rigid: pin", or remove "center".', ['center']);
        if (symmetry && rigid)
          refuse(context, 'A rigid part cannot be a mirror line as well.', 'Make a condition for each.', [
            'symmetry',
          ]);
        if (cycles > 1 && !program)
          refuse(
            context,
            'There is no program to repeat.',
            'Add one, such as "program: [[0, 0], [0.5, 1], [1, 0]]".',
            ['cycles'],
          );
      })
      .transform(({ program = RAMP, cycles, ...condition }) => ({
        ...condition,
        program: repeat(program, cycles),
      })),
  );
}

export type Condition = z.output<ReturnType<typeof conditionsSchema>>[number];
