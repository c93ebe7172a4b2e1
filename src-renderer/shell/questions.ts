import { shallowRef } from 'vue';
import { InputFault } from '../../solver/deck/diagnostics';
import { Refusal } from '../host/bridge';

export interface Question {
  readonly title: string;
  readonly text: string;
  /** The first is the default. */
  readonly choices: readonly string[];
  answer(choice: string | undefined): void;
}

/** Shown one at a time, the oldest first. */
export const questions = shallowRef<readonly Question[]>([]);

/** Undefined if the user dismisses the question. */
export function ask<const Choice extends string>(
  title: string,
  text: string,
  choices: readonly Choice[],
): Promise<Choice | undefined> {
  return new Promise((resolve) => {
    const question: Question = {
      title,
      text,
      choices,
      answer(choice) {
        questions.value = questions.value.filter((other) => other !== question);
        resolve(choice as Choice | undefined);
      },
    };
    questions.value = [...questions.value, question];
  });
}

export function showFailure(error: unknown): void {
  const isExpected = error instanceof Refusal || error instanceof InputFault;
  if (!isExpected) console.error(error);
  let text = isExpected ? error.message : `Internal error: ${String(error)}. Your deck is unchanged.`;
  if (error instanceof InputFault) text += ` ${error.remedy}`;
  if (!questions.value.some((question) => question.text === text))
    void ask('That did not work', text, ['OK']);
}
