import { type Findings, briefPoint, counted, listOf } from '../../deck/diagnostics';
import { sharedIntegers } from '../../linalg/arrays';
import type { MaterialDefinition } from '../../materials/schema';
import { type Mesh, centroidOf, elementCount, nodesOf } from '../../mesh/mesh';
import { setsNamed } from './places';

const UNASSIGNED = -1;

function reportUnassigned(mesh: Mesh, materialOf: Int32Array, findings: Findings): void {
  const bare = (element: number): boolean => materialOf[element] === UNASSIGNED;
  const count = materialOf.filter((material) => material === UNASSIGNED).length;
  const regions = [...mesh.sets].filter(([, { elements }]) => elements.length > 0 && elements.every(bare));
  const where = regions.length
    ? `in ${listOf(
        regions.map(([name]) => `"${name}"`),
        'and',
      )}`
    : `near ${briefPoint(centroidOf(mesh, nodesOf(mesh, materialOf.indexOf(UNASSIGNED))))}`;
  findings.error(
    ['materials'],
    `There is no material for ${counted(count, 'element')} ${where}.`,
    'Add the region to a material\'s "on", or leave "on" out of one material so that it takes all that is left.',
  );
}

/** Each element's index into the materials. Undefined if there is an element without one. */
export function assignMaterials(
  mesh: Mesh,
  materials: readonly MaterialDefinition[],
  findings: Findings,
): Int32Array | undefined {
  const materialOf = sharedIntegers(elementCount(mesh)).fill(UNASSIGNED);
  let complete = true;
  materials.forEach(({ name, on }, material) => {
    if (!on) return;
    const path = ['materials', name, 'on'];
    const sets = setsNamed(mesh, on, path, findings);
    complete &&= sets !== undefined;
    sets?.forEach(({ elements }, i) => {
      if (elements.length === 0)
        findings.error(path, `"${on[i]}" has no elements, so it cannot have a material.`, 'Name a region.');
      const taken = elements.find((element) => ![UNASSIGNED, material].includes(materialOf[element]));
      if (taken !== undefined) {
        const other = materials[materialOf[taken]].name;
        findings.error(
          path,
          `Elements of "${on[i]}" already have the material "${other}".`,
          'Give each region one material.',
        );
      }
      for (const element of elements) materialOf[element] = material;
    });
  });

  const [fallback, ...rivals] = materials.filter(({ on }) => !on);
  for (const { name } of rivals) {
    findings.error(
      ['materials', name],
      `Neither "${name}" nor "${fallback.name}" says where it is.`,
      'Give "on" to all materials but one.',
    );
  }
  if (!materialOf.includes(UNASSIGNED)) {
    if (fallback)
      findings.warning(
        ['materials', fallback.name],
        `No element is left for "${fallback.name}".`,
        'Remove it, or give it a region.',
      );
    return materialOf;
  }
  if (!fallback && complete) reportUnassigned(mesh, materialOf, findings);
  if (!fallback) return undefined;
  materialOf.forEach(
    (material, element) => material === UNASSIGNED && (materialOf[element] = materials.indexOf(fallback)),
  );
  return materialOf;
}
