<script setup lang="ts">
import { ListTree } from '@lucide/vue';
import { onMounted, onUnmounted, useTemplateRef, watch, watchEffect } from 'vue';
import { sentence } from '../../solver/deck/diagnostics';
import { valueAt } from '../../solver/deck/source';
import { useCommands } from '../shell/commands';
import { entryOf } from '../tree/nodes';
import { useInspection } from './inspection';
import { cursorAt } from './language/cursor';
import { registerProviders } from './language/providers';
import { applyTheme, monaco, rangeOf, showText } from './monaco';
import { reveal } from './reveal';
import { useDeck } from './store';

/** A pause this long ends a step of undo. */
const PAUSE_MILLISECONDS = 800;
const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  note: monaco.MarkerSeverity.Hint,
};

const deck = useDeck();
const inspection = useInspection();
const container = useTemplateRef('container');
const model = monaco.editor.createModel('', 'yaml');
model.updateOptions({ tabSize: 2, indentSize: 2, insertSpaces: true });
const providers = registerProviders();
let isShowing = false;
let typing = { gesture: Symbol(), last: 0 };

watchEffect(applyTheme);
// Drawing the text takes a third of a drag's time, so the editor catches up at its end.
watch(
  [() => deck.text, () => inspection.paused],
  ([text, isDragging]) => {
    if (isDragging) return;
    isShowing = true;
    showText(model, text);
    isShowing = false;
  },
  { immediate: true, flush: 'sync' },
);
model.onDidChangeContent(() => {
  if (isShowing) return;
  typing = {
    gesture: Date.now() - typing.last < PAUSE_MILLISECONDS ? typing.gesture : Symbol(),
    last: Date.now(),
  };
  deck.change(model.getValue(), typing.gesture);
});
watchEffect(() => {
  if (inspection.paused) return;
  const own = inspection.diagnostics.filter((found) => !inspection.isElsewhere(found));
  const markers = own.map((found) => ({
    ...rangeOf(found),
    severity: SEVERITIES[found.severity],
    message: sentence(found),
  }));
  monaco.editor.setModelMarkers(model, 'fissura', markers);
});

onMounted(() => {
  const editor = monaco.editor.create(container.value as HTMLElement, {
    model,
    ariaLabel: 'Deck text. Ctrl+M lets the Tab key leave the editor.',
    automaticLayout: true,
    guides: { indentation: false },
    hideCursorInOverviewRuler: true,
    fixedOverflowWidgets: true,
    fontFamily: 'var(--mono)',
    fontSize: 12,
    lineHeight: 19,
    lineNumbersMinChars: 3,
    lineDecorationsWidth: 2,
    minimap: { enabled: false },
    overviewRulerBorder: false,
    padding: { top: 8 },
    quickSuggestions: { other: true, strings: true, comments: false },
    renderLineHighlight: 'none',
    scrollBeyondLastLine: false,
    scrollbar: { verticalScrollbarSize: 9, useShadows: false },
    unicodeHighlight: { ambiguousCharacters: false },
    wordBasedSuggestions: 'off',
    wordWrap: 'on',
    wordWrapBreakAfterCharacters: ' ',
    wordWrapBreakBeforeCharacters: '',
    wrappingIndent: 'indent',
  });
  void document.fonts.load('12px "JetBrains Mono Variable"').then(() => monaco.editor.remeasureFonts());
  const highlight = editor.createDecorationsCollection();
  watchEffect(() => {
    if (inspection.paused) return;
    const place = deck.selection && !deck.selection.inText && deck.source.extentOf(deck.selection.path);
    highlight.set(place ? [{ range: rangeOf(place), options: { className: 'selected-entry' } }] : []);
  });
  watch(
    () => deck.selection,
    (selection) => {
      const range = highlight.getRange(0);
      if (range && !selection?.inText) editor.revealRangeInCenterIfOutsideViewport(range);
    },
    { flush: 'post' },
  );
  watch(
    () => deck.generation,
    () => editor.setScrollTop(0),
  );
  const selectAtCursor = (): void => {
    const position = editor.getPosition();
    if (!position || deck.source.data === undefined) return;
    const { path } = cursorAt(deck.source, model.getOffsetAt(position));
    const name = path.includes('on') ? valueAt(deck.source.data, path) : undefined;
    deck.selection = { path: entryOf(path), inText: true, lit: typeof name === 'string' ? name : undefined };
  };
  // A keystroke moves the cursor before the deck has its text.
  editor.onDidChangeCursorPosition(
    () => editor.hasTextFocus() && !isShowing && queueMicrotask(selectAtCursor),
  );
  editor.onDidFocusEditorText(() => queueMicrotask(selectAtCursor));
  useCommands({
    outline: {
      label: 'Go to a part of the deck…',
      menu: 'Edit',
      icon: ListTree,
      run: () => [editor.focus(), editor.trigger('command', 'editor.action.quickOutline', null)],
    },
  });
  reveal.on((place) => {
    editor.setSelection(rangeOf(place));
    editor.revealRangeInCenterIfOutsideViewport(rangeOf(place));
    editor.focus();
  });
  onUnmounted(() => [editor, model, ...providers].forEach((owned) => owned.dispose()));
});
</script>

<template>
  <div ref="container" class="grow" />
</template>

<style>
.selected-entry {
  background: var(--selected);
}
</style>
