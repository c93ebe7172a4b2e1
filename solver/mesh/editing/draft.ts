import type { Point } from '../../geometry/curve';
import { type ElementType, typeIndex, typeNamed } from '../element-types';
import {
  type Mesh,
  type MeshSet,
  allocateGrid,
  facetOf,
  nodeCount,
  nodesOf,
  nodesOfFacet,
  pointOfNode,
  typeOf,
} from '../mesh';
import { renumber } from '../ordering';
import { makeSet } from '../sets';

export interface Cell {
  readonly corners: readonly number[];
  /** The sets that it is in. */
  readonly names: readonly string[];
}

export interface Side {
  readonly names: readonly string[];
  /** The node in its middle, in a quadratic mesh. */
  readonly middle?: number;
}

/** Where a point that is near the side from `a` to `b` lies on the geometry. */
export type Snap = (point: Point, a: Point, b: Point) => Point;

/** Both directions of a side have one key. */
export const sideKey = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
export const endsOfKey = (key: number): [number, number] => [Math.floor(key / 2 ** 26), key % 2 ** 26];

export const sidesOf = ({ corners }: Cell): [number, number][] =>
  corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);

export function meanOf(points: readonly Point[], weights = points.map(() => 1 / points.length)): Point {
  const along = (axis: number): number => points.reduce((sum, point, i) => sum + weights[i] * point[axis], 0);
  return [along(0), along(1)];
}

/** A plane mesh in a form that is easy to change. Cells have only their corners; other nodes follow from the sides. */
export class Draft {
  readonly points: Point[];
  cells: Cell[];
  /** Only those that have a name or a middle node. */
  readonly sides = new Map<number, Side>();
  /** For sets that list nodes beyond those of their sides and cells. */
  readonly nodeNames = new Map<number, readonly string[]>();
  private readonly order: number;
  private readonly quadrilateral: ElementType;
  private readonly names: string[];

  constructor(
    mesh: Mesh,
    readonly snap: Snap = (point) => point,
  ) {
    this.points = Array.from({ length: nodeCount(mesh) }, (_, node) => pointOfNode(mesh, node));
    this.order = typeOf(mesh, 0).order;
    this.quadrilateral = mesh.types.includes(typeIndex('quad9'))
      ? typeNamed('quad9')
      : typeNamed(this.order === 1 ? 'quad4' : 'quad8');
    this.names = [...mesh.sets.keys()];
    const cells = Array.from(mesh.types, (_, element) => {
      const [{ corners, facets }, nodes] = [typeOf(mesh, element), nodesOf(mesh, element)];
      for (const [a, b, middle] of this.order === 2 ? facets : [])
        this.sides.set(sideKey(nodes[a], nodes[b]), { names: [], middle: nodes[middle] });
      return { corners: [...nodes.subarray(0, corners)], names: [] as string[] };
    });
    for (const [name, { nodes, facets, elements }] of mesh.sets) {
      for (const element of elements) cells[element].names.push(name);
      for (const facet of facets) this.nameSide(nodesOfFacet(mesh, facet), name);
      const implied = new Set(makeSet(mesh, { facets, elements }).nodes);
      for (const node of nodes) if (!implied.has(node)) this.nameNode(node, name);
    }
    this.cells = cells;
  }

  nameSide([a, b]: readonly number[], name: string): void {
    const side = this.sides.get(sideKey(a, b));
    this.sides.set(sideKey(a, b), { ...side, names: [...new Set([...(side?.names ?? []), name])] });
  }

  nameNode(node: number, name: string): void {
    this.nodeNames.set(node, [...new Set([...(this.nodeNames.get(node) ?? []), name])]);
  }

  pointsOf({ corners }: Cell): Point[] {
    return corners.map((corner) => this.points[corner]);
  }

  /** The point at `share` of the way along a side, on its parabola if it has one. */
  along(a: number, b: number, share: number): Point {
    const { points } = this;
    const side = this.sides.get(sideKey(a, b));
    const middle = side?.middle === undefined ? meanOf([points[a], points[b]]) : points[side.middle];
    const point = meanOf(
      [points[a], middle, points[b]],
      [(1 - share) * (1 - 2 * share), 4 * share * (1 - share), share * (2 * share - 1)],
    );
    return side?.names.length ? this.snap(point, points[a], points[b]) : point;
  }

  /** Where the quadratic map through a cell's sides puts its centre. */
  centreOf(cell: Cell): Point {
    const [ofCorner, ofSide] = cell.corners.length === 3 ? [-1 / 9, 4 / 9] : [-1 / 4, 1 / 2];
    const middles = sidesOf(cell).map(([a, b]) => this.along(a, b, 0.5));
    return meanOf(
      [...this.pointsOf(cell), ...middles],
      [...middles.map(() => ofCorner), ...middles.map(() => ofSide)],
    );
  }

  /** Halves a side, and returns the node between the halves. */
  split(a: number, b: number): number {
    const { names = [], middle } = this.sides.get(sideKey(a, b)) ?? {};
    const node = middle ?? this.addBetween(a, b, this.along(a, b, 0.5));
    for (const [end, share] of [
      [a, 0.25],
      [b, 0.75],
    ]) {
      this.sides.set(sideKey(end, node), {
        names,
        middle: middle === undefined ? undefined : this.addBetween(a, b, this.along(a, b, share)),
      });
    }
    return node;
  }

  /** Moves corners, and takes the middle nodes of their sides along. */
  move(targets: ReadonlyMap<number, Point>): void {
    const { points } = this;
    for (const [key, { middle, names }] of this.sides) {
      const ends = endsOfKey(key);
      if (middle === undefined || !ends.some((end) => targets.has(end))) continue;
      const [a, b] = ends.map((end) => targets.get(end) ?? points[end]);
      const shifted = meanOf(
        [points[middle], a, b, points[ends[0]], points[ends[1]]],
        [1, 0.5, 0.5, -0.5, -0.5],
      );
      points[middle] = names.length > 0 ? this.snap(shifted, a, b) : shifted;
    }
    for (const [node, point] of targets) points[node] = point;
  }

  /** By side: the one or two cells that have it. */
  cellsBySide(): Map<number, Cell[]> {
    const found = new Map<number, Cell[]>();
    for (const cell of this.cells) {
      for (const [a, b] of sidesOf(cell))
        if (!found.get(sideKey(a, b))?.push(cell)) found.set(sideKey(a, b), [cell]);
    }
    return found;
  }

  toMesh(): Mesh {
    const triangle = typeNamed(this.order === 1 ? 'tri3' : 'tri6');
    const types = this.cells.map(({ corners }) => (corners.length === 3 ? triangle : this.quadrilateral));
    const nodes = this.cells.flatMap((cell, i) => [
      ...cell.corners,
      ...(this.order === 2 ? sidesOf(cell).map(([a, b]) => this.middleOf(a, b)) : []),
      ...(types[i].name === 'quad9' ? [this.points.push(this.centreOf(cell)) - 1] : []),
    ]);
    const plain = allocateGrid(
      2,
      this.points.length,
      types.map(({ name }) => typeIndex(name)),
    );
    plain.coordinates.set(this.points.flat());
    plain.elements.items.set(nodes);
    const { grid, newElement, newNode } = renumber(plain, 'keep');

    const members = new Map<string, Record<keyof MeshSet, number[]>>();
    const membersOf = (name: string) =>
      members.get(name) ?? members.set(name, { nodes: [], facets: [], elements: [] }).get(name);
    this.names.forEach(membersOf);
    const unlisted = new Map(this.sides);
    this.cells.forEach((cell, i) => {
      for (const name of cell.names) membersOf(name)?.elements.push(newElement[i]);
      sidesOf(cell).forEach(([a, b], side) => {
        for (const name of unlisted.get(sideKey(a, b))?.names ?? [])
          membersOf(name)?.facets.push(facetOf(newElement[i], side));
        unlisted.delete(sideKey(a, b));
      });
    });
    for (const [node, names] of this.nodeNames)
      for (const name of names) if (newNode[node] >= 0) membersOf(name)?.nodes.push(newNode[node]);
    return { ...grid, sets: new Map([...members].map(([name, set]) => [name, makeSet(grid, set)])) };
  }

  private middleOf(a: number, b: number): number {
    const { names = [], middle = this.addBetween(a, b, this.along(a, b, 0.5)) } =
      this.sides.get(sideKey(a, b)) ?? {};
    this.sides.set(sideKey(a, b), { names, middle });
    return middle;
  }

  /** The new node is in the sets that have both ends. */
  private addBetween(a: number, b: number, point: Point): number {
    const node = this.points.push(point) - 1;
    for (const name of this.nodeNames.get(a) ?? [])
      if (this.nodeNames.get(b)?.includes(name)) this.nameNode(node, name);
    return node;
  }
}
