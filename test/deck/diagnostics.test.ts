import { expect, test } from 'vitest';
import { sentence } from '../../solver/deck/diagnostics';
import { check } from '../support/solve';

const DECK = `fissura: 1
units: mm-N-MPa
model: plane-stress
geometry:
  shapes:
    plate: {rectangle: {corner: [0, 0], size: [2, 1]}}
    fibre: {circle: {center: [1, 0.5], radius: 0.2}}
mesh: {size: 0.2}
materials:
  steel: {E: 210 GPa, nu: 0.3}
conditions:
  clamp: {on: plate.left, displacement: {x: 0, y: 0}}
  pull: {on: plate.right, displacement: {x: 0.01}}
analysis: {type: static}
probes:
  force: {reaction: x, on: plate.right}
`;

test('a sound deck has no findings', () => expect(check(DECK).source.diagnostics).toEqual([]));

test.each([
  ['materials:', 'matrials:', '9:1', /Did you mean "materials"/],
  ['nu: 0.3', 'nu: 0.6', '10:27', /below 0\.5/],
  ['nu: 0.3', 'nu: 0,3', '10:29', /decimal comma/],
  ['on: plate.left', 'on: plate.letf', '12:15', /Did you mean "plate\.left"/],
  ['{x: 0, y: 0}', '{x: 0}', '11:1', /free to move along y/],
  ['{x: 0.01}', '{x: 0}', '11:1', /no load/],
  ['nu: 0.3', 'nu: 0.3, on: plate', '9:1', /no material for \d+ elements in "fibre"/],
  ['mesh:', 'sets: {far: {box: [[5, 5], [6, 6]]}}\nmesh:', '8:8', /"far" is empty/],
  ['size: 0.2}', 'size: 0.2 um}', '8:14', /would have about [\d,]+ elements/],
  ['type: static', 'type: phase-field, length: 0.5', '10:3', /has no Gc/],
  [
    'on: plate.right, displacement',
    'on: plate.boundary, displacement',
    '13:48',
    /given x = 0\.01 here, and 0 by "clamp"/,
  ],
  ['reaction: x', 'reaction: y', '16:28', /no reaction/],
  ['units: ', 'units:\u00a0', '2:7', /no-break space/],
  ['fissura: 1', 'fissura: 2', '1:10', /newer Fissura/],
  ['  steel', '\tsteel', '10:1', /Indent with spaces/],
])('%j changed to %j is an error at %s', (from, to, place, message) => {
  const { errors, study } = check(DECK.replace(from, to));
  expect(study).toBeUndefined();
  expect(errors.map(({ line, column }) => `${line}:${column}`)).toEqual([place]);
  expect(sentence(errors[0])).toMatch(message);
  expect(errors[0].remedy).not.toBe('');
});

test('every problem is reported at once', () => {
  const faulty = DECK.replace('210 GPa', '210 mm')
    .replace('plate.left', 'plat.left')
    .replace('static', 'statik')
    .replace('radius', 'raduis');
  expect(check(faulty).errors.map(({ line }) => line)).toEqual([7, 10, 12, 14]);
});
