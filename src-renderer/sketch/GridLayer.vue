<script setup lang="ts">
import { computed } from 'vue';
import { brief } from '../../solver/deck/diagnostics';
import { camera } from '../viewer/camera';

const { step } = defineProps<{ step: number; onlyLabels?: boolean }>();

function ticksAlong(axis: 0 | 1, spacing: number): { value: number; pixel: number }[] {
  const low = camera.toModel([0, camera.height])[axis];
  const count = Math.min(
    500,
    Math.ceil((axis === 0 ? camera.width : camera.height) / camera.scale / spacing),
  );
  return Array.from({ length: count }, (_, i) => (Math.ceil(low / spacing) + i) * spacing).map((value) => ({
    value,
    pixel: Math.round(camera.toScreen([value, value])[axis]) + 0.5,
  }));
}

const linesEvery = (spacing: number): string =>
  [
    ...ticksAlong(0, spacing).map(({ pixel }) => `M${pixel} 0V${camera.height}`),
    ...ticksAlong(1, spacing).map(({ pixel }) => `M0 ${pixel}H${camera.width}`),
  ].join('');

const major = computed(() => 10 * step);
const clear = (axis: 0 | 1) =>
  ticksAlong(axis, major.value).filter(
    ({ pixel }) => pixel > 24 && pixel < (axis === 0 ? camera.width : camera.height) - 34,
  );
</script>

<template>
  <g class="grid">
    <path v-if="!onlyLabels" :d="linesEvery(step)" opacity="0.55" />
    <path v-if="!onlyLabels" :d="linesEvery(major)" class="major" />
    <text
      v-for="{ value, pixel } in clear(0)"
      :key="`x${pixel}`"
      :data-x="pixel"
      :x="pixel + 3"
      :y="camera.height - 8"
      >{{ brief(value, 7) }}</text
    >
    <text v-for="{ value, pixel } in clear(1)" :key="`y${pixel}`" :data-y="pixel" x="4" :y="pixel - 7">{{
      brief(value, 7)
    }}</text>
  </g>
</template>

<style scoped>
path {
  stroke: var(--grid);
}
.major {
  stroke: var(--line);
  opacity: 0.7;
}
.grid text {
  color: var(--muted);
  font-size: 10px;
}
</style>
