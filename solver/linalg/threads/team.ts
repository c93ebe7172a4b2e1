import { Heap } from '../heap';
import { instantiateKernels } from '../kernels';
import { CONTROL_WORDS, Lane, Slot, TeamAborted } from './lane';

/**
 * Work that every thread runs at once. `bind` is called once in each thread, with a structured
 * clone of the data, so whatever changes between runs must lie in shared arrays.
 */
export interface TaskKind<Data> {
  readonly name: string;
  bind(data: Data, lane: Lane): (command: number) => void;
}

export interface Task {
  /** Returns when all threads have finished. */
  run(command?: number): void;
  dispose(): void;
}

/** A message channel that can be read without an event loop. */
export interface Mailbox {
  post(message: unknown): void;
  take(): unknown;
}

/** What a helper thread needs in order to join a team. */
export interface Invitation {
  readonly module: WebAssembly.Module;
  readonly memory: WebAssembly.Memory;
  readonly control: Int32Array;
  readonly count: number;
}

type Posting = { id: number; kind: string; data: unknown } | { id: number; kind?: undefined };
const DISMISS = -1;

/** The coordinating thread, its helpers, and the memory that they share. */
export class Team {
  readonly heap = new Heap();
  readonly lane: Lane;
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * CONTROL_WORDS));
  private helpers: readonly Mailbox[] = [];
  private nextId = 0;

  constructor(private readonly module: WebAssembly.Module) {
    this.lane = new Lane(0, 1, instantiateKernels(module, this.heap.memory), this.control);
  }

  get size(): number {
    return this.helpers.length + 1;
  }

  /** Grows the team to `count` threads, before any task is shared. Each helper must call `serveTeam`. */
  recruit(count: number, start: (invitation: Invitation, thread: number) => Mailbox): void {
    const invitation = { module: this.module, memory: this.heap.memory, control: this.control, count };
    this.helpers = Array.from({ length: count - 1 }, (_, i) => start(invitation, i + 1));
  }

  /** With `alone`, the helpers sit this task out: waking them would cost more than it saves. */
  share<Data>(kind: TaskKind<Data>, data: Data, alone = false): Task {
    const work = kind.bind(data, this.lane);
    const id = this.nextId++;
    const count = alone ? 1 : this.size;
    if (count > 1) this.post({ id, kind: kind.name, data });
    return {
      run: (command = 0) => {
        this.lane.count = count;
        if (count > 1) this.start(id, command);
        try {
          work(command);
          this.lane.barrier();
        } catch (error) {
          Atomics.store(this.control, Slot.failed, 1);
          if (!(error instanceof TeamAborted)) throw error;
          const causes = this.helpers
            .map((helper) => helper.take())
            .filter((cause) => typeof cause === 'string');
          throw new Error(`A solver thread failed: ${causes.join('; ')}`, { cause: error });
        }
      },
      dispose: () => {
        if (count > 1) this.post({ id });
      },
    };
  }

  /** Ends the helper threads. */
  dismiss(): void {
    this.start(DISMISS, 0);
    this.helpers = [];
  }

  private post(posting: Posting): void {
    for (const helper of this.helpers) helper.post(posting);
    Atomics.add(this.control, Slot.posted, 1);
  }

  private start(id: number, command: number): void {
    this.control[Slot.task] = id;
    this.control[Slot.command] = command;
    this.lane.signal(Slot.round, this.control[Slot.round] + 1);
  }
}

/** The life of a helper thread. Returns when the team is dismissed or has failed. */
export function serveTeam(
  { module, memory, control, count }: Invitation,
  thread: number,
  mailbox: Mailbox,
  kinds: readonly TaskKind<never>[],
): void {
  const lane = new Lane(thread, count, instantiateKernels(module, memory), control);
  const tasks = new Map<number, (command: number) => void>();
  const accept = (posting: Posting): void => {
    // Growing by nothing makes this thread see what the coordinator has added to the heap.
    memory.grow(0);
    if (posting.kind === undefined) return void tasks.delete(posting.id);
    const kind = kinds.find(({ name }) => name === posting.kind);
    if (!kind) throw new Error(`Task ${posting.kind} is not registered`);
    tasks.set(posting.id, kind.bind(posting.data as never, lane));
  };
  try {
    for (let round = 0, taken = 0; ; round++) {
      lane.waitWhile(Slot.round, round);
      if (control[Slot.task] === DISMISS) return;
      for (; taken < Atomics.load(control, Slot.posted); taken++) accept(mailbox.take() as Posting);
      tasks.get(control[Slot.task])?.(control[Slot.command]);
      lane.barrier();
    }
  } catch (error) {
    if (!(error instanceof TeamAborted)) mailbox.post(error instanceof Error ? error.stack : String(error));
    Atomics.store(control, Slot.failed, 1);
  }
}
