import FlatQueue from 'flatqueue';
import type { Lists } from '../arrays';

export const Side = { left: 0, right: 1, separator: 2, outside: 3 } as const;

const SMALLEST_SHARE = 0.25;
const PATIENCE = 40;

/** Thins vertex separators by the moves of Fiduccia and Mattheyses, towards one side at a time. */
export class SeparatorRefiner {
  private readonly queue = new FlatQueue<number>();

  constructor(
    private readonly neighbours: Lists,
    private readonly side: Uint8Array,
  ) {}

  /** `members` are the vertices whose side is not `outside`. */
  refine(members: Int32Array): void {
    for (let pass = 0, idle = 0; idle < 2 && pass < 8; pass++) {
      idle = this.pushTowards(members, (pass + 1) & 1) ? 0 : idle + 1;
    }
  }

  /** How many neighbours would join the separator if `vertex` left it for the side opposite `shrinking`. */
  private cost(vertex: number, shrinking: number): number {
    const { start, items } = this.neighbours;
    let count = 0;
    for (let k = start[vertex]; k < start[vertex + 1]; k++) if (this.side[items[k]] === shrinking) count++;
    return count;
  }

  /** Moves the separator into one side, uphill too, and keeps the best state. True if that is thinner. */
  private pushTowards(members: Int32Array, shrinking: number): boolean {
    const { side, queue } = this;
    const { start, items } = this.neighbours;
    queue.clear();
    let spare = -SMALLEST_SHARE * members.length;
    for (const vertex of members) {
      if (side[vertex] === shrinking) spare++;
      else if (side[vertex] === Side.separator) queue.push(vertex, this.cost(vertex, shrinking));
    }
    const patience = Math.min(PATIENCE, queue.length);
    const undo: number[] = [];
    let growth = 0;
    let best = 0;
    let kept = 0;
    for (let idle = 0, vertex; idle < patience && (vertex = queue.pop()) !== undefined;) {
      // Costs only fall, so a vertex's freshest entry comes out first, and the others are stale.
      if (side[vertex] !== Side.separator) continue;
      const cost = this.cost(vertex, shrinking);
      if ((spare -= cost) < 0) break;
      undo.push(vertex, Side.separator);
      side[vertex] = 1 - shrinking;
      for (let k = start[vertex]; k < start[vertex + 1]; k++) {
        const pulled = items[k];
        if (side[pulled] !== shrinking) continue;
        undo.push(pulled, shrinking);
        side[pulled] = Side.separator;
        queue.push(pulled, this.cost(pulled, shrinking));
        for (let m = start[pulled]; m < start[pulled + 1]; m++) {
          if (side[items[m]] === Side.separator) queue.push(items[m], this.cost(items[m], shrinking));
        }
      }
      growth += cost - 1;
      idle++;
      if (growth < best) [best, kept, idle] = [growth, undo.length, 0];
    }
    for (let k = undo.length - 2; k >= kept; k -= 2) side[undo[k]] = undo[k + 1];
    return best < 0;
  }
}
