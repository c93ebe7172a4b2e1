import { expect } from 'vitest';
import { DeckSource } from '../../solver/deck/source';
import { createDomain } from '../../solver/fem/domain';
import { nodesOfFacet } from '../../solver/mesh/mesh';
import { Topology } from '../../solver/mesh/topology';
import { prepareMesh } from '../../solver/study/prepare';
import { textOf } from './solve';

export function tryMesh(deck) {
  const source = new DeckSource(textOf(deck), 'deck.yaml');
  const mesh = prepareMesh(source, () => undefined);
  return {
    mesh,
    errors: source.diagnostics.filter(({ severity }) => severity === 'error').map(({ cause }) => cause),
    source,
  };
}

export function meshOf(deck) {
  const { mesh, errors } = tryMesh(deck);
  expect(errors).toEqual([]);
  return mesh;
}

/** Also throws if an element is turned over. */
export function areaOf(mesh, elements = mesh.types.keys()) {
  const { volumes, pointStart } = createDomain(mesh, 1);
  let area = 0;
  for (const e of elements) for (let q = pointStart[e]; q < pointStart[e + 1]; q++) area += volumes[q];
  return area;
}

export const pointOf = ({ coordinates }, node) => [coordinates[2 * node], coordinates[2 * node + 1]];

export function lengthOf(mesh, facet) {
  const [[x0, y0], [x1, y1]] = nodesOfFacet(mesh, facet).map((node) => pointOf(mesh, node));
  return Math.hypot(x1 - x0, y1 - y0);
}

/** A hanging node would leave a free facet that lies on no edge or crack of the geometry. */
export function expectConforming(mesh) {
  const topology = new Topology(mesh);
  const named = new Set(
    [...mesh.sets.values()].flatMap(({ facets }) =>
      [...facets].flatMap((facet) => [facet, topology.across(facet)]),
    ),
  );
  expect(topology.surface.filter((facet) => !named.has(facet))).toEqual([]);
}
