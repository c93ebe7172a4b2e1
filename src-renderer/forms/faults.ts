import { type ComputedRef, computed } from 'vue';
import type { Diagnostic, Path } from '../../solver/deck/diagnostics';
import { useInspection } from '../deck/inspection';
import { useDeck } from '../deck/store';

/** The errors that lie within the entry at a path. */
export function useFaults(path: () => Path): ComputedRef<Diagnostic[]> {
  const [deck, inspection] = [useDeck(), useInspection()];
  return computed(() => {
    const errors = inspection.diagnostics.filter(
      (found) => found.severity === 'error' && !inspection.isElsewhere(found),
    );
    const extent = errors.length > 0 ? deck.source.extentOf(path()) : undefined;
    const after = (line: number, column: number, found: Diagnostic): number =>
      found.line - line || found.column - column;
    return extent
      ? errors.filter(
          (found) =>
            after(extent.line, extent.column, found) >= 0 &&
            after(extent.endLine, extent.endColumn, found) < 0,
        )
      : [];
  });
}
