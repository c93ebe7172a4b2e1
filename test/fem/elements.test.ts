import { describe, expect, test } from 'vitest';
import { block, expectClose, solve } from '../support/solve';

const [E, nu] = [1000, 0.3];
const materials = { solid: { E, nu } };
const ELEMENTS = [
  ['tri3', 1],
  ['tri6', 2],
  ['quad4', 1],
  ['quad8', 2],
  ['quad9', 2],
];

describe.each(ELEMENTS)('%s', (element, order) => {
  test.each(['plane-strain', 'plane-stress'])('passes the patch test in %s', (model) => {
    const [xx, yy, xy] = [3, -2, 1.5];
    const { grid, fields } = solve({
      model,
      thickness: 2,
      // The inner shape only distorts the mesh.
      geometry: {
        shapes: {
          plate: block(2, 1),
          inner: {
            polygon: {
              points: [
                [0.3, 0.2],
                [1.7, 0.35],
                [0.9, 0.8],
              ],
            },
          },
        },
      },
      sets: { pin: { point: [0, 0] }, roller: { point: [2, 0] } },
      mesh: { element, size: 0.3, mapped: false },
      materials,
      conditions: {
        pin: { on: 'pin', displacement: { x: 0, y: 0 } },
        roller: { on: 'roller', displacement: { y: 0 } },
        right: { on: 'plate.right', traction: { x: xx, y: xy } },
        left: { on: 'plate.left', traction: { x: -xx, y: -xy } },
        top: { on: 'plate.top', traction: { x: xy, y: yy } },
        bottom: { on: 'plate.bottom', traction: { x: -xy, y: -yy } },
      },
    });
    const zz = model === 'plane-strain' ? nu * (xx + yy) : 0;
    const [exx, eyy, shear] = [(xx - nu * (yy + zz)) / E, (yy - nu * (xx + zz)) / E, (2 * (1 + nu) * xy) / E];
    const energy = (xx * exx + yy * eyy + xy * shear) / 2;
    for (let node = 0; 2 * node < grid.coordinates.length; node++) {
      const [x, y] = grid.coordinates.subarray(2 * node);
      [exx * x + shear * y, eyy * y].forEach((u, i) =>
        expectClose(fields.displacement[3 * node + i], u, 0, 1e-12),
      );
      [xx, yy, zz, xy].forEach((stress, i) => expectClose(fields.stress[6 * node + i], stress, 1e-6, 1e-9));
      // Σ_ij = ψ δ_ij - u_k,i σ_kj, in which xy and yx differ.
      const eshelby = {
        0: energy - exx * xx,
        1: -exx * xy,
        3: -shear * xx - eyy * xy,
        4: energy - shear * xy - eyy * yy,
      };
      for (const [i, value] of Object.entries(eshelby))
        expectClose(fields['eshelby-stress'][9 * node + Number(i)], value, 1e-6);
    }
  });

  test(`converges at order ${2 * order} in the energy of Lamé's cylinder`, () => {
    const [a, b, p] = [1, 2, 10];
    const innerDisplacement = (((1 + nu) * p * a) / (E * (b * b - a * a))) * ((1 - 2 * nu) * a * a + b * b);
    const exact = (p * innerDisplacement * Math.PI * a) / 4;
    const [coarse, fine] = [0.12, 0.03].map((size) => {
      const { last, grid } = solve({
        geometry: {
          shapes: {
            wall: { circle: { center: [0, 0], radius: b } },
            bore: { circle: { center: [0, 0], radius: a }, cut: true },
            rest: {
              polygon: {
                points: [
                  [0, 0],
                  [3, 0],
                  [3, -3],
                  [-3, -3],
                  [-3, 3],
                  [0, 3],
                ],
              },
              cut: true,
            },
          },
        },
        // Quadrilaterals are mapped: quad8 has its full order only on near-parallelograms.
        mesh: { element, size },
        materials,
        conditions: {
          foot: { on: 'rest.edge1', displacement: { y: 0 } },
          side: { on: 'rest.edge6', displacement: { x: 0 } },
          fluid: { on: 'bore', pressure: p },
        },
      });
      return { error: Math.abs(last['elastic-energy'] / exact - 1), h: grid.types.length ** -0.5 };
    });
    const rate = Math.log(coarse.error / fine.error) / Math.log(coarse.h / fine.h);
    expect(rate).toBeGreaterThan(2 * order - 0.3);
    expect(rate).toBeLessThan(2 * order + 0.6);
  });
});
