export type ElementName = 'line2' | 'line3' | 'tri3' | 'tri6' | 'quad4' | 'quad8' | 'quad9';

/** Nodes are numbered as in Gmsh and VTK: corners anticlockwise, then edge middles, then the centre. */
export interface ElementType {
  readonly name: ElementName;
  readonly shape: 'line' | 'triangle' | 'quadrilateral';
  readonly dimension: number;
  readonly order: 1 | 2;
  readonly corners: number;
  /** Reference coordinates of each node. */
  readonly nodes: readonly (readonly number[])[];
  /** The nodes of each facet, ordered so that the element lies to its left. */
  readonly facets: readonly (readonly number[])[];
  readonly facetType?: ElementName;
}

// prettier-ignore
const LINE = [[-1], [1], [0]];
// prettier-ignore
const TRIANGLE = [[0, 0], [1, 0], [0, 1], [0.5, 0], [0.5, 0.5], [0, 0.5]];
// prettier-ignore
const SQUARE = [[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0], [0, 0]];

function line(name: ElementName, order: 1 | 2): ElementType {
  return {
    name,
    shape: 'line',
    dimension: 1,
    order,
    corners: 2,
    nodes: LINE.slice(0, order + 1),
    facets: [[0], [1]],
  };
}

function face(name: ElementName, corners: 3 | 4, nodeCount: number): ElementType {
  const order = nodeCount > corners ? 2 : 1;
  return {
    name,
    shape: corners === 3 ? 'triangle' : 'quadrilateral',
    dimension: 2,
    order,
    corners,
    nodes: (corners === 3 ? TRIANGLE : SQUARE).slice(0, nodeCount),
    facets: Array.from({ length: corners }, (_, i) =>
      [i, (i + 1) % corners, corners + i].slice(0, order + 1),
    ),
    facetType: order === 1 ? 'line2' : 'line3',
  };
}

/** A mesh stores each element's type as an index into this list. */
export const ELEMENT_TYPES: readonly ElementType[] = [
  line('line2', 1),
  line('line3', 2),
  face('tri3', 3, 3),
  face('tri6', 3, 6),
  face('quad4', 4, 4),
  face('quad8', 4, 8),
  face('quad9', 4, 9),
];

export const MOST_NODES = Math.max(...ELEMENT_TYPES.map(({ nodes }) => nodes.length));

export const typeIndex = (name: ElementName): number => ELEMENT_TYPES.findIndex((type) => type.name === name);
export const typeNamed = (name: ElementName): ElementType => ELEMENT_TYPES[typeIndex(name)];

/** The order of nodes that turns an element over: its mirror image across the first two axes' diagonal. */
export function mirroredOrder({ nodes }: ElementType): number[] {
  return nodes.map(([u, v, ...rest]) => nodes.findIndex((node) => String(node) === String([v, u, ...rest])));
}
