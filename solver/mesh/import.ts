import { InputFault, briefPoint } from '../deck/diagnostics';
import { ELEMENT_TYPES, mirroredOrder } from './element-types';
import {
  type Grid,
  type Mesh,
  type MeshSet,
  allocateGrid,
  boundsOfGrid,
  nodesOf,
  positionOfNode,
  typeOf,
} from './mesh';
import { renumber } from './ordering';
import { makeSet } from './sets';
import { Topology } from './topology';

/** The type of a cell that is a single node. */
export const POINT_CELL = -1;

/** Cells of one type that belong to the same named groups. */
export interface CellBlock {
  readonly type: number;
  readonly nodes: Int32Array;
  readonly names: readonly string[];
}

/** A mesh as a file holds it: three coordinates for each node, and cells of every dimension. */
export interface MeshFile {
  readonly coordinates: Float64Array;
  readonly blocks: readonly CellBlock[];
}

const dimensionOf = ({ type }: CellBlock): number =>
  type === POINT_CELL ? 0 : ELEMENT_TYPES[type].dimension;
const widthOf = ({ type }: CellBlock): number => (type === POINT_CELL ? 1 : ELEMENT_TYPES[type].nodes.length);
const lengthOf = (block: CellBlock): number => block.nodes.length / widthOf(block);

function turnAnticlockwise(grid: Grid): void {
  const { coordinates: x } = grid;
  const mirrors = ELEMENT_TYPES.map(mirroredOrder);
  for (let element = 0; element < grid.types.length; element++) {
    const nodes = nodesOf(grid, element);
    const { corners } = typeOf(grid, element);
    const origin = 2 * nodes[0];
    let area = 0;
    for (let c = 1; c + 1 < corners; c++) {
      const [a, b] = [2 * nodes[c], 2 * nodes[c + 1]];
      area +=
        (x[a] - x[origin]) * (x[b + 1] - x[origin + 1]) - (x[a + 1] - x[origin + 1]) * (x[b] - x[origin]);
    }
    if (area < 0) nodes.set(mirrors[grid.types[element]].map((local) => nodes[local]));
  }
}

function planeGrid({ coordinates }: MeshFile, faces: readonly CellBlock[]): Grid {
  if (faces.length === 0) {
    throw new InputFault(
      'The mesh has no triangles or quadrilaterals.',
      'Mesh it in 2D. If it has physical groups, put its surfaces in one too, since Gmsh saves only what is in a group.',
    );
  }
  if (new Set(faces.map(({ type }) => ELEMENT_TYPES[type].order)).size > 1) {
    throw new InputFault(
      'The mesh mixes linear and quadratic elements.',
      'Give all elements the same order.',
    );
  }
  const grid = allocateGrid(
    2,
    coordinates.length / 3,
    faces.flatMap((block) => new Array<number>(lengthOf(block)).fill(block.type)),
  );
  for (let k = 0; k < grid.coordinates.length; k++) grid.coordinates[k] = coordinates[3 * (k >> 1) + (k & 1)];
  faces.reduce((next, { nodes }) => (grid.elements.items.set(nodes, next), next + nodes.length), 0);
  const level = coordinates[3 * grid.elements.items[0] + 2];
  const slack = 1e-7 * boundsOfGrid(grid).extent;
  const raised = grid.elements.items.find((node) => Math.abs(coordinates[3 * node + 2] - level) > slack);
  if (raised !== undefined) {
    const where = briefPoint([...positionOfNode(grid, raised), coordinates[3 * raised + 2]]);
    throw new InputFault(
      `The mesh is not flat in x and y: it has a node at ${where}.`,
      'Draw the part in the x-y plane.',
    );
  }
  turnAnticlockwise(grid);
  return grid;
}

/** Keeps the cells of the highest dimension as elements, and the others as names. No nodes are merged. */
export function importMesh(file: MeshFile): Mesh {
  const faces = file.blocks.filter((block) => dimensionOf(block) === 2 && block.nodes.length > 0);
  const { grid, newElement, newNode } = renumber(planeGrid(file, faces), 'keep');
  const topology = new Topology(grid);
  const members = new Map<string, { nodes: number[]; facets: number[]; elements: number[] }>();
  let firstElement = 0;
  for (const block of file.blocks) {
    for (const name of block.names) {
      const set = members.get(name) ?? { nodes: [], facets: [], elements: [] };
      members.set(name, set);
      for (let i = 0, width = widthOf(block); i < lengthOf(block); i++) {
        if (dimensionOf(block) === 2) {
          set.elements.push(newElement[firstElement + i]);
          continue;
        }
        const nodes = block.nodes.slice(i * width, (i + 1) * width).map((node) => newNode[node]);
        set.nodes.push(...nodes.filter((node) => node >= 0));
        if (width > 1) set.facets.push(nodes.includes(-1) ? -1 : topology.findFacet(nodes));
      }
    }
    if (dimensionOf(block) === 2) firstElement += lengthOf(block);
  }
  const sets = new Map<string, MeshSet>();
  for (const [name, set] of members) {
    // A line that leaves the elements' edges would take only part of a load, so it counts as nodes alone.
    sets.set(name, makeSet(grid, set.facets.includes(-1) ? { ...set, facets: [] } : set));
  }
  return { ...grid, sets };
}
