// A polygon's parts are numbered, so adding or removing a corner must carry every reference along.
import type { Path } from '../../../solver/deck/diagnostics';
import { insertBefore, removeAndPrune, removeValue, renameKey, setValue } from '../../../solver/deck/edit';
import { entriesAt, valueAt } from '../../../solver/deck/source';
import { attachments } from '../../../solver/study/names';
import { dataOf, onOf, namesOn } from '../../deck/entries';
import type { Written } from '../../deck/quantities';

/** The numbers that an old edge or corner has now. None if it is gone. */
type Renumbering = (kind: 'edge' | 'corner', number: number) => number[];

function renumbered(part: string, renumber: Renumbering): string[] {
  const [, kind, number] = /^(edge|corner)(\d+)$/.exec(part) ?? [];
  return kind === 'edge' || kind === 'corner'
    ? renumber(kind, Number(number)).map((now) => `${kind}${now}`)
    : [part];
}

function carryAlong(text: string, shape: Path, renumber: Renumbering): string {
  const [data, owner] = [dataOf(text), `${shape.at(-1)}.`];
  let result = text;
  for (const { entry } of attachments(data).filter(({ name }) => name.startsWith(owner))) {
    const names = namesOn(valueAt(data, [...entry, 'on'])).flatMap((name) => {
      const parts = name.startsWith(owner) ? renumbered(name.slice(owner.length), renumber) : undefined;
      // What is gone keeps a name that nothing has, and so becomes an error with a repair.
      return parts ? (parts.length > 0 ? parts.map((part) => owner + part) : `${name}-removed`) : name;
    });
    result = setValue(result, [...entry, 'on'], onOf(names));
  }
  for (const parent of ['arcs', 'fillets'].map((key) => [...shape, 'polygon', key])) {
    const keys = entriesAt(data, parent).map(([key]) => ({ key, now: renumbered(key, renumber) }));
    for (const { key, now } of keys)
      result =
        now.length === 1
          ? renameKey(result, [...parent, key], `_${key}`)
          : removeAndPrune(result, [...parent, key]);
    for (const { key, now } of keys) result = renameKey(result, [...parent, `_${key}`], now[0]);
  }
  return result;
}

/** Splits the edge that ends at position `index`. What was on it is on both halves. */
export function insertCorner(text: string, shape: Path, index: number, point: readonly Written[]): string {
  const renumber: Renumbering = (kind, number) =>
    number > index ? [number + 1] : number === index && kind === 'edge' ? [number, number + 1] : [number];
  return carryAlong(insertBefore(text, [...shape, 'polygon', 'points', index], point), shape, renumber);
}

/** The two edges that met there are gone, and a new one takes their place. */
export function removeCorner(text: string, shape: Path, index: number): string {
  const path = [...shape, 'polygon', 'points'];
  const before = index === 0 ? (valueAt(dataOf(text), path) as unknown[]).length : index;
  const renumber: Renumbering = (kind, number) =>
    number === index + 1 || (kind === 'edge' && number === before) ? [] : [number - Number(number > index)];
  return carryAlong(removeValue(text, [...path, index]), shape, renumber);
}
