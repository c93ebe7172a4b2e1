import { cosDegrees, sinDegrees } from '../../deck/arithmetic';
import { type Findings, type Path, brief, briefPoint } from '../../deck/diagnostics';
import { Constraints, type Terms } from '../../fem/constraints';
import type { RigidPart } from '../../fem/rigid-part';
import { RigidReactions } from '../../fem/rigid-reactions';
import { type Point, distance, turn } from '../../geometry/curve';
import { type Mesh, type MeshSet, boundsOfGrid, pointOfNode } from '../../mesh/mesh';
import { unite } from '../../mesh/sets';
import { AXES, type Condition } from './conditions';

/** Something that a support holds: a node, or a whole rigid part. */
interface Target {
  readonly at: Point;
  readonly nodes: Int32Array | readonly number[];
  motion(axis: number): Terms;
}

/** Undefined unless the set is a straight edge. */
function normalOf(mesh: Mesh, { nodes, facets }: MeshSet): Point | undefined {
  const points = Array.from(nodes, (node) => pointOfNode(mesh, node));
  const from = points[0];
  const to = points.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const length = distance(from, to);
  if (facets.length === 0 || points.some((point) => Math.abs(turn(from, to, point)) > 1e-5 * length ** 2))
    return undefined;
  // An imported mesh has rounded coordinates, and its upright edges should still count as upright.
  const [x, y] = [from[1] - to[1], to[0] - from[0]].map((part) =>
    Math.abs(part) < 1e-7 * length ? 0 : part / length,
  );
  return [x, y];
}

/** Turns supports into constraints, and reports those that contradict each other. */
export class Supports {
  readonly constraints: Constraints;
  /** By nodal component: whether a support pushes there. */
  readonly supported: Uint8Array;
  readonly rigidReactions: RigidReactions;
  hasContradiction = false;
  private readonly holderOf = new Map<number, string>();
  private readonly roundOff: number;

  constructor(
    private readonly mesh: Mesh,
    caseCount: number,
    private readonly findings: Findings,
  ) {
    this.constraints = new Constraints(caseCount);
    this.rigidReactions = new RigidReactions(mesh);
    this.supported = new Uint8Array(mesh.coordinates.length);
    this.roundOff = 1e-14 * boundsOfGrid(mesh).extent;
  }

  /** Comes before any support, so that a contradiction is always found at a support. */
  link(part: RigidPart): void {
    for (const terms of part.relations()) this.constraints.add(terms);
    this.rigidReactions.addPart(part);
  }

  /** Returns the displacements that the condition prescribes, by nodal component. Throws InputFault. */
  hold(
    condition: Condition,
    sets: readonly MeshSet[],
    part: RigidPart | undefined,
    loadCase: number,
  ): Map<number, number> {
    const { name, displacement, roller, symmetry, on } = condition;
    const path = ['conditions', name];
    const targetsIn = ({ nodes }: MeshSet): Target[] =>
      part
        ? [{ at: part.center, nodes, motion: (axis) => part.motionAt(part.center, axis) }]
        : Array.from(nodes, (node) => ({
            at: pointOfNode(this.mesh, node),
            nodes: [node],
            motion: (axis) => [[2 * node + axis, 1]],
          }));
    const prescribed = new Map<number, number>();
    displacement?.forEach((valueAt, axis) => {
      if (!valueAt) return;
      const targets = targetsIn(unite(sets));
      this.require([...path, 'displacement', AXES[axis]], targets, [1 - axis, axis], valueAt, loadCase);
      for (const { at, nodes } of targets)
        for (const node of nodes) prescribed.set(2 * node + axis, valueAt(...at));
    });
    if (roller !== undefined)
      this.require([...path, 'roller'], targetsIn(unite(sets)), [-sinDegrees(roller), cosDegrees(roller)]);
    for (const [i, set] of symmetry ? sets.entries() : []) {
      const normal = normalOf(this.mesh, set);
      if (normal) this.require([...path, 'symmetry'], targetsIn(set), normal);
      else
        this.findings.error(
          [...path, 'on'],
          `A mirror line is a straight edge, and "${on[i]}" is not one.`,
          'Name each straight edge by itself.',
        );
    }
    return prescribed;
  }

  /** Holds the motion of each target along a direction. */
  private require(
    path: Path,
    targets: readonly Target[],
    direction: Point,
    valueAt: (x: number, y: number) => number = () => 0,
    loadCase = 0,
  ): void {
    const axes = [0, 1].filter((axis) => direction[axis] !== 0);
    let isReported = false;
    for (const target of targets) {
      const value = valueAt(...target.at);
      const terms = axes.flatMap((axis) =>
        target.motion(axis).map(([component, weight]) => [component, direction[axis] * weight] as const),
      );
      const settled = this.constraints.add(terms, value, loadCase) ?? [];
      const differs = (other: number, wanted: number): boolean =>
        Math.abs(other - wanted) > 1e-9 * Math.abs(value) + this.roundOff;
      if (!isReported && settled.some((other, i) => differs(other, i === loadCase ? value : 0))) {
        const total = settled.reduce((a, b) => a + b);
        const holder = [...target.nodes]
          .flatMap((node) => [...axes, 0, 1].flatMap((axis) => this.holderOf.get(2 * node + axis) ?? []))
          .at(0);
        const [subject, other] = [
          `The node at ${briefPoint(target.at)} is`,
          holder ? `"${holder}"` : 'its rigid part',
        ];
        const given = path[2] === 'displacement' ? `given ${path[3]} = ${brief(value)}` : 'kept on a line';
        const rival = differs(total, value)
          ? `${path[2] === 'displacement' ? '' : 'moved off it by '}${brief(total)}`
          : 'another program';
        this.findings.error(
          path,
          `${subject} ${given} here, and ${rival} by ${other}.`,
          'Give both the same value and program, or keep their places apart.',
        );
        isReported = this.hasContradiction = true;
      }
      this.rigidReactions.addHold({ at: target.at, nodes: target.nodes, direction });
      for (const node of target.nodes) {
        for (const axis of axes) {
          this.supported[2 * node + axis] = 1;
          this.holderOf.set(2 * node + axis, String(path[1]));
        }
      }
    }
  }
}
