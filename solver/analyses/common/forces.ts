import { type Findings, type Path, listOf } from '../../deck/diagnostics';
import { integrateOverElements, integrateOverFacets } from '../../fem/loads';
import type { RigidPart } from '../../fem/rigid-part';
import type { Point } from '../../geometry/curve';
import type { MeshSet } from '../../mesh/mesh';
import { unite } from '../../mesh/sets';
import type { Condition } from './conditions';
import type { Body } from './model';

const kindOf = ({ facets, elements }: MeshSet): string =>
  facets.length ? 'edges' : elements.length ? 'regions' : 'points';

function checkPlaces(
  { topology }: Body,
  condition: Condition,
  sets: readonly MeshSet[],
  path: Path,
  findings: Findings,
): void {
  const { traction, pressure, force, rigid, on } = condition;
  const edgeless = sets.findIndex(({ facets }) => facets.length === 0);
  const hollow = sets.findIndex(({ elements }) => elements.length === 0);
  const kinds = [...new Set(sets.map(kindOf))];
  if ((traction || pressure) && edgeless >= 0) {
    findings.error(
      path,
      `A ${traction ? 'traction' : 'pressure'} acts on edges, and "${on[edgeless]}" has none.`,
      'Name an edge, such as plate.top, or use "force".',
    );
  } else if (pressure && sets.some(({ facets }) => facets.some((facet) => topology.across(facet) >= 0))) {
    findings.error(
      path,
      'Part of this edge has material on both sides, so a pressure has no direction there.',
      'Name a free edge, or use "traction".',
    );
  } else if (condition['body-force'] && hollow >= 0) {
    findings.error(
      path,
      `A body force acts on regions, and "${on[hollow]}" has no elements.`,
      'Name a shape.',
    );
  } else if (force && !rigid && kinds.length > 1) {
    findings.error(
      path,
      `A force cannot be spread evenly over ${listOf(kinds, 'and')}.`,
      'Make a condition for each kind.',
    );
  }
}

/** A condition's loads, by nodal component. Throws InputFault where one has no finite value. */
export function nodalForces(
  body: Body,
  condition: Condition,
  sets: readonly MeshSet[],
  part: RigidPart | undefined,
  findings: Findings,
): Map<number, number> {
  checkPlaces(body, condition, sets, ['conditions', condition.name, 'on'], findings);
  const { mesh, domain, thickness } = body;
  const { traction, pressure, force, 'body-force': density } = condition;
  const { facets, elements, nodes } = unite(sets);
  const forces = new Map<number, number>();
  const add = (node: number, scale: number, vector: readonly (number | undefined)[]): void =>
    vector.forEach((value = 0, axis) => {
      const component = mesh.dimension * node + axis;
      forces.set(component, (forces.get(component) ?? 0) + scale * value);
    });
  const valueAt = (field: NonNullable<typeof traction>, at: Point) =>
    field.map((component) => component?.(...at));

  if (traction)
    integrateOverFacets(mesh, facets, thickness, (node, area, at) => add(node, area, valueAt(traction, at)));
  if (pressure)
    integrateOverFacets(mesh, facets, thickness, (node, area, at, normal) =>
      add(node, -pressure(...at) * area, normal),
    );
  if (density)
    integrateOverElements(domain, elements, (node, volume, at) => add(node, volume, valueAt(density, at)));
  if (force && part) part.spread([force[0] ?? 0, force[1] ?? 0], (node, share) => add(node, 1, share));
  else if (force) {
    const shares: [number, number][] = [];
    const share = (node: number, amount: number): void => void shares.push([node, amount]);
    if (facets.length > 0) integrateOverFacets(mesh, facets, thickness, share);
    else if (elements.length > 0) integrateOverElements(domain, elements, share);
    else for (const node of nodes) share(node, 1);
    const whole = shares.reduce((total, [, amount]) => total + amount, 0);
    for (const [node, amount] of shares) add(node, amount / whole, force);
  }
  return forces;
}
