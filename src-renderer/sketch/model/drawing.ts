import type { Condition } from '../../../solver/analyses/common/conditions';
import type { Scope } from '../../../solver/deck/scope';
import { isMapping } from '../../../solver/deck/source';
import { type Arrangement, arrange } from '../../../solver/geometry/arrangement';
import type { Box } from '../../../solver/geometry/curve';
import type { Deck } from '../../../solver/study/schema';
import { type Figure, figuresOf } from './figures';
import { type Place, placesOf } from './places';
import { type Polyline, polylineOf } from './polyline';

/** A deck's geometry, ready to draw. It needs no mesh, so it follows every keystroke and every drag. */
export interface Drawing {
  /** Undefined while there is no material. */
  readonly arrangement?: Arrangement;
  readonly bounds?: Box;
  readonly figures: readonly Figure[];
  readonly places: readonly Place[];
  /** With the position of each one's material in the deck, or -1. */
  readonly regions: readonly (Place & { readonly material: number })[];
  readonly edges: readonly Polyline[];
  readonly cracks: readonly Polyline[];
  readonly conditions: readonly Condition[];
}

export const BLANK: Drawing = { figures: [], places: [], regions: [], edges: [], cracks: [], conditions: [] };

/** Undefined if the geometry cannot be read. */
export function drawingOf(
  data: unknown,
  scope: Scope,
  { geometry, sets = [], materials = [], conditions = [] }: Partial<Deck>,
): Drawing | undefined {
  const isEmpty = data === null || (isMapping(data) && !data.geometry);
  if (!geometry)
    return isEmpty
      ? { ...BLANK, conditions, figures: figuresOf(data, scope, { shapes: [], cracks: [] }) }
      : undefined;
  const figures = figuresOf(data, scope, geometry);
  if (geometry.shapes.every(({ cut }) => cut)) return { ...BLANK, figures };
  const arrangement = arrange(geometry, {
    points: new Map(sets.flatMap(({ name, point }) => (point ? [[name, point]] : []))),
    boxes: sets.flatMap(({ box }) => box ?? []),
  });
  const places = placesOf(arrangement, sets);
  const materialOf = (region: string): number => {
    const own = materials.findIndex(({ on }) => on?.includes(region));
    return own < 0 ? materials.findIndex(({ on }) => !on) : own;
  };
  const linesWhere = (isCrack: boolean): Polyline[] =>
    arrangement.pieces
      .filter(({ crack }) => crack === isCrack)
      .map(({ curve, range }) => polylineOf(curve, range));
  return {
    arrangement,
    bounds: arrangement.bounds,
    figures,
    places,
    regions: places
      .filter(({ kind }) => kind === 'region')
      .map((place) => ({ ...place, material: materialOf(place.name) })),
    edges: linesWhere(false),
    cracks: linesWhere(true),
    conditions,
  };
}
