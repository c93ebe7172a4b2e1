import { type Grid, allocateGrid, boundsOfGrid, elementCount, nodeCount } from './mesh';

const INDEX_RANGE = 2 ** 23;

/** Elements along a Z-order curve, so that neighbours in space are neighbours in memory. */
function spatialOrder(grid: Grid): Int32Array {
  const { dimension, coordinates, elements } = grid;
  const { low, extent } = boundsOfGrid(grid);
  const bits = Math.floor(30 / dimension);
  // The code and the element's index share the 53 bits of a double, which sorts without a callback.
  const keys = new Float64Array(elementCount(grid));
  for (let element = 0; element < keys.length; element++) {
    const node = elements.items[elements.start[element]];
    let code = 0;
    for (let axis = 0; axis < dimension; axis++) {
      const cell = Math.floor(
        ((coordinates[node * dimension + axis] - low[axis]) / extent) * (2 ** bits - 1),
      );
      for (let bit = 0; bit < bits; bit++) code |= ((cell >> bit) & 1) << (bit * dimension + axis);
    }
    keys[element] = code * INDEX_RANGE + element;
  }
  return Int32Array.from(keys.sort().map((key) => key % INDEX_RANGE));
}

export interface Renumbered {
  readonly grid: Grid;
  /** New numbers by old ones. A node that no element uses gets -1. */
  readonly newElement: Int32Array;
  readonly newNode: Int32Array;
}

/** Sorts the elements in space and drops unused nodes. Nodes keep their order, or follow the elements. */
export function renumber(old: Grid, nodeOrder: 'keep' | 'follow'): Renumbered {
  const { dimension } = old;
  const { start, items } = old.elements;
  const order = spatialOrder(old);
  const newNode = new Int32Array(nodeCount(old)).fill(-1);
  let used = 0;
  for (const element of order) {
    for (let k = start[element]; k < start[element + 1]; k++)
      if (newNode[items[k]] < 0) newNode[items[k]] = used++;
  }
  if (nodeOrder === 'keep') {
    for (let node = 0, next = 0; node < newNode.length; node++)
      if (newNode[node] >= 0) newNode[node] = next++;
  }
  const grid = allocateGrid(
    dimension,
    used,
    order.map((element) => old.types[element]),
  );
  const newElement = new Int32Array(order.length);
  for (let position = 0, next = 0; position < order.length; position++) {
    const element = order[position];
    newElement[element] = position;
    for (let k = start[element]; k < start[element + 1]; k++) grid.elements.items[next++] = newNode[items[k]];
  }
  newNode.forEach((target, node) => {
    if (target < 0) return;
    for (let i = 0; i < dimension; i++)
      grid.coordinates[target * dimension + i] = old.coordinates[node * dimension + i];
  });
  return { grid, newElement, newNode };
}
