<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { useIntervalFn } from '@vueuse/core';
import { brief } from '../../solver/deck/diagnostics';
import { useFrames } from './frames';

const frames = useFrames();
const { isActive, pause, resume } = useIntervalFn(
  () => (frames.index < frames.count - 1 ? frames.index++ : pause()),
  70,
  { immediate: false },
);

function toggle(): void {
  if (isActive.value) return pause();
  if (frames.index === frames.count - 1) frames.index = 0;
  resume();
}
</script>

<template>
  <div class="bar timeline">
    <button
      class="icon"
      :aria-label="isActive ? 'Pause' : 'Play'"
      :title="isActive ? 'Pause' : 'Play'"
      :disabled="frames.count < 2"
      @click="toggle"
    >
      <Pause v-if="isActive" /><Play v-else />
    </button>
    <input
      type="range"
      class="grow"
      aria-label="Timeline"
      min="0"
      :max="Math.max(0, frames.count - 1)"
      :value="frames.index"
      @input="frames.index = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <span data-testid="frame">{{
      frames.row ? `Step ${frames.row[0]} · load factor ${brief(frames.row[1])}` : ''
    }}</span>
  </div>
</template>

<style scoped>
.timeline {
  padding: 0 12px 0 6px;
  border-top: 1px solid var(--line);
  border-bottom: 0;
}
span {
  min-width: 180px;
  text-align: right;
  font-variant-numeric: tabular-nums;
}
</style>
