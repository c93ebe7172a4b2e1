import * as z from 'zod';
import { type Path, counted, listOf, nearest, suggest } from './diagnostics';
import { type DeckSource, entriesAt, valueAt } from './source';

type Schema = z.core.$ZodType;

/** The schema itself, and each one that it wraps. */
function layers(schema: Schema): Schema[] {
  if (schema instanceof z.ZodPipe) return [schema, ...layers(schema.in)];
  const { def } = schema._zod;
  return 'innerType' in def ? [schema, ...layers(def.innerType as Schema)] : [schema];
}

/** The part of a schema that reads the value at `path`. `data` chooses among alternatives. */
function schemaAt(schema: Schema, data: unknown, path: Path): Schema | undefined {
  const core = layers(schema).at(-1);
  if (core instanceof z.ZodDiscriminatedUnion) {
    const key = core.def.discriminator;
    const chosen = core.options.find(
      (option) => z.safeParse(keysOf(option)[key], valueAt(data, [key])).success,
    );
    if (chosen) return schemaAt(chosen, data, path);
  }
  if (path.length === 0) return schema;
  let inner: Schema | undefined;
  if (core instanceof z.ZodRecord) inner = core.valueType;
  else if (core instanceof z.ZodArray) inner = core.element;
  else inner = keysOf(core)[path[0]];
  return inner && schemaAt(inner, valueAt(data, [path[0]]), path.slice(1));
}

function keysOf(schema: Schema | undefined): Record<string, Schema> {
  const core = schema && layers(schema).at(-1);
  return core instanceof z.ZodObject ? core.shape : {};
}

function metaOf(
  schema: Schema | undefined,
  key: 'description' | 'example' | 'dimension',
): string | undefined {
  const found = (schema ? layers(schema) : []).map((layer) => z.globalRegistry.get(layer)?.[key]);
  return found.find((value) => typeof value === 'string');
}

function describeValue(value: unknown): string {
  if (value === null) return 'empty';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : `a list of ${value.length}`;
  return typeof value === 'object' ? 'a mapping' : JSON.stringify(value);
}

/** What a schema wants, in words. */
function describeForm(schema: Schema | undefined): string {
  const core = schema && layers(schema).at(-1);
  const example = metaOf(schema, 'example');
  if (example) return example;
  if (metaOf(schema, 'dimension')) return 'a number or an expression';
  if (core instanceof z.ZodEnum) return listOf(core.options.map(String));
  if (core instanceof z.ZodLiteral) return String(core.value);
  if (core instanceof z.ZodBoolean) return 'true or false';
  if (core instanceof z.ZodObject)
    return `a mapping with keys from ${listOf(Object.keys(core.shape), 'and')}`;
  if (core instanceof z.ZodRecord) return 'a mapping from names of your choice to their definitions';
  return core instanceof z.ZodArray ? 'a list' : 'text';
}

/** Reads a deck against its schema, and turns every complaint into a placed cause and remedy. */
export class DeckValidator<Shape extends z.ZodRawShape> {
  constructor(
    private readonly source: DeckSource,
    private readonly schema: z.ZodObject<Shape>,
  ) {
    const strangers = entriesAt(source.data, []).filter(([key]) => !Object.hasOwn(schema.shape, key));
    for (const [key] of strangers) this.unknownKey([], key);
  }

  /** Each top-level key is read by itself, so a fault in one does not hide what later checks find in another. */
  section<Key extends keyof Shape & string>(key: Key): { value: z.output<Shape[Key]> } | undefined {
    const given = valueAt(this.source.data, [key]);
    const schema = this.schema.shape[key];
    // A heading with nothing under it counts as left out.
    const result = z.safeParse(schema, given === null && schema._zod.optin ? undefined : given);
    if (result.success)
      return this.misspelling([], key) && given === undefined ? undefined : { value: result.data };
    for (const issue of result.error.issues) this.explain(issue, [key, ...(issue.path as Path)]);
    return undefined;
  }

  private at(path: Path): Schema | undefined {
    return schemaAt(this.schema, this.source.data, path);
  }

  /** Whether the mapping at `parent` has an unknown key that was probably meant as `key`. */
  private misspelling(parent: Path, key: string): boolean {
    const known = Object.keys(keysOf(this.at(parent)));
    return entriesAt(this.source.data, parent).some(
      ([given]) => !known.includes(given) && nearest(given, known) === key,
    );
  }

  private unknownKey(parent: Path, key: string): void {
    const { source } = this;
    const place = source.locate([...parent, key], 'key');
    if (/^\d/.test(key) && valueAt(source.data, [...parent, key]) === null) {
      source.report(
        'error',
        place,
        `The comma before "${key}" looks like a decimal comma.`,
        'Write a decimal point.',
      );
    } else if (/^[\w-]+:\S/.test(key)) {
      source.report(
        'error',
        place,
        `"${key}" has no space after its colon.`,
        `Write "${key.replace(':', ': ')}".`,
      );
    } else {
      const where = parent.length > 0 ? `in ${parent.join('.')}` : 'at the top of a deck';
      source.report(
        'error',
        place,
        `There is no key "${key}" ${where}.`,
        suggest(key, Object.keys(keysOf(this.at(parent)))),
      );
    }
  }

  private explain(issue: z.core.$ZodIssue, path: Path): void {
    const { source } = this;
    const value = valueAt(source.data, path);
    const parent = path.slice(0, -1);
    const key = String(path.at(-1));
    const subject = typeof path.at(-1) === 'number' ? 'This item' : `"${key}"`;
    let choices: string[] | undefined;
    if (issue.code === 'invalid_value') choices = issue.values.map(String);
    if (issue.code === 'invalid_union' && 'options' in issue) choices = issue.options?.map(String);
    const form = choices ? listOf(choices) : describeForm(this.at(path));

    if (issue.code === 'custom') {
      if (issue.message) source.error(path, issue.message, String(issue.params?.remedy));
    } else if (issue.code === 'unrecognized_keys') {
      for (const stranger of issue.keys) this.unknownKey(path, stranger);
    } else if (value === undefined) {
      if (this.misspelling(parent, key)) return;
      const owner = parent.length > 0 ? parent.join('.') : 'The deck';
      const help = metaOf(this.at(path), 'description') ?? '';
      source.error(path, `${owner} has no "${key}".`, `Add it, as ${form}. ${help}`.trim());
    } else if (choices && typeof value === 'string') {
      source.error(path, `"${value}" is not a choice for ${key} in this version.`, suggest(value, choices));
    } else if (issue.code === 'too_small' || issue.code === 'too_big') {
      const bound = Number(issue.code === 'too_small' ? issue.minimum : issue.maximum);
      const needed = `${issue.exact ? '' : 'at least '}${counted(bound, 'item')}`;
      const comma = issue.code === 'too_big' ? ' Decimals take a point: a comma starts a new item.' : '';
      source.error(
        path,
        `${subject} is ${describeValue(value)}, but needs ${needed}.`,
        `Write ${form}.${comma}`,
      );
    } else {
      source.error(path, `${subject} cannot be ${describeValue(value)}.`, `Write ${form}.`);
    }
  }
}
