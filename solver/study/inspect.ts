import type { Diagnostic } from '../deck/diagnostics';
import { DeckSource } from '../deck/source';
import type { Grid, MeshSet } from '../mesh/mesh';
import { type Surface, surfaceOf } from '../post/surface';
import { type FileReader, prepare } from './prepare';

export interface MeshPreview {
  readonly grid: Grid;
  readonly sets: readonly (readonly [string, MeshSet])[];
  readonly surface: Surface;
}

/** What the window shows of a deck before it is run. Plain data, for `pack`. */
export interface Inspection {
  /** Those in the deck itself have no file name. */
  readonly diagnostics: readonly Diagnostic[];
  readonly preview?: MeshPreview;
}

export function inspect(text: string, readFile: FileReader): Inspection {
  const source = new DeckSource(text, '');
  const { body } = prepare(source, readFile);
  if (!body) return { diagnostics: source.diagnostics };
  const { sets, ...grid } = body.mesh;
  return {
    diagnostics: source.diagnostics,
    preview: { grid, sets: [...sets], surface: surfaceOf(grid, body.topology) },
  };
}
