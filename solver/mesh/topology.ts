import { type Lists, transpose } from '../linalg/arrays';
import { type Grid, elementCount, elementOfFacet, facetOf, nodeCount, typeOf } from './mesh';

/** Which elements meet where. */
export class Topology {
  /** The elements round each node. */
  readonly around: Lists;

  constructor(readonly grid: Grid) {
    this.around = transpose(grid.elements, nodeCount(grid));
  }

  /** A facet that has all these nodes, of any element but `except`; or -1. */
  findFacet(nodes: ArrayLike<number>, except = -1, count = nodes.length): number {
    const { start, items } = this.grid.elements;
    for (let k = this.around.start[nodes[0]]; k < this.around.start[nodes[0] + 1]; k++) {
      const element = this.around.items[k];
      if (element === except) continue;
      // Bit a is set if the element's node a is wanted.
      let wanted = 0;
      let found = 0;
      for (let a = start[element]; a < start[element + 1]; a++) {
        for (let i = 0; i < count; i++) {
          if (items[a] !== nodes[i]) continue;
          wanted |= 1 << (a - start[element]);
          found++;
        }
      }
      if (found < count) continue;
      const { facets } = typeOf(this.grid, element);
      for (let side = 0; side < facets.length; side++) {
        let outside = wanted;
        for (const local of facets[side]) outside &= ~(1 << local);
        if (outside === 0) return facetOf(element, side);
      }
    }
    return -1;
  }

  private readonly facetNodes = new Int32Array(9);

  /** The same facet seen from the element on its other side, or -1 on a free surface. */
  across(facet: number): number {
    const element = elementOfFacet(facet);
    const { start, items } = this.grid.elements;
    const locals = typeOf(this.grid, element).facets[facet & 7];
    for (let i = 0; i < locals.length; i++) this.facetNodes[i] = items[start[element] + locals[i]];
    return this.findFacet(this.facetNodes, element, locals.length);
  }

  private neighbourTable?: Int32Array;

  /** `across` for every facet, indexed by facet. */
  get neighbours(): Int32Array {
    if (this.neighbourTable) return this.neighbourTable;
    const table = new Int32Array(facetOf(elementCount(this.grid), 0)).fill(-1);
    this.eachFacet((facet) => {
      if (table[facet] < 0 && (table[facet] = this.across(facet)) >= 0) table[table[facet]] = facet;
    });
    return (this.neighbourTable = table);
  }

  /** The facets on free surfaces, crack faces included. */
  get surface(): number[] {
    const { neighbours } = this;
    const facets: number[] = [];
    this.eachFacet((facet) => neighbours[facet] < 0 && facets.push(facet));
    return facets;
  }

  eachFacet(visit: (facet: number) => void): void {
    for (let element = 0; element < elementCount(this.grid); element++) {
      const sides = typeOf(this.grid, element).facets.length;
      for (let side = 0; side < sides; side++) visit(facetOf(element, side));
    }
  }
}
