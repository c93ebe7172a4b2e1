// How a condition's size changes over the run.
import * as z from 'zod';
import { InputFault } from '../../deck/diagnostics';
import { attempt, numberOrText } from '../../deck/schema';
import type { Scope } from '../../deck/scope';

export interface Program {
  /** The same for programs that are the same. */
  readonly key: string;
  /** What the condition's values are multiplied by at a load factor. */
  at(factor: number): number;
  /** The load factors at which it has a corner. */
  readonly corners: readonly number[];
}

export const RAMP: Program = { key: '', at: (factor) => factor, corners: [] };

const SAMPLES = 1000;
export const samplesOf = (program: Program, count = SAMPLES): number[] =>
  Array.from({ length: count + 1 }, (_, i) => program.at(i / count));

function tableOf(rows: readonly (readonly number[])[]): Omit<Program, 'key'> {
  const times = rows.map(([t]) => t);
  if (rows.some((row) => row.length !== 2))
    throw new InputFault(
      'Each row of a program has a t and a value.',
      'Write it like [[0, 0], [0.5, 1], [1, 0]].',
    );
  if (times[0] !== 0 || times.at(-1) !== 1 || times.some((t, i) => t <= times[i - 1])) {
    throw new InputFault(
      'The t of a program must rise from 0 to 1.',
      't is the load factor: divide each time by the last one.',
    );
  }
  return {
    corners: times,
    at(t) {
      const next = Math.max(
        1,
        times.findIndex((time) => time >= t),
      );
      const share = (t - times[next - 1]) / (times[next] - times[next - 1]);
      return (1 - share) * rows[next - 1][1] + share * rows[next][1];
    },
  };
}

export function programSchema(scope: Scope) {
  return z
    .union([numberOrText(), z.array(z.array(numberOrText()))])
    .transform((given, context) =>
      attempt(context, (): Program => {
        const key = JSON.stringify(given);
        if (Array.isArray(given))
          return { key, ...tableOf(given.map((row) => row.map((entry) => scope.valueOf(entry, 'number')))) };
        const program = { key, corners: [], at: scope.functionOf(given, 'number', ['t']) };
        // Finds a value that is not finite now, and not half way through a run.
        samplesOf(program);
        return program;
      }),
    )
    .meta({
      kind: 'program',
      dimension: 'number',
      variables: ['t'],
      example: 'an expression in t, or a table such as [[0, 0], [0.5, 1], [1, 0]]',
    });
}

/** The whole program, `cycles` times over. Each cycle owns its last instant. */
export function repeat(program: Program, cycles: number): Program {
  if (cycles === 1) return program;
  const corners = [...program.corners, 1];
  return {
    key: `${program.key} x ${cycles}`,
    at: (factor) =>
      program.at(Math.min(1, factor * cycles - Math.max(0, Math.ceil(factor * cycles - 1e-9) - 1))),
    corners: Array.from({ length: cycles }, (_, cycle) => corners.map((t) => (cycle + t) / cycles)).flat(),
  };
}

/** The load factors to solve for: equal steps, and every corner of a program. */
export function planSteps(steps: number, programs: readonly Program[]): number[] {
  const all = [
    ...Array.from({ length: steps }, (_, i) => (i + 1) / steps),
    ...programs.flatMap(({ corners }) => corners),
  ].sort((a, b) => a - b);
  return all.filter((factor, i) => factor > 0 && !((all[i + 1] ?? Infinity) - factor < 1e-9));
}
