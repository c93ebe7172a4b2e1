import { expect, test } from 'vitest';
import { applyRepair } from '../../solver/deck/edit';
import { Field } from '../../solver/deck/reflect';
import { DeckSource } from '../../solver/deck/source';
import { renameEntry } from '../../solver/study/names';
import { deckSchema, scopeOf } from '../../solver/study/schema';
import { completionsAt } from '../../src-renderer/deck/language/completion';
import { helpAt } from '../../src-renderer/deck/language/hover';
import { check, example } from '../support/solve';

const DECK = example('notched-square-tension');

/** The bar is the cursor. */
function offered(from, to) {
  const marked = DECK.replace(from, to);
  const offset = marked.indexOf('|');
  const { start, items } = completionsAt(marked.replace('|', ''), offset);
  return { replaces: marked.slice(start, offset), labels: items.map(({ label }) => label) };
}

test.each([
  ['steps: 70', 'steps: 70, la|', 'la', 'law', 'steps'],
  ['steps: 70', 'steps: 70, law: |', '', 'AT1', 'W'],
  ['type: phase-field', 'type: s|', 's', 'static', 'law'],
  ['  size: W/25\n', '  size: W/25\n  el|\n', 'el', 'element', 'size'],
  ['model: plane-strain\n', 'model: plane-strain\n|\n', '', 'thickness', 'units'],
  ['on: plate.top', 'on: plate.t|', 'plate.t', 'plate.top-left', 'W'],
  ['on: plate.top', 'on: [plate.top, |]', '', 'notch.end', 'W'],
  ['210 GPa', '210 G|', 'G', 'GPa', 'mm'],
  ['2700 J/m^2', '2700 J/|', 'J/', 'J/m^2', 'GPa'],
  ['W/25', 'W/25 + |', '', 'a', 'x'],
  ['y: 7 um', 'y: 2*|', '', 'x', 'mm'],
  ['size: [W, W]}', 'size: [W, W]}, |', '', 'cut', 'circle'],
])('%j as %j replaces %j, and offers %s but not %s', (from, to, replaces, wanted, unwanted) => {
  const found = offered(from, to);
  expect(found).toMatchObject({ replaces, labels: expect.arrayContaining([wanted]) });
  expect(found.labels).not.toContain(unwanted);
});

test('hover gives the evaluated quantity and the help', () => {
  const source = new DeckSource(DECK, '');
  const scope = scopeOf(source.data);
  const lines = (text) =>
    helpAt(source, new Field(deckSchema(scope), source.data), scope, DECK.indexOf(text)).lines;
  expect(lines('2700')).toEqual(['2700 J/m^2 = 2.7 N/mm', 'The critical energy release rate.']);
  expect(lines('l/4')).toEqual(['l = 0.015 mm', 'l/4 = 0.00375 mm', 'The element size there.']);
});

test.each([
  ['plate.top', 'plate.tpo'],
  ['materials', 'matrials'],
  ['plane-strain', 'plain-strain'],
  ['210 GPa', '210 Gpa'],
  ['a: W/2', 'a: w/2'],
])('the first repair turns %j back from %j', (right, wrong) => {
  const faulty = DECK.replace(right, wrong);
  expect(applyRepair(faulty, check(faulty).errors[0].repairs[0])).toBe(DECK);
});

test('renaming a parameter leaves units, words and comments alone', () => {
  const deck = (m) =>
    `fissura: 1\ntitle: m\nunits: mm-N-MPa\nparameters: {${m}: 2, mm2: "2 m + ${m}*${m}"} # m\nmaterials: {m: {Gc: 1 J/m^2 * ${m}, E: 'max(${m}, 2)'}}\n`;
  expect(renameEntry(deck('m'), ['parameters', 'm'], 'ratio')).toBe(deck('ratio'));
});

test.each([
  [['parameters', 'a'], 'W', /taken/],
  [['parameters', 'a'], 'a-b', /cannot be a name/],
  [['geometry', 'cracks', 'notch'], 'plate', /taken/],
  [['conditions', 'pull'], 'clamp', /taken/],
  [['conditions', 'pull'], 'null', /cannot be a name/],
])('%j cannot be renamed %s', (path, name, message) =>
  expect(() => renameEntry(DECK, path, name)).toThrow(message),
);
