/** Changes with the same `gesture` that follow each other are undone together. */
export interface History {
  readonly text: string;
  readonly past: readonly string[];
  readonly future: readonly string[];
  readonly gesture?: symbol;
}

const MOST_STEPS = 1000;

export const startHistory = (text: string): History => ({ text, past: [], future: [] });

export function record(history: History, text: string, gesture?: symbol): History {
  if (text === history.text) return history;
  const continues = gesture !== undefined && gesture === history.gesture;
  // A gesture that ends where it began leaves no step behind.
  if (continues && text === history.past.at(-1)) return { text, past: history.past.slice(0, -1), future: [] };
  return {
    text,
    past: continues ? history.past : [...history.past.slice(1 - MOST_STEPS), history.text],
    future: [],
    gesture,
  };
}

export function undo(history: History): History {
  const { text, past, future } = history;
  return past.length === 0
    ? history
    : { text: past[past.length - 1], past: past.slice(0, -1), future: [text, ...future] };
}

export function redo(history: History): History {
  const { text, past, future } = history;
  return future.length === 0 ? history : { text: future[0], past: [...past, text], future: future.slice(1) };
}
