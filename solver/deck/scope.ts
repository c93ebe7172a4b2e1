import { type Quantity, callFunction, operate } from './arithmetic';
import { InputFault, nearest, suggest } from './diagnostics';
import { type Expression, type UnitFactor, parseExpression } from './expression';
import {
  COMMON_UNITS,
  DIMENSIONS,
  type Dimension,
  type DimensionName,
  type UnitSystem,
  describeDimension,
  findUnit,
  sameDimension,
  sizeIn,
  timesPower,
} from './units';

/** An expression uses a parameter that is at fault. That fault is reported once, at the parameter. */
export class BrokenParameter extends Error {}

const EXAMPLES: Partial<Record<DimensionName, string>> = {
  length: 'mm, m or in',
  force: 'N, kN or lbf',
  stress: 'MPa, GPa or psi',
  toughness: 'J/m^2 or N/mm',
  density: 'kg/m^3',
  angle: 'deg or rad',
};

/** The deck's unit system and parameters: all that is needed to evaluate a quantity. */
export class Scope {
  private readonly resolved = new Map<string, Quantity | Error>();
  private readonly resolving: string[] = [];
  /** Expressions such as cos(pi/6), whose author very likely meant radians. */
  readonly suspectedRadians = new Set<string>();

  constructor(
    readonly units: UnitSystem,
    private readonly parameters: ReadonlyMap<string, unknown> = new Map(),
  ) {}

  /** Throws the InputFault of this parameter's own definition, or BrokenParameter. */
  parameter(name: string): Quantity {
    if (this.resolving.includes(name)) {
      const cycle = [...this.resolving.slice(this.resolving.indexOf(name)), name].join(' → ');
      throw new InputFault(
        `Parameters depend on each other in a circle: ${cycle}.`,
        'Give one of them a value of its own.',
      );
    }
    let result = this.resolved.get(name);
    if (!result) {
      this.resolving.push(name);
      try {
        result = this.evaluate(this.parameters.get(name));
      } catch (error) {
        result = error as Error;
      }
      this.resolving.pop();
      this.resolved.set(name, result);
    }
    if (result instanceof Error) throw result;
    return result;
  }

  /** The value in the deck's units. Throws InputFault or BrokenParameter. */
  valueOf(input: unknown, expected: DimensionName): number {
    const wanted = DIMENSIONS[expected];
    const fits = ({ dimension }: Quantity): boolean => !dimension || sameDimension(dimension, wanted);
    const quantity = this.evaluate(input);
    if (fits(quantity)) return quantity.value;
    const otherReading = this.evaluate(input, true);
    if (fits(otherReading)) return otherReading.value;
    throw new InputFault(
      `"${String(input)}" is ${describeDimension(quantity.dimension ?? wanted)}, but ${describeDimension(wanted)} is needed here.`,
      expected === 'number'
        ? 'Leave the unit out.'
        : `Use a unit such as ${EXAMPLES[expected]}. In a product, give units to all factors that have a dimension, or to none.`,
    );
  }

  /** With `parametersFirst`, the N of `2 mm*N` is the parameter of that name, if there is one. */
  private evaluate(input: unknown, parametersFirst = false): Quantity {
    if (typeof input !== 'number' && typeof input !== 'string') {
      throw new InputFault(
        'A number or an expression is needed here.',
        'Write one, such as 2.5, 3 mm or W/2.',
      );
    }
    const endsUnit = (name: string, spaced: boolean): boolean =>
      (spaced || parametersFirst) && this.parameters.has(name);
    const result =
      typeof input === 'number' ? { value: input } : this.compute(parseExpression(input, endsUnit), input);
    if (Number.isFinite(result.value)) return result;
    throw new InputFault(
      `"${input}" has no finite value.`,
      'Look for a division by zero, or the root of a negative number.',
    );
  }

  private compute(expression: Expression, text: string): Quantity {
    switch (expression.kind) {
      case 'number':
        return this.convert(expression.value, expression.unit);
      case 'name':
        return this.lookUp(expression.name);
      case 'negate': {
        const { value, dimension } = this.compute(expression.operand, text);
        return { value: -value, dimension };
      }
      case 'binary':
        return operate(
          expression.operator,
          this.compute(expression.left, text),
          this.compute(expression.right, text),
        );
      case 'call': {
        const operands = expression.operands.map((operand) => this.compute(operand, text));
        const bareAngle = ['sin', 'cos', 'tan'].includes(expression.name) && !operands[0].dimension;
        if (bareAngle && this.scalesWithPi(expression.operands[0])) this.suspectedRadians.add(text);
        return callFunction(expression.name, operands);
      }
    }
  }

  private scalesWithPi(expression: Expression): boolean {
    if (expression.kind === 'negate') return this.scalesWithPi(expression.operand);
    if (expression.kind === 'binary') {
      return (
        this.scalesWithPi(expression.left) ||
        (expression.operator !== '/' && this.scalesWithPi(expression.right))
      );
    }
    if (expression.kind !== 'name') return false;
    const definition = this.parameters.get(expression.name);
    if (typeof definition !== 'string') return expression.name === 'pi';
    return this.scalesWithPi(
      parseExpression(definition, (name, spaced) => spaced && this.parameters.has(name)),
    );
  }

  private lookUp(name: string): Quantity {
    if (this.parameters.has(name)) {
      const circular = this.resolving.includes(name);
      try {
        return this.parameter(name);
      } catch (error) {
        throw error instanceof InputFault && !circular ? new BrokenParameter() : error;
      }
    }
    if (name === 'pi') return { value: Math.PI };
    const likely = nearest(name, [...this.parameters.keys(), 'pi']);
    let remedy = likely ? `Did you mean "${likely}"?` : 'Define it under "parameters".';
    if (findUnit(name)) remedy += ` As a unit it must follow a number, as in "1 ${name}".`;
    throw new InputFault(`There is no parameter "${name}".`, remedy);
  }

  private convert(value: number, factors: readonly UnitFactor[]): Quantity {
    if (factors.length === 0) return { value };
    let size = 1;
    let dimension: Dimension = DIMENSIONS.number;
    for (const { symbol, power } of factors) {
      const unit = findUnit(symbol);
      if (!unit) {
        const isFactor = this.parameters.has(symbol) || symbol === 'pi';
        const remedy = isFactor ? `To multiply, write ${value}*${symbol}.` : suggest(symbol, COMMON_UNITS);
        throw new InputFault(`There is no unit "${symbol}".`, remedy);
      }
      size *= unit.size ** power;
      dimension = timesPower(dimension, unit.dimension, power);
    }
    const factor = sizeIn(this.units, { size, dimension });
    if (factor !== undefined) return { value: value * factor, dimension };
    throw new InputFault(
      `"${factors[0].symbol}" cannot be converted, because the deck has "units: none".`,
      'Name a unit system, or leave the unit out.',
    );
  }
}
