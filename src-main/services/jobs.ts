import type { ChildProcess } from 'node:child_process';
import { readdirSync, rmdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import type { JobOrder } from '../../solver/node/job';
import { markAsFailed } from '../../solver/node/results-writer';
import type { RunRequest } from '../../solver/node/run';
import type { Outcome, RunEvent } from '../../solver/study/events';
import { startChild } from './child';

function giveWayToWindow({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or runs at a lower priority still.
  }
}

function tidyUp(folder: string, outcome: Outcome, wasLost: boolean): Outcome {
  try {
    if (readdirSync(folder).length === 0) rmdirSync(folder);
    else if (wasLost) return { ...outcome, summary: markAsFailed(folder, outcome.message) };
  } catch {
    // The folder is gone or read-only, and the outcome says what matters.
  }
  return outcome;
}

/** One process for each run, known by its results folder. */
export class Jobs {
  private readonly running = new Map<string, ChildProcess>();

  constructor(private readonly listener: (folder: string, event: RunEvent) => void) {}

  start(request: RunRequest): { folder: string; pid?: number } {
    const folder = request.out;
    const child = startChild('job');
    const end = (outcome: Outcome, wasLost: boolean): void => {
      if (this.running.delete(folder))
        this.listener(folder, { type: 'ended', outcome: tidyUp(folder, outcome, wasLost) });
    };
    const lose = (how: string): void =>
      end(
        {
          kind: 'failed',
          message: `The solver's process ended unexpectedly (${how}). Its converged steps are kept. If memory ran out, use a coarser mesh.`,
        },
        true,
      );
    this.running.set(folder, child);
    giveWayToWindow(child);
    child.on('message', (event: RunEvent) =>
      event.type === 'ended' ? end(event.outcome, false) : this.listener(folder, event),
    );
    child.on('error', (error) => lose(error.message));
    child.on('close', (status, signal) => lose(signal ?? `status ${status}`));
    child.send({ type: 'run', request } satisfies JobOrder);
    return { folder, pid: child.pid };
  }

  cancel(folder: string): null {
    this.running.get(folder)?.send({ type: 'cancel' } satisfies JobOrder);
    return null;
  }

  cancelAll(): void {
    for (const folder of this.running.keys()) this.cancel(folder);
  }
}
