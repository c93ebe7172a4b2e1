<script setup lang="ts">
import { computed } from 'vue';
import { entriesAt } from '../../solver/deck/source';
import { renameEntry } from '../../solver/study/names';
import { removeEntries } from '../deck/entries';
import { useDeck } from '../deck/store';
import FieldRow from './FieldRow.vue';
import RemoveButton from './RemoveButton.vue';
import TextInput from './TextInput.vue';

const deck = useDeck();
const rows = computed(() =>
  entriesAt(deck.source.data, ['parameters']).flatMap(([name]) => {
    const field = deck.root.at(['parameters', name]);
    return field ? [{ name, field, path: ['parameters', name] }] : [];
  }),
);
</script>

<template>
  <FieldRow
    v-for="({ name, field, path }, i) in rows"
    :key="i"
    :field="field"
    :path="path"
    :owner="[]"
    :label="name"
    :full-label="name"
  >
    <template #label>
      <TextInput
        :value="name"
        :aria-label="`Name of ${name}`"
        @commit="(typed) => deck.edit((text) => renameEntry(text, path, typed))"
      />
    </template>
    <RemoveButton :what="name" @click="deck.edit((text) => removeEntries(text, [path]))" />
  </FieldRow>
</template>
