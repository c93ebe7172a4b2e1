import { ANALYSES } from '../analyses';
import { InputFault, type Path, suggest } from '../deck/diagnostics';
import { isParameterName } from '../deck/expression';
import { BrokenParameter, Scope } from '../deck/scope';
import { type DeckSource, entriesAt, isMapping, valueAt } from '../deck/source';
import { UNIT_SYSTEMS } from '../deck/units';
import { DeckValidator } from '../deck/validate';
import { definedNames } from '../geometry/schema';
import { FORMAT_VERSION } from '../post/results';
import { type Deck, deckSchema } from './schema';

export function scopeOf(data: unknown): Scope {
  // If the units are at fault, any named system still shows which quantities have the wrong dimension.
  const units = UNIT_SYSTEMS.find((system) => system === valueAt(data, ['units'])) ?? UNIT_SYSTEMS[0];
  return new Scope(units, new Map(entriesAt(data, ['parameters'])));
}

function checkParameters(source: DeckSource, scope: Scope): void {
  for (const [name] of entriesAt(source.data, ['parameters'])) {
    const path = ['parameters', name];
    try {
      if (!isParameterName(name) || name === 'pi') {
        const comma = /^\d+$/.test(name) ? 'If the comma before it is a decimal comma, write a point. ' : '';
        throw new InputFault(
          `"${name}" cannot name a parameter.`,
          `${comma}Use letters, digits and _, start with a letter, and leave "pi" alone.`,
        );
      }
      scope.parameter(name);
    } catch (error) {
      if (error instanceof InputFault) source.error(path, error.message, error.remedy);
      else if (!(error instanceof BrokenParameter)) throw error;
    }
  }
}

function warnOfRadians(source: DeckSource, scope: Scope, path: Path = []): void {
  const value = valueAt(source.data, path);
  if (typeof value === 'string' && scope.suspectedRadians.has(value)) {
    source.warning(
      path,
      'An angle without a unit is in degrees, even when it is written with pi.',
      'Write degrees, as in cos(30), or multiply by 1 rad.',
    );
  }
  if (typeof value === 'object' && value)
    for (const key of Object.keys(value)) warnOfRadians(source, scope, [...path, key]);
}

function checkDefinitions(source: DeckSource): void {
  const seen = new Set<string>();
  for (const { name, path } of definedNames(source.data)) {
    const complain = (cause: string, remedy: string): void =>
      source.report('error', source.locate(path, 'key'), cause, remedy);
    // Keys that are whole numbers lose their order, and a dot would read as a part.
    if (/^\d*$|\.|^__proto__$/.test(name))
      complain(`"${name}" cannot be a name.`, 'Use a word, with no dot in it.');
    else if (seen.has(name))
      complain(`The name "${name}" is taken.`, 'Shapes, cracks and sets need names of their own.');
    seen.add(name);
  }
}

function checkMaterialKeys(source: DeckSource): void {
  const analysis = ANALYSES.find(({ type }) => type === valueAt(source.data, ['analysis', 'type']));
  for (const [name, material] of entriesAt(source.data, ['materials'])) {
    for (const key of analysis?.materialKeys ?? []) {
      if (
        !isMapping(material) ||
        Object.keys(material).some((given) => given.toLowerCase() === key.toLowerCase())
      )
        continue;
      source.error(
        ['materials', name],
        `"${name}" has no ${key}, which a ${analysis?.type} analysis needs.`,
        `Add "${key}" to the material.`,
      );
    }
  }
}

/** Reports each `on` that is not among the names. Returns the sections that have one. */
export function checkReferences(source: DeckSource, names: readonly string[]): Set<string> {
  const known = new Set(names);
  const faulty = new Set<string>();
  for (const section of [['mesh', 'refine'], ['materials'], ['conditions'], ['probes']]) {
    for (const [entry] of entriesAt(source.data, section)) {
      const path = [...section, entry, 'on'];
      const given = valueAt(source.data, path);
      [given].flat().forEach((name, i) => {
        if ((typeof name !== 'string' && typeof name !== 'number') || known.has(String(name))) return;
        const owner = `${String(name).split('.')[0]}.`;
        const siblings = names.filter((candidate) => candidate.startsWith(owner));
        const remedy = suggest(
          String(name),
          String(name).includes('.') && siblings.length ? siblings : names,
          'Define it under "sets".',
        );
        source.error(Array.isArray(given) ? [...path, i] : path, `Nothing is called "${name}".`, remedy);
        faulty.add(section[0]);
      });
    }
  }
  return faulty;
}

/** The sections that can be read. A section at fault is left out, and its faults are in the source. */
export function readDeck(source: DeckSource, optional: readonly (keyof Deck)[] = []): Partial<Deck> {
  const { data } = source;
  if (data === undefined) return {};
  if (!isMapping(data)) {
    source.error(
      [],
      'This is not a deck: it has no keys.',
      'Start from an example. A deck begins with "fissura: 1".',
    );
    return {};
  }
  if (typeof data.fissura === 'number' && data.fissura > FORMAT_VERSION) {
    source.error(
      ['fissura'],
      `This deck has format ${data.fissura}, and this version reads format ${FORMAT_VERSION}.`,
      'Open it with a newer Fissura.',
    );
    return {};
  }
  const scope = scopeOf(data);
  checkParameters(source, scope);
  const schema = deckSchema(scope);
  const validator = new DeckValidator(source, schema);
  const sections = schema.keyof().options.flatMap((key) => {
    const section = optional.includes(key) && !(key in data) ? undefined : validator.section(key);
    return section ? [[key, section.value]] : [];
  });
  checkDefinitions(source);
  checkMaterialKeys(source);
  if (scope.suspectedRadians.size > 0) warnOfRadians(source, scope);
  return Object.fromEntries(sections) as Partial<Deck>;
}
