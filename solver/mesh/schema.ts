import * as z from 'zod';
import { POSITIVE, box, exactlyOne, named, places, quantity, refuse } from '../deck/schema';
import type { Scope } from '../deck/scope';

export function meshSchema(scope: Scope) {
  const size = quantity(scope, 'length', POSITIVE);
  const refinement = z
    .strictObject({
      box: box(scope).optional().describe('The box to refine.'),
      on: places().optional().describe('The shapes, edges, cracks or sets to refine.'),
      size: size.describe('The element size there.'),
    })
    .superRefine(exactlyOne(['box', 'on'], 'refinement'));
  return z
    .strictObject({
      file: z
        .string()
        .optional()
        .describe('A Gmsh 4.1 text file, relative to the deck. It is used as it is.'),
      element: z.enum(['tri3', 'tri6', 'quad4', 'quad8', 'quad9']).optional().describe('The element type.'),
      size: size.optional().describe('The length of element edges, away from refinements.'),
      refine: named(refinement).optional().describe('Places that need smaller elements.'),
    })
    .superRefine((mesh, context) => {
      for (const key of ['element', 'size', 'refine'] as const) {
        if (mesh.file === undefined || mesh[key] === undefined) continue;
        refuse(context, `"${key}" has no effect on an imported mesh.`, `Remove "${key}", or remove "file".`, [
          key,
        ]);
      }
    });
}

export type MeshSettings = z.output<ReturnType<typeof meshSchema>>;
