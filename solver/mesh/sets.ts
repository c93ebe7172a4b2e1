import { type Grid, type MeshSet, boundsOfGrid, elementCount, nodeCount, nodesOfFacet } from './mesh';
import type { Topology } from './topology';

function distinct(values: ArrayLike<number>): Int32Array {
  return Int32Array.from(values)
    .sort()
    .filter((value, i, sorted) => i === 0 || value !== sorted[i - 1]);
}

export type SetMembers = Partial<Record<keyof MeshSet, ArrayLike<number>>>;

/** Completes the members with the nodes of the facets and elements. */
export function makeSet(grid: Grid, members: SetMembers): MeshSet {
  const facets = distinct(members.facets ?? []);
  const elements = distinct(members.elements ?? []);
  const nodes = Array.from(members.nodes ?? []);
  for (const facet of facets) nodes.push(...nodesOfFacet(grid, facet));
  const { start, items } = grid.elements;
  const seen = new Uint8Array(elements.length > 0 ? nodeCount(grid) : 0);
  for (const element of elements) {
    for (let k = start[element]; k < start[element + 1]; k++) {
      if (!seen[items[k]]) nodes.push(items[k]);
      seen[items[k]] = 1;
    }
  }
  return { nodes: distinct(nodes), facets, elements };
}

export function unite(sets: readonly MeshSet[]): MeshSet {
  if (sets.length === 1) return sets[0];
  const all = (key: keyof MeshSet): Int32Array => distinct(sets.flatMap((set) => Array.from(set[key])));
  return { nodes: all('nodes'), facets: all('facets'), elements: all('elements') };
}

/** The nodes in a box, and the free facets and the elements that lie wholly in it. */
export function setInBox(topology: Topology, low: readonly number[], high: readonly number[]): MeshSet {
  const { grid } = topology;
  const { coordinates, dimension } = grid;
  const margin = 3e-7 * boundsOfGrid(grid).extent;
  const inside = new Uint8Array(nodeCount(grid)).fill(1);
  for (let k = 0; k < coordinates.length; k++) {
    const axis = k % dimension;
    if (coordinates[k] < low[axis] - margin || coordinates[k] > high[axis] + margin)
      inside[(k - axis) / dimension] = 0;
  }
  const nodes: number[] = [];
  inside.forEach((isInside, node) => isInside && nodes.push(node));
  const facets = topology.surface.filter((facet) => nodesOfFacet(grid, facet).every((node) => inside[node]));
  const { start, items } = grid.elements;
  const elements: number[] = [];
  for (let element = 0; element < elementCount(grid); element++) {
    let k = start[element];
    while (k < start[element + 1] && inside[items[k]]) k++;
    if (k === start[element + 1]) elements.push(element);
  }
  return {
    nodes: Int32Array.from(nodes),
    facets: Int32Array.from(facets),
    elements: Int32Array.from(elements),
  };
}
