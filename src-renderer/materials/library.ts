import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { parse } from 'yaml';
import * as z from 'zod';
import shipped from '../../resources/materials.yaml?raw';
import { InputFault } from '../../solver/deck/diagnostics';
import type { Field } from '../../solver/deck/reflect';
import type { Scope } from '../../solver/deck/scope';
import { DIMENSIONS, unitOf } from '../../solver/deck/units';
import { tidy } from '../deck/quantities';
import { request } from '../host/bridge';
import { recall } from '../host/state';

const librarySchema = z.record(
  z.string(),
  z.object({ values: z.record(z.string(), z.unknown()), source: z.string() }),
);
type Library = z.output<typeof librarySchema>;

/** Values with their units and without parameters, so that they hold in any deck. */
export function portable(field: Field, scope: Scope): unknown {
  const {
    value,
    notes: { dimension },
  } = field;
  if (dimension) {
    const [number, unit] = [
      tidy(scope.valueOf(value, dimension)),
      unitOf(scope.units, DIMENSIONS[dimension]),
    ];
    if (!unit && dimension !== 'number')
      throw new InputFault(
        'This deck has no units, so its material would mean nothing in another.',
        'Name a unit system first.',
      );
    return unit ? `${number} ${unit}` : number;
  }
  const entries = Object.keys(value as object).flatMap((key) => {
    const child = key === 'on' ? undefined : field.child(key);
    return child ? [[key, portable(child, scope)] as const] : [];
  });
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** The materials that come with the product, and the user's own. */
export const useLibrary = defineStore('library', () => {
  const builtIn = librarySchema.parse(parse(shipped));
  const own = shallowRef<Library>({});
  /** While the dialog is open: the regions that the chosen material goes on. */
  const regions = shallowRef<readonly string[]>();

  const load = async (): Promise<Library> => (own.value = (await recall('materials', librarySchema)) ?? {});
  async function store(library: Library): Promise<void> {
    await request('writeState', { key: 'materials', json: JSON.stringify(library) });
    own.value = library;
  }

  return {
    regions,
    entries: computed(() =>
      [builtIn, own.value].flatMap((library) =>
        Object.entries(library).map(([name, entry]) => ({ name, ...entry, isOwn: library !== builtIn })),
      ),
    ),
    async open(on: readonly string[] = []): Promise<void> {
      await load();
      regions.value = on;
    },
    has: async (name: string): Promise<boolean> => Object.hasOwn(await load(), name),
    add: async (name: string, entry: Library[string]): Promise<void> =>
      store({ ...(await load()), [name]: entry }),
    remove: async (name: string): Promise<void> =>
      store(Object.fromEntries(Object.entries(await load()).filter(([other]) => other !== name))),
  };
});
