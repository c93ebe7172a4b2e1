<script setup lang="ts">
import { brief } from '../../solver/deck/diagnostics';
import type { Point } from '../../solver/geometry/curve';
import { useDeck } from '../deck/store';
import { feedback } from './tools/tool';

defineProps<{ hint: string; cursor?: Point }>();
const deck = useDeck();
</script>

<template>
  <div class="bar status-line">
    <slot
      ><span class="grow muted hint">{{ feedback.hover?.place?.name ?? hint }}</span></slot
    >
    <span v-if="cursor" class="muted position"
      >{{ brief(cursor[0], 5) }}, {{ brief(cursor[1], 5) }} {{ deck.units.length }}</span
    >
  </div>
</template>

<style scoped>
.status-line {
  height: 38px;
  border-top: 1px solid var(--line);
  border-bottom: 0;
}
.hint {
  max-height: 34px;
  overflow: hidden;
  font-size: 12px;
  line-height: 1.25;
  white-space: normal;
}
.position {
  font-size: 11.5px;
  font-variant-numeric: tabular-nums;
}
</style>
