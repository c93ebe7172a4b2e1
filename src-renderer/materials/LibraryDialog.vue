<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import type { Mapping } from '../../solver/deck/source';
import { useDeck } from '../deck/store';
import ModalDialog from '../shell/ModalDialog.vue';
import { ask } from '../shell/questions';
import { addMaterial } from '../sketch/edits/attachments';
import { useLibrary } from './library';

const deck = useDeck();
const library = useLibrary();

const summaryOf = (values: Mapping): string =>
  Object.entries(values)
    .map(([key, value]) => (Array.isArray(value) ? `a ${key} matrix` : `${key} = ${String(value)}`))
    .join(', ');

function choose(name: string, values: Mapping): void {
  const regions = library.regions ?? [];
  library.regions = undefined;
  deck.edit((text) => addMaterial(text, name, values, regions));
}

async function remove(name: string): Promise<void> {
  const choice = await ask('Remove it from the library?', `Decks that use "${name}" keep their copy of it.`, [
    'Cancel',
    'Remove',
  ]);
  if (choice === 'Remove') await library.remove(name);
}
</script>

<template>
  <ModalDialog v-if="library.regions" title="Material library" @close="library.regions = undefined">
    <p class="muted">
      These are the values of published benchmarks, and not design data. A material's form can add your own.
    </p>
    <div class="list">
      <div v-for="{ name, values, source, isOwn } in library.entries" :key="`${isOwn} ${name}`" class="row">
        <button class="entry grow" :aria-label="name" @click="choose(name, values)">
          <span
            ><b>{{ name }}</b> {{ summaryOf(values) }}</span
          >
          <span class="muted">{{ source }}</span>
        </button>
        <button
          v-if="isOwn"
          class="icon"
          :aria-label="`Remove ${name}`"
          :title="`Remove ${name}`"
          @click="remove(name)"
        >
          <Trash2 />
        </button>
      </div>
    </div>
    <template #buttons><button class="outlined" @click="library.regions = undefined">Close</button></template>
  </ModalDialog>
</template>

<style scoped>
.entry {
  flex: 1;
  flex-direction: column;
  align-items: flex-start;
  gap: 1px;
  height: auto;
  padding: 6px 8px;
  text-align: left;
  white-space: normal;
}
b {
  margin-right: 6px;
  font-weight: 600;
}
</style>
