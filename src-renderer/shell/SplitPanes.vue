<script setup lang="ts">
import { SplitterGroup, SplitterPanel, SplitterResizeHandle } from 'reka-ui';
import { preferences } from './preferences';

/** `shares` are in per cent, by the name of each pane's slot. The user's own are remembered under `name`. */
const { name, shares, stacked } = defineProps<{
  name: string;
  shares: Record<string, number>;
  stacked?: boolean;
}>();
const panes = Object.keys(shares);
const remembered = preferences.layout[name] as number[] | undefined;
const initial = remembered?.length === panes.length ? [...remembered] : Object.values(shares);
</script>

<template>
  <SplitterGroup :direction="stacked ? 'vertical' : 'horizontal'" @layout="preferences.layout[name] = $event">
    <template v-for="(pane, i) in panes" :key="pane">
      <SplitterResizeHandle v-if="i > 0" class="splitter" :aria-label="`Resize the ${pane} pane`" />
      <SplitterPanel :default-size="initial[i]" :min-size="Math.min(12, shares[pane])" class="pane"
        ><slot :name="pane"
      /></SplitterPanel>
    </template>
  </SplitterGroup>
</template>

<style>
.splitter {
  flex: 0 0 1px;
  background: var(--line);
  z-index: 1;
}
.splitter:not([data-state='inactive']),
.splitter:focus-visible {
  outline: 1px solid var(--accent);
  outline-offset: 0;
  background: var(--accent);
}
.pane {
  /* A change in one pane lays out no other. */
  contain: size style;
}
.pane > * {
  height: 100%;
}
</style>
