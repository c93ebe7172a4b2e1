<script setup lang="ts">
// What can be done with the picked edges, points or regions.
import { computed } from 'vue';
import { entriesAt } from '../../solver/deck/source';
import { useDeck } from '../deck/store';
import { useLibrary } from '../materials/library';
import ActionMenu, { type Action } from '../shell/ActionMenu.vue';
import { ATTACHMENTS, type Attachment, assignMaterial, attach, suits } from './edits/attachments';
import { useSketch } from './store';

const { groups } = defineProps<{ groups: readonly (Attachment['group'] | 'Material')[] }>();
const deck = useDeck();
const sketch = useSketch();
const library = useLibrary();
const names = computed(() => sketch.pickedPlaces.map(({ name }) => name));

function actionsOf(group: (typeof groups)[number]): Action[] {
  const target = { places: sketch.pickedPlaces, at: sketch.pickedPoint, bounds: sketch.bounds };
  if (group !== 'Material') {
    const own = ATTACHMENTS.filter((attachment) => attachment.group === group && suits(attachment, target));
    return group === 'Refine' && sketch.isImported
      ? []
      : own.map((attachment) => ({
          label: attachment.label,
          run: () => deck.edit((text) => attach(text, attachment, target)),
        }));
  }
  const regions = names.value;
  if (target.places.some(({ kind }) => kind !== 'region')) return [];
  return [
    ...entriesAt(deck.source.data, ['materials']).map(([name]) => ({
      label: name,
      run: () => deck.edit((text) => assignMaterial(text, name, regions)),
    })),
    { label: 'From the library…', run: () => library.open(regions) },
  ];
}
</script>

<template>
  <div class="row grow" role="toolbar" aria-label="Picked place">
    <b class="clipped">{{ names.join(', ') }}</b>
    <ActionMenu
      v-for="group in groups"
      :key="group"
      :label="group"
      :actions="actionsOf(group)"
      class="outlined"
    />
  </div>
</template>

<style scoped>
b {
  font-weight: 600;
}
</style>
