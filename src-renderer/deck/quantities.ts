// Arithmetic on quantities as they are written, so that an edit keeps the user's units and parameters.
import { type Path, brief } from '../../solver/deck/diagnostics';
import type { Scope } from '../../solver/deck/scope';
import { DeckSource, valueAt } from '../../solver/deck/source';
import { DIMENSIONS, type DimensionName, unitOf } from '../../solver/deck/units';
import { scopeOf } from '../../solver/study/schema';
import { setScalars } from '../../solver/deck/edit';

/** A number, or an expression. */
export type Written = number | string;

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const LITERAL = new RegExp(String.raw`^([-+]?${NUMBER})( *[\p{L}°%]+(?:/\p{L}+(?:\^\d)?)?)$`, 'iu');
const OFFSET = new RegExp(String.raw`^(.*[\p{L}\d_)°%]) ([-+]) (${NUMBER})$`, 'iu');

/** Without the last digits, which are round-off. `scale` is the size of what the value was worked out from. */
export const tidy = (value: number, scale = 0): number =>
  Math.abs(value) < 1e-11 * scale ? 0 : Number(value.toPrecision(11));

/** What the user typed, as it goes into the deck. */
export const fromInput = (text: string): Written =>
  new RegExp(`^[-+]?${NUMBER}$`, 'i').test(text.trim()) ? Number(text) : text.trim();

const asTerm = (a: Written): string => (/[-+]/.test(String(a)) ? `(${a})` : String(a));

export function plus(a: Written, b: Written): Written {
  if (typeof a === 'number' && typeof b === 'number') return tidy(a + b, Math.abs(a));
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (typeof b === 'string') return `${a} + ${b.startsWith('-') ? `(${b})` : b}`;
  const [, stem = String(a), sign, digits = 0] = OFFSET.exec(String(a)) ?? [];
  const offset = tidy((sign === '-' ? -1 : 1) * Number(digits) + b, Math.abs(b));
  return offset === 0 ? stem : `${stem} ${offset < 0 ? '-' : '+'} ${Math.abs(offset)}`;
}

export function minus(a: Written, b: Written): Written {
  if (typeof b === 'number') return plus(a, -b);
  return a === 0 ? `-${asTerm(b)}` : `${a} - ${asTerm(b)}`;
}

export function times(factor: number, a: Written): Written {
  if (typeof a === 'number' || factor === 0) return tidy(factor * (Number(a) || 0));
  return factor === 1 ? a : `${tidy(factor)}*${asTerm(a)}`;
}

/** A new value for a quantity, in the deck's units. */
export interface Change {
  readonly path: Path;
  readonly value: number;
}

/** A number keeps its unit, and an expression gets an offset. */
function rewritten(old: unknown, value: number, scope: Scope): Written {
  if (typeof old !== 'string') return tidy(value);
  const before = scope.evaluate(old).value;
  if (tidy(value - before, Math.abs(before)) === 0) return old;
  const [, , unit] = LITERAL.exec(old) ?? [];
  if (unit && scope.namesIn(old).length === 0)
    return `${tidy(value / scope.evaluate(`1${unit}`).value)}${unit}`;
  return plus(old, Number((value - before).toPrecision(9)));
}

export function applyChanges(text: string, changes: readonly Change[]): string {
  const source = new DeckSource(text, '');
  const scope = scopeOf(source.data);
  return setScalars(
    source,
    changes.map(({ path, value }) => [path, rewritten(valueAt(source.data, path), value, scope)]),
  );
}

export interface Alternative {
  readonly parameter: string;
  readonly value: string;
  readonly text: string;
}

/** The ways of making the same changes through one parameter, where they would otherwise add offsets to expressions. */
export function throughParameters(text: string, changes: readonly Change[]): Alternative[] {
  const { data } = new DeckSource(text, '');
  const scope = scopeOf(data);
  const targets = new Map<string, { written: string; value: number }>();
  for (const { path, value } of changes) {
    const written = valueAt(data, path);
    if (typeof written !== 'string' || rewritten(written, value, scope) === written) continue;
    for (const { name } of scope.namesIn(written))
      if (scope.parameters.has(name) && !targets.has(name)) targets.set(name, { written, value });
  }
  return [...targets].flatMap(([parameter, { written, value }]) => {
    const start = scope.parameter(parameter);
    const root = solveFor(
      (trial) => scope.with(parameter, { ...start, value: trial }).evaluate(written).value - value,
      start.value,
    );
    if (root === undefined) return [];
    const changed = applyChanges(text, [{ path: ['parameters', parameter], value: root }]);
    // Other expressions follow the parameter, as the user means them to. Plain numbers still need their change.
    const plain = changes.filter(({ path }) => scope.namesIn(String(valueAt(data, path))).length === 0);
    return [
      {
        parameter,
        value: describeQuantity(scope, root, start.dimension),
        text: applyChanges(changed, plain),
      },
    ];
  });
}

/** The secant method. */
function solveFor(miss: (x: number) => number, start: number): number | undefined {
  try {
    for (let [a, b, step] = [start, start * 1.01 || 0.01, 0]; step < 40 && Number.isFinite(b); step++) {
      if (Math.abs(miss(b)) <= 1e-11 * Math.abs(miss(start))) return Number(b.toPrecision(9));
      [a, b] = [b, b - (miss(b) * (b - a)) / (miss(b) - miss(a))];
    }
  } catch {
    // A trial left the range in which the expression has a value.
  }
  return undefined;
}

export const describeQuantity = (
  scope: Scope,
  value: number,
  dimension?: Parameters<typeof unitOf>[1],
): string => `${brief(value, 6)} ${dimension ? unitOf(scope.units, dimension) : ''}`.trim();

/** The value with its unit, or undefined if it has none. */
export function evaluated(scope: Scope, written: unknown, expected?: DimensionName): string | undefined {
  try {
    const { value, dimension } = expected
      ? { value: scope.valueOf(written, expected), dimension: DIMENSIONS[expected] }
      : scope.evaluate(written);
    return describeQuantity(scope, value, dimension);
  } catch {
    return undefined;
  }
}
