import type { Findings, Path } from '../../deck/diagnostics';
import type { Mesh, MeshSet } from '../../mesh/mesh';

/** The sets that the `on` at `path` names. Reports any that is empty, and then returns nothing. */
export function setsNamed(
  mesh: Mesh,
  names: readonly string[],
  path: Path,
  findings: Findings,
): MeshSet[] | undefined {
  const sets = names.flatMap((name, i) => {
    const set = mesh.sets.get(name);
    if (set && set.nodes.length > 0) return [set];
    findings.error(
      names.length > 1 ? [...path, i] : path,
      `"${name}" is empty: no part of it lies on the material.`,
      'Check its position, and whether a later shape covers it or cuts it away.',
    );
    return [];
  });
  return sets.length === names.length ? sets : undefined;
}
