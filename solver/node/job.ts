// The entry of a job's process. It runs one deck, and never outlives its parent.
import { type Run, type RunRequest, startRun } from './run';

export type JobOrder = { type: 'run'; request: RunRequest } | { type: 'cancel' };

let run: Run | undefined;

process.on('message', (order: JobOrder) => {
  if (order.type === 'cancel') return run?.cancel();
  run = startRun(order.request, (event) => {
    // The callback also takes the error of a parent that has just gone.
    process.send?.(event, () => event.type === 'ended' && process.exit());
  });
});
for (const ending of ['disconnect', 'SIGINT', 'SIGTERM', 'SIGHUP']) process.on(ending, () => run?.cancel());
