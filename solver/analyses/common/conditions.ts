import * as z from 'zod';
import { exactlyOne, named, places, quantity, refuse } from '../../deck/schema';
import type { Scope } from '../../deck/scope';
import type { DimensionName } from '../../deck/units';

export const AXES = ['x', 'y'] as const;

/** Components by axis, undefined where left out. */
function vector(scope: Scope, dimension: DimensionName) {
  const component = quantity(scope, dimension).optional();
  return z
    .strictObject({ x: component, y: component })
    .meta({ example: '{x: ..., y: ...}' })
    .transform((given, context) => {
      const components = AXES.map((axis) => given[axis]);
      if (context.issues.length > 0 || components.some((value) => value !== undefined)) return components;
      return refuse(context, 'No component is given.', 'Give x, y or both.');
    });
}

export function conditionsSchema(scope: Scope) {
  return named(
    z
      .strictObject({
        on: places().describe('Where it acts.'),
        displacement: vector(scope, 'length')
          .optional()
          .describe('Components that are held at these values.'),
        traction: vector(scope, 'stress').optional().describe('Force per area of an edge.'),
        force: vector(scope, 'force').optional().describe('A total force, spread evenly.'),
        pressure: quantity(scope, 'stress')
          .optional()
          .describe('Normal to an edge. Positive pushes inwards.'),
      })
      .superRefine((condition, context) => {
        // A support may carry a load, as a roller that is pushed along its edge does.
        const { displacement, ...loads } = condition;
        const hasLoad = [loads.traction, loads.force, loads.pressure].some((load) => load !== undefined);
        if (!displacement && !hasLoad)
          exactlyOne(['displacement', 'traction', 'force', 'pressure'], 'condition')(condition, context);
      }),
  );
}

export type Condition = z.output<ReturnType<typeof conditionsSchema>>[number];
