export class Accelerator {
  constructor(size: number) {}
  reset(): void {}
  advance(current: Float64Array, image: Float64Array): void {}
}
