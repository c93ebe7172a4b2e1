import { describe, expect, test } from 'vitest';
import { isotropic } from '../../solver/materials/elasticity';
import { MaterialPoint, createMaterial } from '../../solver/materials/material';
import { expectClose } from '../support/solve';

const elasticity = isotropic(210, 0.3);
const { lambda, mu } = elasticity.lame;

// xx, yy, zz, yz, zx, xy. Plane models take xx, yy and xy.
const SMOOTH = {
  general: [0.7, -0.4, 0.15, 0.3, -0.2, 0.5],
  'equal eigenvalues in tension': [0.6, 0.6, 0.6, 0, 0, 0],
  'equal eigenvalues in compression': [-0.6, -0.6, -0.6, 0, 0, 0],
  'two equal eigenvalues': [0.5, 0.5, -0.3, 0, 0, 0],
  'nearly equal eigenvalues': [0.5, 0.5 + 1e-13, -0.3, 0, 0, 1e-14],
  'mostly compression': [0.2, -0.9, -0.1, 0.1, 0, 0.3],
};
/** Here the stress has a kink, and the tangent is one of the one-sided ones. */
const KINKED = {
  zero: [0, 0, 0, 0, 0, 0],
  'pure shear': [0, 0, 0, 0, 0, 0.8],
  'uniaxial strain': [0.5, 0, 0, 0, 0, 0],
};
const STEP = 1e-6;

function respond(material, strain, degradation = 0.3) {
  const point = new MaterialPoint(strain.length);
  point.strain.set(strain);
  point.degradation = degradation;
  material.respond(point, true);
  return point;
}

const cases = ['none', 'volumetric-deviatoric', 'spectral'].flatMap((split) =>
  ['plane-strain', 'plane-stress', 'solid'].flatMap((idealization) =>
    [true, false].map((splitsStress) => ({ split, idealization, splitsStress })),
  ),
);

describe.each(cases)('$split, $idealization, stress split: $splitsStress', (recipe) => {
  const material = createMaterial({ ...recipe, elasticity });
  const own = (full) => (recipe.idealization === 'solid' ? full : [full[0], full[1], full[5]]);
  const shifted = (strain, i, by) => respond(material, strain.with(i, strain[i] + by));

  test.each(Object.entries({ ...SMOOTH, ...KINKED }))(
    'the stress is the gradient of the energy at %s',
    (_, full) => {
      const strain = own(full);
      const slope = (i) => (shifted(strain, i, STEP).energy - shifted(strain, i, -STEP).energy) / (2 * STEP);
      respond(material, strain).stress.forEach((stress, i) => expectClose(stress, slope(i), 1e-7, 1e-4));
    },
  );

  test.each(Object.entries(SMOOTH))('the tangent is the gradient of the stress at %s', (_, full) => {
    const strain = own(full);
    respond(material, strain).tangent.forEach((entry, k) => {
      const [i, j] = [Math.floor(k / strain.length), k % strain.length];
      expectClose(
        entry,
        (shifted(strain, j, STEP).stress[i] - shifted(strain, j, -STEP).stress[i]) / (2 * STEP),
        1e-6,
        1e-5,
      );
    });
  });

  test.each(Object.entries(KINKED))(
    'the tangent at %s lies between the broken and the intact one',
    (_, full) => {
      const strain = own(full);
      const [point, intact] = [respond(material, strain), respond(material, strain, 1)];
      const times = (matrix, v) =>
        v.map((_, i) => v.reduce((sum, x, j) => sum + matrix[i * v.length + j] * x, 0));
      times(point.tangent, strain).forEach((stress, i) => expectClose(stress, point.stress[i], 1e-12, 1e-12));
      for (const direction of Object.values(SMOOTH).map(own)) {
        const [along, intactAlong] = [point, intact].map(({ tangent }) =>
          times(tangent, direction).reduce((sum, x, i) => sum + x * direction[i], 0),
        );
        expect(along / intactAlong).toBeGreaterThanOrEqual(0.3 - 1e-12);
        expect(along / intactAlong).toBeLessThanOrEqual(1 + 1e-12);
      }
    },
  );
});

test.each([
  ['spectral', 'plane-strain', [0.5, -0.2, 0], (lambda / 2) * 0.3 ** 2 + mu * 0.5 ** 2],
  ['spectral', 'plane-strain', [0, 0, 0.8], mu * 0.4 ** 2],
  ['spectral', 'plane-stress', [-0.7, 0, 0], mu * 0.3 ** 2],
  ['volumetric-deviatoric', 'plane-strain', [-0.3, -0.3, 0], mu * (0.1 ** 2 + 0.1 ** 2 + 0.2 ** 2)],
  ['volumetric-deviatoric', 'plane-strain', [0.5, 0, 0], (lambda / 2 + mu) * 0.5 ** 2],
])('the driving energy of %s in %s at %j is its closed form', (split, idealization, strain, expected) => {
  const material = createMaterial({ split, idealization, elasticity, splitsStress: false });
  expectClose(material.drivingEnergy(respond(material, strain)), expected, 1e-12);
});
