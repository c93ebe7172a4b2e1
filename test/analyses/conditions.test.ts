import { describe, expect, test } from 'vitest';
import { sentence } from '../../solver/deck/diagnostics';
import { block, check, expectClose, solve } from '../support/solve';

const [E, nu] = [1000, 0.25];
const base = { model: 'plane-stress', thickness: 2, materials: { solid: { E, nu } } };
const beam = { ...base, geometry: { shapes: { beam: block(10, 2) } }, mesh: { element: 'tri6', size: 0.7 } };
const slides = {
  wall: { on: 'beam.left', symmetry: true },
  corner: { on: 'beam.bottom-left', displacement: { y: 0 } },
};
const at = (axis, x, y) => ({ displacement: axis, at: [x, y] });

test('a traction that varies in space bends a beam exactly', () => {
  const { last } = solve({
    ...beam,
    parameters: { half: '1 mm' },
    conditions: { ...slides, bend: { on: 'beam.right', traction: { x: '3 MPa * (y - half)/half' } } },
    probes: { tip: at('y', 10, 0), fibre: { stress: 'xx', at: [5, 2] } },
  });
  expectClose(last.tip, (-3 * 10 ** 2) / (2 * E), 1e-9);
  expectClose(last.fibre, 3, 1e-6);
});

test('a displacement that varies in space imposes its strain', () => {
  const { last } = solve({
    ...beam,
    conditions: { all: { on: 'beam.boundary', displacement: { x: '0.002*y', y: 0 } } },
    probes: { shear: { stress: 'xy', at: [3, 1] } },
  });
  expectClose(last.shear, (0.002 * E) / (2 * (1 + nu)), 1e-6);
});

test('a bar stretches under a body force', () => {
  const { last } = solve({
    ...beam,
    materials: { solid: { E, nu: 0 } },
    conditions: { ...slides, weight: { on: 'beam', 'body-force': { x: '500 MN/m^3' } } },
    probes: { tip: at('x', 10, 1), wall: { reaction: 'x', on: 'beam.left' } },
  });
  expectClose(last.tip, (0.5 * 10 ** 2) / (2 * E), 1e-9);
  expectClose(last.wall, -0.5 * 40, 1e-9);
});

test('an inclined roller pushes along its normal', () => {
  const { last } = solve({
    ...beam,
    conditions: {
      pin: { on: 'beam.bottom-left', displacement: { x: 0, y: 0 } },
      ramp: { on: 'beam.bottom-right', roller: 30 },
      load: { on: 'beam.top', force: { y: -8 } },
    },
    probes: {
      up: { reaction: 'y', on: 'beam.bottom-right' },
      along: { reaction: 'x', on: 'beam.bottom-right' },
      u: at('x', 10, 0),
      v: at('y', 10, 0),
    },
  });
  expectClose(last.up, 4, 1e-8);
  expectClose(last.along, -4 / Math.sqrt(3), 1e-8);
  expectClose(last.v, last.u / Math.sqrt(3), 1e-9);
});

test("a wedge with two mirror lines is Lamé's cylinder", () => {
  const [c, s] = [Math.cos(0.6), Math.sin(0.6)];
  const sector = {
    polygon: {
      points: [
        [1, 0],
        [2, 0],
        [2 * c, 2 * s],
        [c, s],
      ],
      arcs: { edge2: { radius: 2 }, edge4: { radius: -1 } },
    },
  };
  const { last } = solve({
    ...base,
    geometry: { shapes: { sector } },
    conditions: {
      mirrors: { on: ['sector.edge1', 'sector.edge3'], symmetry: true },
      fluid: { on: 'sector.edge4', pressure: 6 },
    },
    probes: { bore: at('x', 1, 0) },
  });
  expectClose(last.bore, (6 / E) * (5 / 3 + nu), 1e-4);
});

describe('rigid parts', () => {
  const lever = (rigid, load) =>
    solve({
      ...beam,
      materials: { solid: { E, nu: 0 } },
      conditions: {
        clamp: { on: 'beam.left', displacement: { x: 0, y: 0 } },
        end: { on: 'beam.right', ...rigid, ...load },
      },
      probes: { top: at('x', 10, 2), bottom: at('x', 10, 0) },
    }).last;

  test('a pin that is pulled off the axis turns as beam theory says', () => {
    const last = lever({ rigid: 'pin', center: [10, 1.5] }, { force: { x: 12 } });
    const [area, inertia] = [4, 4 / 3];
    expectClose((last.top + last.bottom) / 2, (12 * 10) / (E * area), 1e-9);
    expectClose((last.top - last.bottom) / 2, (12 * 0.5 * 10) / (E * inertia), 1e-9);
    expectClose(last['applied-load'] * last['applied-displacement'], 2 * last['elastic-energy'], 1e-9);
  });

  test('a plate does not turn', () => {
    const [pin, plate] = ['pin', 'plate'].map((rigid) => lever({ rigid }, { displacement: { y: 0.1 } }));
    expectClose(plate.top, plate.bottom, 0, 1e-14);
    // Timoshenko's beam, free and guided at its end.
    const shear = 10 / ((5 / 6) * (E / 2) * 4);
    expectClose(pin['applied-load'], 0.1 / (1000 / (3 * E * (4 / 3)) + shear), 0.005);
    expectClose(plate['applied-load'], 0.1 / (1000 / (12 * E * (4 / 3)) + shear), 0.01);
  });

  const hole = (x, y) => ({ circle: { center: [x, y], radius: 0.4 }, cut: true });
  const link = { ...beam, geometry: { shapes: { beam: block(10, 2), a: hole(1, 0.6), b: hole(9, 1.4) } } };

  test('a link between two pins carries its load along the line of their centres', () => {
    const { last } = solve({
      ...link,
      conditions: {
        a: { on: 'a', rigid: 'pin', displacement: { x: 0, y: 0 } },
        b: { on: 'b', rigid: 'pin', displacement: { x: 0.01, y: 0 } },
      },
      probes: { x: { reaction: 'x', on: 'b' }, y: { reaction: 'y', on: 'b' } },
    });
    expectClose(last.y / last.x, 0.1, 1e-8);
    expectClose(last['applied-load'], last.x, 1e-12);
  });

  test('a rigid region moves as one, with no stress in it', () => {
    const shapes = { beam: block(10, 2), cap: { rectangle: { corner: [8, 0], size: [2, 2] } } };
    const { last } = solve({
      ...beam,
      geometry: { shapes },
      materials: { solid: { E, nu: 0 } },
      conditions: { ...slides, cap: { on: 'cap', rigid: 'plate', force: { x: 20 } } },
      probes: { tip: at('x', 10, 2), inside: { stress: 'xx', at: [9.5, 1] } },
    });
    expectClose(last.tip, (20 * 8) / (4 * E), 1e-9);
    expectClose(last.inside, 0, 0, 1e-9);
  });

  test('supports on some nodes of a rigid part report all that they carry', () => {
    const { last } = solve({
      ...beam,
      geometry: { shapes: { beam: block(10, 2), foot: block(10, 0.5) } },
      conditions: {
        stiff: { on: 'foot', rigid: 'pin' },
        left: { on: 'foot.bottom-left', displacement: { x: 0, y: 0 } },
        right: { on: 'foot.bottom-right', roller: 45 },
        load: { on: 'beam.top', traction: { y: '-0.3*x' } },
      },
      probes: Object.fromEntries(
        ['left', 'right'].flatMap((side) =>
          ['x', 'y'].map((axis) => [side + axis, { reaction: axis, on: `foot.bottom-${side}` }]),
        ),
      ),
    });
    Object.entries({ leftx: 20, lefty: 10, rightx: -20, righty: 20 }).forEach(([name, force]) =>
      expectClose(last[name], force, 1e-8),
    );
  });

  test('one pin leaves the body free to rotate', () => {
    const { errors } = check({
      ...link,
      conditions: {
        a: { on: 'a', rigid: 'pin', displacement: { x: 0, y: 0 } },
        b: { on: 'b', force: { x: 1 } },
      },
    });
    expect(errors.map(sentence)).toEqual([expect.stringMatching(/free to rotate/)]);
  });
});

describe('programs', () => {
  const pulled = (pull, more) => ({
    ...beam,
    conditions: { ...slides, pull: { on: 'beam.right', ...pull }, ...more },
    analysis: { type: 'static', steps: 4 },
  });

  test('the steps meet every corner of a table, in every cycle', () => {
    const { rows } = solve(
      pulled({
        displacement: { x: 0.1 },
        program: [
          [0, 0],
          [0.2, 1],
          [0.6, -0.5],
          [1, 0],
        ],
        cycles: 2,
      }),
    );
    expect(rows.map(({ factor }) => Number(factor.toFixed(9)))).toEqual([
      0.1, 0.25, 0.3, 0.5, 0.6, 0.75, 0.8, 1,
    ]);
    [1, -0.125, -0.5, 0, 1, -0.125, -0.5, 0].forEach((amplitude, i) =>
      expectClose(rows[i]['applied-load'], 40 * amplitude, 1e-9, 1e-9),
    );
  });

  test('conditions with different programs add up, on one factorization', () => {
    const deck = pulled(
      { traction: { x: 5 }, program: 'sin(360*t)' },
      { squeeze: { on: ['beam.top', 'beam.bottom'], pressure: 8, program: 1 } },
    );
    const { rows, profile } = solve({ ...deck, probes: { tip: at('x', 10, 1) } });
    [1, 0, -1, 0].forEach((amplitude, i) =>
      expectClose(rows[i].tip, (10 * (5 * amplitude + nu * 8)) / E, 1e-8),
    );
    expect(profile.factorizations).toBe(1);
  });

  test('steps that miss the peaks get a warning', () => {
    expect(check(pulled({ traction: { x: 5 }, program: 'sin(360*t)', cycles: 2 })).warnings[0].cause).toMatch(
      /miss the peaks/,
    );
  });

  test.each(['history', 'bounds'])('with %s, a damaged bar unloads along its secant', (irreversibility) => {
    const { rows } = solve({
      geometry: { shapes: { beam: block(0.2, 0.1) } },
      mesh: { size: 0.05 },
      materials: { brittle: { E, nu: 0, Gc: 1 } },
      conditions: {
        ...slides,
        pull: {
          on: 'beam.right',
          displacement: { x: 0.004 },
          program: [
            [0, 0],
            [0.5, 1],
            [1, 0],
          ],
          cycles: 2,
        },
      },
      analysis: { type: 'phase-field', length: 1, steps: 16, tolerance: 1e-9, irreversibility },
    });
    const secant = (0.5 * E) / (1 + E * 0.02 ** 2) ** 2;
    for (const row of rows.slice(3))
      expectClose(row['applied-load'], secant * row['applied-displacement'], 1e-5, 1e-10);
  });
});

test.each([
  [{ on: 'beam.boundary', symmetry: true }, /straight edge/],
  [{ on: 'beam.top', 'body-force': { y: 1 } }, /acts on regions/],
  [{ on: 'beam.right', displacement: { x: '1/y' } }, /no finite value at x = 10, y = 0/],
  [{ on: 'beam.top-right', rigid: 'pin', force: { x: 1 } }, /more than one point/],
  [{ on: 'beam.top', displacement: { x: 1 } }, /given x = 1 here, and 0 by "wall"/],
  [
    {
      on: 'beam.right',
      force: { x: 1 },
      program: [
        [0, 0],
        [5, 1],
      ],
    },
    /rise from 0 to 1/,
  ],
  [{ on: 'beam.right', force: { x: 1 }, program: 0 }, /no load/],
])('%j is refused', (faulty, message) => {
  expect(
    check({ ...beam, conditions: { ...slides, faulty } })
      .errors.map(sentence)
      .join(),
  ).toMatch(message);
});

test('rollers that all slide one way are found', () => {
  const { errors } = check({
    ...beam,
    conditions: { ramp: { on: 'beam.bottom', roller: 30 }, push: { on: 'beam.top', pressure: 1 } },
  });
  expect(errors[0].cause).toMatch(/free to move along \(-?0\.866, -?0\.5\), as/);
});
