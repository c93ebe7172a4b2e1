import * as z from 'zod';
import { POSITIVE, named, places, quantity, refuse } from '../deck/schema';
import type { Scope } from '../deck/scope';
import { factorDense } from '../linalg/dense';
import { isotropic } from './elasticity';

function stiffnessSchema(scope: Scope) {
  const row = z.array(quantity(scope, 'stress')).length(6).meta({ example: 'six numbers' });
  return z
    .array(row)
    .length(6)
    .meta({ example: 'six rows of six numbers, in the order xx, yy, zz, yz, zx, xy' })
    .transform((rows, context) => {
      const slack = 1e-6 * Math.max(...rows.flat().map(Math.abs));
      for (let k = 0; k < 36; k++) {
        const [i, j] = [Math.floor(k / 6), k % 6];
        if (j >= i || Math.abs(rows[i][j] - rows[j][i]) <= slack) continue;
        const cause = `The stiffness is not symmetric: this is ${rows[i][j]}, and its mirror image is ${rows[j][i]}.`;
        return refuse(context, cause, 'Write both triangles of the matrix.', [i, j]);
      }
      const stiffness = Float64Array.from(
        rows.flatMap((entries, i) => entries.map((x, j) => (x + rows[j][i]) / 2)),
      );
      if (factorDense(stiffness.slice(), 6)) return stiffness;
      return refuse(
        context,
        'The stiffness is not positive definite, so some strain would release energy.',
        'Check its entries and their order.',
      );
    });
}

export function materialsSchema(scope: Scope) {
  const poissonAdvice = 'Most metals are near 0.3. For a nearly incompressible material use 0.49.';
  const material = z
    .strictObject({
      E: quantity(scope, 'stress', POSITIVE).optional().describe("Young's modulus."),
      nu: quantity(scope, 'number', { above: -1, below: 0.5, advice: poissonAdvice })
        .optional()
        .describe("Poisson's ratio."),
      stiffness: stiffnessSchema(scope)
        .optional()
        .describe('An anisotropic stiffness, in place of E and nu.'),
      Gc: quantity(scope, 'toughness', POSITIVE).optional().describe('The critical energy release rate.'),
      strength: quantity(scope, 'stress', POSITIVE).optional().describe('The tensile strength.'),
      density: quantity(scope, 'density', POSITIVE).optional().describe('Mass per volume.'),
      on: places(0).optional().describe('Its regions. Left out, it takes all that are left.'),
    })
    .transform(({ E, nu, stiffness, ...others }, context) => {
      if (stiffness && (E !== undefined || nu !== undefined)) {
        return refuse(
          context,
          'This material has a stiffness as well as E or nu.',
          'Keep the stiffness, or keep E and nu.',
        );
      }
      if (stiffness) return { ...others, elasticity: { stiffness, lame: undefined } };
      if (E !== undefined && nu !== undefined) return { ...others, elasticity: isotropic(E, nu) };
      if (context.issues.length > 0) return z.NEVER;
      return refuse(
        context,
        `This material has no "${E === undefined ? 'E' : 'nu'}".`,
        'Give it both E and nu, or a 6 x 6 stiffness.',
      );
    });
  return named(material);
}

export type MaterialDefinition = z.output<ReturnType<typeof materialsSchema>>[number];
