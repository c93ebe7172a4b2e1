import { type Findings, type Path, brief, briefPoint, listOf } from '../../deck/diagnostics';
import { integrateOverElements, integrateOverFacets } from '../../fem/loads';
import { findLooseParts } from '../../fem/rigid-motions';
import { type MeshSet, boundsOfGrid, positionOfNode } from '../../mesh/mesh';
import { unite } from '../../mesh/sets';
import { AXES, type Condition } from './conditions';
import type { Body } from './model';
import { setsNamed } from './places';

/** One condition's share of the loading, by nodal component. */
export interface Action {
  readonly name: string;
  readonly displacement: ReadonlyMap<number, number>;
  readonly force: ReadonlyMap<number, number>;
}

/** The conditions at load factor 1, by nodal component. */
export interface Loading {
  readonly held: Uint8Array;
  readonly displacement: Float64Array;
  readonly force: Float64Array;
  readonly actions: readonly Action[];
}

const kindOf = ({ facets, elements }: MeshSet): string =>
  facets.length ? 'edges' : elements.length ? 'regions' : 'points';

function nodalForces(
  body: Body,
  condition: Condition,
  sets: MeshSet[],
  path: Path,
  findings: Findings,
): Map<number, number> {
  const { mesh, domain, thickness, topology } = body;
  const { traction, pressure, force } = condition;
  const set = unite(sets);
  const forces = new Map<number, number>();
  const add = (node: number, scale: number, vector: readonly (number | undefined)[]): void =>
    vector.forEach((value = 0, axis) => {
      const component = mesh.dimension * node + axis;
      forces.set(component, (forces.get(component) ?? 0) + scale * value);
    });

  const edgeless = sets.findIndex(({ facets }) => facets.length === 0);
  if ((traction || pressure !== undefined) && edgeless >= 0) {
    findings.error(
      [...path, 'on'],
      `A ${traction ? 'traction' : 'pressure'} acts on edges, and "${condition.on[edgeless]}" has none.`,
      'Name an edge, such as plate.top, or use "force".',
    );
  } else if (pressure !== undefined && set.facets.some((facet) => topology.across(facet) >= 0)) {
    findings.error(
      [...path, 'on'],
      'Part of this edge has material on both sides, so a pressure has no direction there.',
      'Name a free edge, or use "traction".',
    );
  } else if (force && new Set(sets.map(kindOf)).size > 1) {
    findings.error(
      [...path, 'on'],
      `A force cannot be spread evenly over ${listOf([...new Set(sets.map(kindOf))], 'and')}.`,
      'Make a condition for each kind.',
    );
  }

  if (traction) integrateOverFacets(mesh, set.facets, thickness, (node, area) => add(node, area, traction));
  if (pressure)
    integrateOverFacets(mesh, set.facets, thickness, (node, area, normal) =>
      add(node, -pressure * area, normal),
    );
  if (force) {
    const shares: [number, number][] = [];
    const share = (node: number, amount: number): void => void shares.push([node, amount]);
    if (set.facets.length > 0) integrateOverFacets(mesh, set.facets, thickness, share);
    else if (set.elements.length > 0) integrateOverElements(domain, set.elements, share);
    else for (const node of set.nodes) share(node, 1);
    const whole = shares.reduce((total, [, amount]) => total + amount, 0);
    for (const [node, amount] of shares) add(node, amount / whole, force);
  }
  return forces;
}

function checkSupports({ topology }: Body, { held }: Loading, findings: Findings): void {
  const loose = findLooseParts(topology, held);
  for (const { place, isWholeMesh, slides, turns } of loose.slice(0, 5)) {
    const axes = listOf(
      slides.map((axis) => AXES[axis]),
      'and',
    );
    const motions = [...(axes ? [`move along ${axes}`] : []), ...(turns ? ['rotate'] : [])];
    const subject = isWholeMesh ? 'The body' : `The separate piece at ${briefPoint(place)}`;
    findings.error(
      ['conditions'],
      `${subject} is free to ${motions.join(' and to ')}, as a rigid motion.`,
      turns
        ? 'Hold it along an edge, or at two points apart, with a "displacement".'
        : `Hold its displacement along ${axes}, at one point at least.`,
    );
  }
}

function checkLoads({ mesh }: Body, { held, displacement, force }: Loading, findings: Findings): void {
  if (force.some((value) => value !== 0)) return;
  const valuesOn = (axis: number): Set<number> =>
    new Set(displacement.filter((_, k) => held[k] === 1 && k % mesh.dimension === axis));
  if (AXES.some((_, axis) => valuesOn(axis).size > 1)) return;
  const cause = displacement.some((value) => value !== 0)
    ? 'There is no load: the conditions shift the whole body without straining it.'
    : 'There is no load: every displacement and force is zero.';
  findings.error(
    ['conditions'],
    cause,
    'Hold one place, and give another a displacement, traction, force or pressure.',
  );
}

/** Undefined if a condition acts on nothing. */
export function applyConditions(
  body: Body,
  conditions: readonly Condition[],
  findings: Findings,
): Loading | undefined {
  const { mesh } = body;
  const size = mesh.coordinates.length;
  const loading = {
    held: new Uint8Array(size),
    displacement: new Float64Array(size),
    force: new Float64Array(size),
    actions: [] as Action[],
  };
  const roundOff = 1e-15 * boundsOfGrid(mesh).extent;
  for (const condition of conditions) {
    const path = ['conditions', condition.name];
    const sets = setsNamed(mesh, condition.on, [...path, 'on'], findings);
    if (!sets) continue;
    const displacement = new Map<number, number>();
    const { nodes } = unite(sets);
    condition.displacement?.forEach((value, axis) => {
      if (value === undefined) return;
      const components = nodes.map((node) => mesh.dimension * node + axis);
      const clash = components.find(
        (k) =>
          loading.held[k] === 1 &&
          Math.abs(loading.displacement[k] - value) > 1e-12 * Math.abs(value) + roundOff,
      );
      if (clash !== undefined) {
        const other = loading.actions.findLast((action) => action.displacement.has(clash))?.name;
        const where = briefPoint(positionOfNode(mesh, (clash - axis) / mesh.dimension));
        findings.error(
          [...path, 'displacement', AXES[axis]],
          `The node at ${where} is given ${AXES[axis]} = ${brief(value)} here, and ${brief(loading.displacement[clash])} by "${other}".`,
          'Give both the same value, or keep their places apart.',
        );
      }
      for (const k of components) {
        displacement.set(k, (loading.displacement[k] = value));
        loading.held[k] = 1;
      }
    });
    const force = nodalForces(body, condition, sets, path, findings);
    for (const [k, value] of force) loading.force[k] += value;
    loading.actions.push({ name: condition.name, displacement, force });
  }
  if (loading.actions.length < conditions.length) return undefined;
  checkSupports(body, loading, findings);
  checkLoads(body, loading, findings);
  return loading;
}
