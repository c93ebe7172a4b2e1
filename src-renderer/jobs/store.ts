import { defineStore } from 'pinia';
import { computed, ref, shallowReactive, shallowRef, watch } from 'vue';
import { brief, counted, sentence } from '../../solver/deck/diagnostics';
import type { FrameEntry } from '../../solver/formats/vtu';
import { describeMesh, describeProbes, describeWork } from '../../solver/post/describe';
import type { RunDescription } from '../../solver/post/results';
import type { Outcome, RunEvent } from '../../solver/study/events';
import { useDeck } from '../deck/store';
import { host, request } from '../host/bridge';

export interface LogLine {
  readonly text: string;
  readonly tone?: 'error' | 'warning' | 'success' | 'muted';
}

/** A run that is going on, or a results folder that was opened. */
export interface Run {
  readonly folder: string;
  /** The deck as it was run. */
  readonly text: string;
  readonly rows: (readonly number[])[];
  readonly frames: FrameEntry[];
  readonly description: RunDescription;
}

/** Redrawing more often than this would only take time from the solver. */
const REFRESH_MILLISECONDS = 250;

type State = Outcome['kind'] | 'idle' | 'running';
export const STATE_LABELS: Record<State, string> = {
  idle: '',
  running: 'Running',
  completed: 'Completed',
  cancelled: 'Cancelled',
  refused: 'Not run',
  'not-converged': 'Did not converge',
  failed: 'Failed',
};

export const useJobs = defineStore('jobs', () => {
  const deck = useDeck();
  const state = ref<State>('idle');
  /** Why the run did not complete. */
  const message = ref('');
  const run = shallowRef<Run>();
  const log = shallowReactive<LogLine[]>([]);
  const progress = shallowRef({ factor: 0, iteration: 0 });
  const startedAt = ref(0);
  let job: { folder: string; text: string } | undefined;
  let isStarting = false;
  const inbox: { folder: string; event: RunEvent }[] = [];

  const say = (text: string, tone?: LogLine['tone']): void => void log.push({ text, tone });

  function conclude({ kind, message: reason, summary }: Outcome): void {
    [state.value, message.value, job] = [kind, reason, undefined];
    if (reason) say(reason, 'error');
    if (summary) for (const line of describeProbes(summary)) say(line);
    const tone = kind === 'completed' ? 'success' : 'warning';
    say(summary ? `${STATE_LABELS[kind]}: ${describeWork(summary)}.` : `${STATE_LABELS[kind]}.`, tone);
  }

  function receive(folder: string, event: RunEvent): void {
    if (folder !== job?.folder) return;
    switch (event.type) {
      case 'diagnostics':
        return event.diagnostics.forEach((found) =>
          say(sentence(found), found.severity === 'note' ? 'muted' : found.severity),
        );
      case 'started':
        run.value = {
          ...job,
          description: event.description,
          rows: shallowReactive([]),
          frames: shallowReactive([]),
        };
        return say(describeMesh(event.description.mesh));
      case 'progress':
        return void (progress.value = event);
      case 'cut-back':
        return say(event.message, 'warning');
      case 'step':
        run.value?.rows.push(event.row);
        return say(
          `Step ${event.row[0]}: load factor ${brief(event.row[1])}, ${counted(event.iterations, 'iteration')}`,
        );
      case 'frame':
        return void run.value?.frames.push(event.frame);
      case 'ended':
        return conclude(event.outcome);
    }
  }

  /** A job's first events may overtake the reply that names its folder, and wait for it. */
  function readInbox(): void {
    if (!isStarting) for (const { folder, event } of inbox.splice(0)) receive(folder, event);
  }

  async function cancel(): Promise<void> {
    if (job) await request('cancelJob', { folder: job.folder });
  }

  function clear(): void {
    void cancel().catch(() => undefined);
    [state.value, message.value, run.value, job, log.length] = ['idle', '', undefined, undefined, 0];
  }

  async function start(): Promise<void> {
    const { text, path } = deck;
    clear();
    [state.value, progress.value, startedAt.value, isStarting] = [
      'running',
      { factor: 0, iteration: 0 },
      Date.now(),
      true,
    ];
    try {
      const { folder, pid } = await request('startJob', { text, path });
      job = { folder, text };
      say(`Process ${pid} writes to ${folder}`, 'muted');
    } catch (error) {
      conclude({ kind: 'refused', message: (error as Error).message });
    }
    isStarting = false;
    readInbox();
  }

  /** `accept` is given the deck that was run, and may decline to show it. */
  async function openResults(folder: string, accept: (text: string) => Promise<boolean>): Promise<void> {
    const { summary, rows, frames, deck: text } = await request('readResults', { folder });
    if (!(await accept(text))) return;
    clear();
    run.value = { folder, text, description: summary, rows: [...rows], frames: [...frames] };
    say(`Results in ${folder}`, 'muted');
    for (const warning of summary.warnings) say(warning, 'warning');
    const unfinished = {
      kind: 'cancelled',
      message: 'This run has not ended. These are its steps so far.',
    } as const;
    conclude({
      summary,
      ...(summary.status === 'running'
        ? unfinished
        : { kind: summary.status, message: summary.message ?? '' }),
    });
  }

  host.listen((event) => {
    if (event.type === 'job' && inbox.push(event) === 1) setTimeout(readInbox, REFRESH_MILLISECONDS);
  });
  watch(() => deck.generation, clear, { flush: 'sync' });

  return {
    state,
    message,
    run,
    log,
    progress,
    startedAt,
    isRunning: computed(() => state.value === 'running'),
    isOutdated: computed(() => run.value !== undefined && run.value.text !== deck.text),
    start,
    cancel,
    openResults,
  };
});
