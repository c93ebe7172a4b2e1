<script setup lang="ts">
import { ref } from 'vue';
import type { Mapping } from '../../solver/deck/source';
import { useDeck } from '../deck/store';
import ModalDialog from '../shell/ModalDialog.vue';
import { ask } from '../shell/questions';
import { portable, useLibrary } from './library';

const { name } = defineProps<{ name: string }>();
const deck = useDeck();
const library = useLibrary();
/** Undefined while the dialog is closed. */
const source = ref<string>();

async function keep(): Promise<void> {
  const [field, given] = [deck.root.at(['materials', name]), source.value?.trim()];
  source.value = undefined;
  if (!field) return;
  const values = portable(field, deck.scope) as Mapping;
  const replaces = await library.has(name);
  if (
    replaces &&
    (await ask('Replace it?', `Your library already has a "${name}".`, ['Cancel', 'Replace'])) !== 'Replace'
  )
    return;
  await library.add(name, { values, source: given || 'No source was given.' });
}
</script>

<template>
  <button class="outlined" :disabled="!deck.sections.materials" @click="source = ''">
    Add to my library…
  </button>
  <ModalDialog v-if="source !== undefined" :title="`Add ${name} to the library`" @close="source = undefined">
    <label class="row"
      >Source
      <input
        v-model="source"
        class="grow"
        placeholder="A test report, a data sheet or a paper"
        @keydown.enter.prevent="keep"
    /></label>
    <template #buttons>
      <button class="primary" @click="keep">Add</button>
      <button class="outlined" @click="source = undefined">Cancel</button>
    </template>
  </ModalDialog>
</template>
