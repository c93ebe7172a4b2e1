import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../support/solve';
import { deckReference } from './reference';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];
const read = (page) => readFileSync(page, 'utf8').replaceAll('\r\n', '\n');

test('the deck reference is the schema (npm run docs -- reference)', () =>
  expect(read('docs/deck-reference.md')).toBe(deckReference()));

test('every link and picture exists', () => {
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]+)/g)].map(([, target]) => join(dirname(page), target)),
  );
  expect(targets.length).toBeGreaterThan(20);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

test('the deck in the manual is sound', () => {
  expect(check(/```yaml\n(fissura: [^`]*)```/.exec(read('docs/deck.md'))[1]).errors).toEqual([]);
});
