import { watchDebounced } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { type Diagnostic, InputFault, type Repair, hasErrors } from '../../solver/deck/diagnostics';
import { applyRepair } from '../../solver/deck/edit';
import { unpack } from '../../solver/formats/packet';
import type { Inspection, MeshPreview } from '../../solver/study/inspect';
import { request } from '../host/bridge';
import { useDeck } from './store';

/** The checks that need a mesh, and that mesh. Both come from another process, a moment after each change. */
export const useInspection = defineStore('inspection', () => {
  const deck = useDeck();
  const latest = shallowRef<{ text: string; diagnostics: readonly Diagnostic[] }>();
  /** The last mesh that could be made, and the text that it was made from. */
  const preview = shallowRef<MeshPreview & { readonly text: string }>();
  /** Set during a drag, so that no mesh arrives to hold it up. */
  const paused = ref(false);
  const isCurrent = computed(() => latest.value?.text === deck.text);

  async function refresh(): Promise<void> {
    const { text, path, generation } = deck;
    if (paused.value) return;
    let inspection: Inspection;
    try {
      const packet = await request('inspect', { text, path });
      if (!packet) return;
      inspection = unpack(packet) as Inspection;
    } catch (error) {
      inspection = { diagnostics: [new InputFault((error as Error).message, '').in('')] };
    }
    if (generation !== deck.generation || paused.value) return;
    latest.value = { text, diagnostics: inspection.diagnostics };
    if (inspection.preview) preview.value = { ...inspection.preview, text };
  }

  watch(
    () => deck.generation,
    () => (latest.value = preview.value = undefined),
    { flush: 'sync' },
  );
  watchDebounced([() => deck.text, () => deck.path, () => deck.generation, paused], refresh, {
    debounce: 120,
    immediate: true,
  });

  return {
    preview,
    paused,
    isCurrent,
    /** Does nothing if the text has changed since the repair was found. */
    repair(repair: Repair): void {
      const isOwn = deck.source.diagnostics.some(({ repairs }) => repairs?.includes(repair));
      if (isCurrent.value || isOwn) deck.edit((text) => applyRepair(text, repair));
    },
    /** In another file, such as an imported mesh. */
    isElsewhere: ({ file }: Diagnostic): boolean => file !== '',
    isPreviewCurrent: computed(() => preview.value?.text === deck.text),
    /** Faults of the text itself show at once. The others stay until they have been looked for again. */
    diagnostics: computed(() => {
      const own = deck.source.diagnostics;
      return !isCurrent.value && hasErrors(own) ? own : (latest.value?.diagnostics ?? own);
    }),
  };
});
