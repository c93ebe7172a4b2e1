import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import { InputFault, type Path } from '../../solver/deck/diagnostics';
import { Field } from '../../solver/deck/reflect';
import { DeckSource } from '../../solver/deck/source';
import { labelsOf } from '../../solver/deck/units';
import type { Point } from '../../solver/geometry/curve';
import { readDeck } from '../../solver/study/read';
import { deckSchema, scopeOf } from '../../solver/study/schema';
import { fileName } from '../shell/file-choice';
import type { Edited } from './entries';
import { record, redo, startHistory, undo } from './history';

export interface Selection {
  /** A section of the deck, or an entry of one. */
  readonly path: Path;
  /** The names that were picked in the drawing, such as plate.top, and where the last click was. */
  readonly places?: readonly string[];
  readonly at?: Point;

  /** The editor does not scroll to what was selected in it. */
  readonly inText?: boolean;
  /** The one name of an entry's list that the editor's cursor is on. */
  readonly lit?: string;
}

export interface DeckFile {
  readonly text: string;
  readonly path?: string;
  /** For a deck that has no file yet. */
  readonly name?: string;
}

/** The document: the deck's text, with its one undo stack. Everything else is derived from it. */
export const useDeck = defineStore('deck', () => {
  const history = shallowRef(startHistory(''));
  /** As it was last read or written. */
  const saved = shallowRef<DeckFile>({ text: '' });
  /** Counts the documents that have been opened. */
  const generation = ref(0);
  const selection = shallowRef<Selection>();

  const text = computed(() => history.value.text);
  const path = computed(() => saved.value.path);
  const reading = computed(() => {
    const source = new DeckSource(text.value, '');
    return { source, sections: readDeck(source), scope: scopeOf(source.data) };
  });
  const source = computed(() => reading.value.source);

  function change(next: string, gesture?: symbol): void {
    history.value = record(history.value, next, gesture);
  }

  return {
    saved,
    generation,
    selection,
    text,
    path,
    source,
    /** The sections that have no fault, evaluated. */
    sections: computed(() => reading.value.sections),
    scope: computed(() => reading.value.scope),
    /** The schema, on the deck's data. */
    root: computed(() => new Field(deckSchema(reading.value.scope), source.value.data)),
    units: computed(() => labelsOf(reading.value.scope.units)),
    name: computed(() => (path.value ? fileName(path.value) : (saved.value.name ?? 'untitled.yaml'))),
    isModified: computed(() => text.value !== saved.value.text),
    canUndo: computed(() => history.value.past.length > 0),
    canRedo: computed(() => history.value.future.length > 0),
    change,
    /** A graphical action. It always starts from the text as it stands, and so cannot overwrite typing. */
    edit(transform: (text: string) => string | Edited, gesture?: symbol): void {
      if (source.value.document.errors.length > 0) {
        const [{ line }] = source.value.diagnostics;
        throw new InputFault(
          `The deck's text has a fault in line ${line}, so it cannot be changed from here.`,
          'Correct the text first, or undo.',
        );
      }
      const result = transform(text.value);
      change(typeof result === 'string' ? result : result.text, gesture);
      if (typeof result !== 'string' && result.path) selection.value = { path: result.path };
    },
    undo: () => void (history.value = undo(history.value)),
    redo: () => void (history.value = redo(history.value)),
    load(file: DeckFile): void {
      [saved.value, history.value, selection.value] = [file, startHistory(file.text), undefined];
      generation.value++;
    },
  };
});
