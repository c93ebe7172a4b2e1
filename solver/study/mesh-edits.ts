import type { Findings } from '../deck/diagnostics';
import type { Arrangement } from '../geometry/arrangement';
import { Line, distanceTo } from '../geometry/curve';
import type { Snap } from '../mesh/editing/draft';
import { editMesh } from '../mesh/editing/edits';
import type { MeshEdit } from '../mesh/editing/schema';
import type { Mesh } from '../mesh/mesh';

/** New nodes between two nodes of one curve lie on that curve. */
function snapTo({ pieces, tolerance }: Arrangement): Snap {
  const curves = [...new Set(pieces.map(({ curve }) => curve))].sort(
    (a, b) => Number(b instanceof Line) - Number(a instanceof Line),
  );
  return (point, a, b) => {
    const curve = curves.find((own) => [a, b].every((end) => distanceTo(own, end) <= 10 * tolerance));
    return curve && !(curve instanceof Line) ? curve.at(curve.project(point)) : point;
  };
}

/** An edit that no longer fits is an error, so none is ever dropped without the user's word. */
export function withEdits(
  mesh: Mesh,
  edits: readonly MeshEdit[] = [],
  findings: Findings,
  arrangement?: Arrangement,
): Mesh {
  if (edits.length === 0) return mesh;
  edits.forEach(({ set }, index) => {
    if (!arrangement && set !== undefined && mesh.sets.has(set)) {
      findings.error(
        ['mesh', 'edits', index, 'set'],
        `The imported mesh already has a "${set}".`,
        'Give the set another name.',
      );
    }
  });
  return editMesh(mesh, edits, arrangement && snapTo(arrangement), (index, { message, remedy }) =>
    findings.error(['mesh', 'edits', index], message, remedy, [
      { title: 'Remove this edit', path: ['mesh', 'edits', index] },
      ...(edits.length > 1 ? [{ title: `Remove all ${edits.length} edits`, path: ['mesh', 'edits'] }] : []),
    ]),
  );
}
