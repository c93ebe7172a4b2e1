import type { Findings, Path, Repair } from '../../deck/diagnostics';
import type { Mesh, MeshSet } from '../../mesh/mesh';

/** Drops the name at `path` from its list, or else the whole entry that hangs on it. */
export const detach = (path: Path, entry: Path): Repair =>
  typeof path.at(-1) === 'number'
    ? { title: 'Remove it from the list', path }
    : { title: `Remove "${entry.at(-1)}"`, path: entry };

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
    const own = names.length > 1 ? [...path, i] : path;
    findings.error(
      own,
      `"${name}" is empty: no part of it lies on the material.`,
      'Check its position, and whether a later shape covers it or cuts it away.',
      [detach(own, path.slice(0, -1))],
    );
    return [];
  });
  return sets.length === names.length ? sets : undefined;
}
