// Adding and removing the named entries of a deck's sections.
import type { Path } from '../../solver/deck/diagnostics';
import { removeAndPrune, setValue } from '../../solver/deck/edit';
import { DeckSource, entriesAt } from '../../solver/deck/source';
import { definedPlaces } from '../../solver/study/names';

export const SHAPES = ['geometry', 'shapes'];
export const CRACKS = ['geometry', 'cracks'];

export const dataOf = (text: string): unknown => new DeckSource(text, '').data;
export const samePath = (a: Path | undefined, b: Path | undefined): boolean =>
  a?.join('\n') === b?.join('\n');
export const isUnder = (path: Path, parent: Path): boolean => samePath(path.slice(0, parent.length), parent);

/** A changed text, and the entry to select in it. */
export interface Edited {
  readonly text: string;
  readonly path?: Path;
}

/** The stem, with a number if it is taken. Shapes, cracks and sets share their names. */
export function freeName(data: unknown, section: Path, stem: string): string {
  const isPlace = ['geometry', 'sets'].includes(String(section[0]));
  const taken = isPlace
    ? definedPlaces(data).map(({ name }) => name)
    : entriesAt(data, section).map(([name]) => name);
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem.replace(/\d+$/, '')}${number}`;
  return name;
}

export function addEntry(text: string, section: Path, stem: string, value: unknown): Required<Edited> {
  const path = [...section, freeName(dataOf(text), section, stem)];
  return { text: setValue(text, path, value), path };
}

/** What refers to a removed entry stays, and becomes an error with a repair. */
export const removeEntries = (text: string, paths: readonly Path[]): string =>
  paths.reduce((result, path) => removeAndPrune(result, path), text);

/** One name as it is, and several as a list. */
export const onOf = (names: readonly string[]): string | readonly string[] =>
  names.length === 1 ? names[0] : names;
export const namesOn = (on: unknown): string[] => [on ?? []].flat().map(String);
