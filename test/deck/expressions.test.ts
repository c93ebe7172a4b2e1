import { expect, test } from 'vitest';
import { Scope } from '../../solver/deck/scope';
import { DIMENSIONS, UNIT_SYSTEMS, unitOf } from '../../solver/deck/units';
import { expectClose } from '../support/solve';

const parameters = new Map(Object.entries({ W: '2 cm', a: 'W/2', m: 3, N: 4, loop: 'loop + 1' }));
const valueOf = (input, dimension, units = 'mm-N-MPa') =>
  new Scope(units, parameters).valueOf(input, dimension);

test.each([
  ['210 GPa', 'stress', 210_000],
  ['2700 J/m^2', 'toughness', 2.7],
  ['7850 kg/m^3', 'density', 7.85e-9],
  ['W/2 + 0.1 mm', 'length', 10.1],
  ['a + 1', 'length', 11],
  ['a*cos(60 deg)', 'length', 5],
  ['a*cos(60)', 'length', 5],
  ['2 m', 'length', 2000],
  ['2*m', 'length', 6],
  ['N * 1 kN', 'force', 4000],
  ['-2^2', 'number', -4],
  ['2^3^2', 'number', 512],
  ['sqrt(a*W/2)', 'length', 10],
  ['7 µm', 'length', 0.007],
  ['atan2(1, 1)', 'angle', 45],
])('%s is the %s %d', (input, dimension, expected) =>
  expectClose(valueOf(input, dimension), expected, 1e-14),
);

test('quantities come out in the units of the deck', () => {
  expectClose(valueOf('1 MPa', 'stress', 'in-lbf-psi'), 145.0377377, 1e-9);
  expectClose(valueOf('1 J/m^2', 'toughness', 'nm-nN-GPa'), 1, 1e-14);
});

test.each([
  ['210 mm', 'stress', /is a length, but a stress/],
  ['1 mm + 1 N', 'length', /adds a length and a force/],
  ['0,3', 'number', /decimal comma/],
  ['1/0', 'number', /no finite value/],
  ['process.exit()', 'number', /where an operator should come/],
  ['constructor(1)', 'number', /no function/],
  ['2 Gpa', 'stress', /no unit "Gpa"/],
])('%s is refused as a %s', (input, dimension, message) =>
  expect(() => valueOf(input, dimension)).toThrow(message),
);

test('a parameter may not depend on itself', () => {
  expect(() => new Scope('none', parameters).parameter('loop')).toThrow(/loop → loop/);
});

test.each(UNIT_SYSTEMS.filter((system) => system !== 'none'))(
  'the units that forms show for %s are its own',
  (system) => {
    for (const name of ['length', 'force', 'stress', 'toughness', 'density', 'force-density', 'angle']) {
      expectClose(valueOf(`1 ${unitOf(system, DIMENSIONS[name])}`, name, system), 1, 1e-14);
    }
  },
);
