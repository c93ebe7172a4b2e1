import type { DataArray } from '../formats/vtu';
import { PrincipalAxes, vonMises } from '../materials/voigt';
import { FIELDS, type FieldName, infoOf } from './field-catalogue';
import { CHANNELS, Channel, type ResultGrid } from './recovery';

/** What is known of a converged state at the nodes. */
export interface NodalState extends ResultGrid {
  /** By node of the mesh. */
  readonly displacement: Float64Array;
  readonly scalars: Readonly<Record<string, Float64Array>>;
  /** By node of the result grid. */
  readonly recovered: Float64Array;
}

/** Voigt positions of the components, in the order of the catalogue. */
const VTK_ORDER = [0, 1, 2, 5, 3, 4];

function recoveredFields(recovered: Float64Array): Partial<Record<FieldName, Float32Array>> {
  const count = recovered.length / CHANNELS;
  const [strain, stress, principal, mises, energy, eshelby] = [6, 6, 3, 1, 1, 9].map(
    (width) => new Float32Array(width * count),
  );
  const tensor = new Float64Array(6);
  const axes = new PrincipalAxes();
  for (let node = 0, at = 0; node < count; node++, at += CHANNELS) {
    for (let c = 0; c < 6; c++) {
      tensor[c] = recovered[at + Channel.stress + c];
      stress[6 * node + c] = recovered[at + Channel.stress + VTK_ORDER[c]];
      // Files hold the tensor, whose shear is half the engineering one.
      strain[6 * node + c] = recovered[at + Channel.strain + VTK_ORDER[c]] * (c < 3 ? 1 : 0.5);
    }
    for (let c = 0; c < 9; c++) eshelby[9 * node + c] = recovered[at + Channel.eshelby + c];
    energy[node] = recovered[at + Channel.energy];
    mises[node] = vonMises(tensor);
    axes.find(tensor, 1, false);
    const high = Math.max(axes.values[0], axes.values[1]);
    const low = Math.min(axes.values[0], axes.values[1]);
    principal[3 * node] = Math.max(high, axes.values[2]);
    principal[3 * node + 1] = Math.max(low, Math.min(high, axes.values[2]));
    principal[3 * node + 2] = Math.min(low, axes.values[2]);
  }
  return {
    strain,
    stress,
    'principal-stress': principal,
    'von-mises-stress': mises,
    'energy-density': energy,
    'eshelby-stress': eshelby,
  };
}

/** The point arrays of a frame. The solution keeps double precision; smoothed fields need only single. */
export function frameFields({ grid, sourceNode, displacement, scalars, recovered }: NodalState): DataArray[] {
  const spread = (source: Float64Array, sourceWidth: number, width: number): Float64Array => {
    const values = new Float64Array(width * sourceNode.length);
    for (let node = 0; node < sourceNode.length; node++) {
      for (let i = 0; i < sourceWidth; i++)
        values[width * node + i] = source[sourceWidth * sourceNode[node] + i];
    }
    return values;
  };
  return Object.entries({
    ...Object.fromEntries(Object.entries(scalars).map(([name, values]) => [name, spread(values, 1, 1)])),
    displacement: spread(displacement, grid.dimension, FIELDS.displacement.components.length),
    ...recoveredFields(recovered),
  }).map(([name, values]) => ({ name, components: infoOf(name).components, values }));
}

/** The largest length of a displacement, or the largest absolute component of any other field. */
export function largestOf({ name, values }: DataArray): number {
  let largest = 0;
  if (name === 'displacement') {
    for (let k = 0; k < values.length; k += 3)
      largest = Math.max(largest, values[k] ** 2 + values[k + 1] ** 2 + values[k + 2] ** 2);
    return Math.sqrt(largest);
  }
  for (let k = 0; k < values.length; k++) if (Math.abs(values[k]) > largest) largest = Math.abs(values[k]);
  return largest;
}
