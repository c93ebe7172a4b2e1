import type { Diagnostic } from '../deck/diagnostics';
import { DeckSource } from '../deck/source';
import type { Grid, MeshSet } from '../mesh/mesh';
import { type FileReader, prepare } from './prepare';

/** What the window shows of a deck before it is run. Plain data, for `pack`. */
export interface Inspection {
  readonly diagnostics: readonly Diagnostic[];
  readonly mesh?: Grid & { readonly sets: readonly (readonly [string, MeshSet])[] };
  /** By element. */
  readonly materialOf?: Int32Array;
}

export function inspect(text: string, file: string, readFile: FileReader): Inspection {
  const source = new DeckSource(text, file);
  const { body, model } = prepare(source, readFile);
  const mesh = body && { ...body.mesh, sets: [...body.mesh.sets] };
  return { diagnostics: source.diagnostics, mesh, materialOf: model?.materialOf };
}
