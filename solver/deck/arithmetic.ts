import { InputFault, UnknownWord, nearest, suggest } from './diagnostics';
import type { Operator } from './expression';
import { DIMENSIONS, type Dimension, describeDimension, sameDimension, timesPower } from './units';

/** A value in the deck's units. One that has met no unit has no dimension, and takes what its place needs. */
export interface Quantity {
  readonly value: number;
  readonly dimension?: Dimension;
}

const NUMBER = DIMENSIONS.number;

function common(operands: readonly Quantity[], action: string): Dimension | undefined {
  const [first, ...others] = operands.flatMap(({ dimension }) => (dimension ? [dimension] : []));
  const odd = others.find((dimension) => !sameDimension(dimension, first));
  if (!odd) return first;
  throw new InputFault(
    `This ${action} ${describeDimension(first)} and ${describeDimension(odd)}.`,
    'Give the terms units of one kind.',
  );
}

function expect({ value, dimension }: Quantity, wanted: Dimension, place: string): number {
  if (!dimension || sameDimension(dimension, wanted)) return value;
  throw new InputFault(
    `${place} needs ${describeDimension(wanted)}, and is given ${describeDimension(dimension)}.`,
    'Correct the units of its argument.',
  );
}

function power({ value, dimension }: Quantity, exponent: number): Quantity {
  return { value: value ** exponent, dimension: dimension && timesPower(NUMBER, dimension, exponent) };
}

export function operate(operator: Operator, a: Quantity, b: Quantity): Quantity {
  if (operator === '^') return power(a, expect(b, NUMBER, 'An exponent'));
  if (operator === '+' || operator === '-') {
    return {
      value: operator === '+' ? a.value + b.value : a.value - b.value,
      dimension: common([a, b], 'adds'),
    };
  }
  const value = operator === '*' ? a.value * b.value : a.value / b.value;
  const dimension = timesPower(a.dimension ?? NUMBER, b.dimension ?? NUMBER, operator === '*' ? 1 : -1);
  // A ratio such as 2 % or (1 mm)/(4 mm) only scales a factor that has no unit.
  const bare = (!a.dimension || !b.dimension) && sameDimension(dimension, NUMBER);
  return bare ? { value } : { value, dimension };
}

const DEGREE = Math.PI / 180;

/** Exact at multiples of a right angle, so that a point turned by 90 degrees lands on the axis. */
export function sinDegrees(angle: number): number {
  return angle % 90 === 0 ? Math.round(Math.sin(angle * DEGREE)) + 0 : Math.sin(angle * DEGREE);
}
export const cosDegrees = (angle: number): number =>
  angle % 90 === 0 ? sinDegrees(angle + 90) : Math.cos(angle * DEGREE);

interface Builtin {
  /** Undefined for any number of arguments. */
  readonly arity?: number;
  readonly apply: (operands: Quantity[], name: string) => Quantity;
}

const unary = (apply: (x: Quantity, name: string) => Quantity): Builtin => ({
  arity: 1,
  apply: ([x], name) => apply(x, name),
});
const ofAngle = (f: (x: number) => number): Builtin =>
  unary((x, name) => ({ value: f(expect(x, DIMENSIONS.angle, name)) }));
const ofNumber = (f: (x: number) => number): Builtin =>
  unary((x, name) => ({ value: f(expect(x, NUMBER, name)) }));
const degrees = (radians: number): Quantity => ({ value: radians / DEGREE, dimension: DIMENSIONS.angle });
const toAngle = (f: (x: number) => number): Builtin =>
  unary((x, name) => degrees(f(expect(x, NUMBER, name))));
const ofAlike = (f: (...x: number[]) => number, arity?: number): Builtin => ({
  arity,
  apply: (operands) => ({
    value: f(...operands.map(({ value }) => value)),
    dimension: common(operands, 'compares'),
  }),
});

const FUNCTIONS = new Map<string, Builtin>(
  Object.entries({
    sqrt: unary((x) => power(x, 1 / 2)),
    cbrt: unary((x) => ({ ...power(x, 1 / 3), value: Math.cbrt(x.value) })),
    pow: { arity: 2, apply: ([a, b]) => operate('^', a, b) },
    sin: ofAngle(sinDegrees),
    cos: ofAngle(cosDegrees),
    tan: ofAngle((x) => sinDegrees(x) / cosDegrees(x)),
    asin: toAngle(Math.asin),
    acos: toAngle(Math.acos),
    atan: toAngle(Math.atan),
    atan2: { arity: 2, apply: (operands, name) => degrees(ofAlike(Math.atan2).apply(operands, name).value) },
    sinh: ofNumber(Math.sinh),
    cosh: ofNumber(Math.cosh),
    tanh: ofNumber(Math.tanh),
    exp: ofNumber(Math.exp),
    ln: ofNumber(Math.log),
    log: ofNumber(Math.log),
    log10: ofNumber(Math.log10),
    sign: unary((x) => ({ value: Math.sign(x.value) })),
    abs: ofAlike(Math.abs, 1),
    floor: ofAlike(Math.floor, 1),
    ceil: ofAlike(Math.ceil, 1),
    round: ofAlike(Math.round, 1),
    min: ofAlike(Math.min),
    max: ofAlike(Math.max),
    hypot: ofAlike(Math.hypot),
  } satisfies Record<string, Builtin>),
);

export const FUNCTION_NAMES = [...FUNCTIONS.keys()];

export function callFunction(name: string, operands: Quantity[]): Quantity {
  const builtin = FUNCTIONS.get(name);
  if (!builtin)
    throw new UnknownWord('function', name, nearest(name, FUNCTION_NAMES), suggest(name, FUNCTION_NAMES));
  if (operands.length !== (builtin.arity ?? operands.length)) {
    throw new InputFault(
      `${name} takes ${builtin.arity === 1 ? 'one argument' : 'two arguments'}, and is given ${operands.length}.`,
      'Separate arguments by commas, and write decimals with a point.',
    );
  }
  return builtin.apply(operands, name);
}
