/** The exports of kernels/index.ts. Every front, vector and array is a byte address in the heap. */
export interface Kernels {
  assembleRows(front: number, values: number, first: number, end: number): void;
  eliminateRows(front: number, first: number, end: number, firstColumn: number, endColumn: number): number;
  updateRows(front: number, first: number, end: number): void;
  factorFronts(first: number, end: number, values: number): number;
  forwardFronts(first: number, end: number, x: number): void;
  backwardFronts(first: number, end: number, x: number): void;
  denseProduct(c: number, a: number, b: number, rows: number, columns: number, depth: number): void;
}

export function instantiateKernels(module: WebAssembly.Module, memory: WebAssembly.Memory): Kernels {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernels;
}
