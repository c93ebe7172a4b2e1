<script setup lang="ts">
import { ChevronRight, CircleX } from '@lucide/vue';
import { TreeItem, TreeRoot } from 'reka-ui';
import { computed, ref, watch } from 'vue';
import { useInspection } from '../deck/inspection';
import { useDeck } from '../deck/store';
import { SECTIONS, type TreeNode, keyOf, nodesOf } from './nodes';

const deck = useDeck();
const inspection = useInspection();
// A deck that does not parse keeps its last tree.
const nodes = computed<TreeNode[]>((previous) =>
  deck.source.data === undefined && previous ? previous : nodesOf(deck.source.data),
);
const expanded = ref(SECTIONS.flatMap(({ path }) => (path[0] === 'parameters' ? [] : keyOf(path))));
const selectedKey = computed(() => deck.selection && keyOf(deck.selection.path));
const selected = computed(() =>
  nodes.value
    .flatMap((node) => [node, ...(node.children ?? [])])
    .find(({ key }) => key === selectedKey.value),
);

function hasError({ path }: TreeNode): boolean {
  const place = deck.source.extentOf(path);
  return inspection.diagnostics.some(
    (found) =>
      found.severity === 'error' &&
      place &&
      !inspection.isElsewhere(found) &&
      found.line >= place.line &&
      found.line <= place.endLine,
  );
}

function select(event: Event, { path }: TreeNode): void {
  event.preventDefault();
  deck.selection = { path };
}

/** Only the arrow opens and closes with the mouse, so that a click on a heading selects it. */
function guardToggle(event: CustomEvent<{ originalEvent: Event }>): void {
  const { type, target } = event.detail.originalEvent;
  if (type === 'click' && !(target as Element).closest('.arrow')) event.preventDefault();
}

watch(
  selectedKey,
  () => document.querySelector('.tree [aria-selected=true]')?.scrollIntoView({ block: 'nearest' }),
  { flush: 'post' },
);
</script>

<template>
  <section class="column" aria-label="Model">
    <header class="bar"><h2>Model</h2></header>
    <TreeRoot
      v-slot="{ flattenItems }"
      v-model:expanded="expanded"
      :model-value="selected"
      :items="nodes"
      :get-key="(node) => node.key"
      class="tree list grow"
      aria-label="Model tree"
    >
      <TreeItem
        v-for="{ _id, bind, value, level, hasChildren } in flattenItems"
        :key="_id"
        v-slot="{ isExpanded }"
        v-bind="bind"
        class="item"
        :class="`level-${level}`"
        @select="select($event, value as TreeNode)"
        @toggle="guardToggle"
      >
        <ChevronRight
          v-if="level === 1"
          class="arrow muted"
          :class="{ open: isExpanded, hidden: !hasChildren }"
        />
        <component :is="value.icon" v-if="value.icon" class="muted" />
        <span class="clipped name">{{ value.label }}</span>
        <CircleX v-if="hasError(value as TreeNode)" class="error" role="img" aria-label="has an error" />
        <span class="grow clipped muted detail">{{ value.detail }}</span>
      </TreeItem>
    </TreeRoot>
  </section>
</template>

<style scoped>
.tree {
  padding: 4px;
}
.item {
  min-height: 23px;
  gap: 5px;
  padding: 0 6px 0 0;
}
.level-1 .name {
  font-weight: 550;
}
.level-2 {
  padding-left: 40px;
}
.name {
  flex: none;
  max-width: 70%;
}
.detail {
  font-size: 11.5px;
  text-align: right;
}
.arrow.open {
  rotate: 90deg;
}
.arrow.hidden {
  visibility: hidden;
}
</style>
