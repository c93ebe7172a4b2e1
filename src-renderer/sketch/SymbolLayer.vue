<script setup lang="ts">
import { computed } from 'vue';
import type { Condition } from '../../solver/analyses/common/conditions';
import type { Box } from '../../solver/geometry/curve';
import type { Place } from './model/places';
import { type Projection, between, shifted } from './model/polyline';
import { symbolOf } from './model/symbols';

const props = defineProps<{
  conditions: readonly Condition[];
  places: readonly Place[];
  bounds: Box;
  toScreen: Projection;
  scale: number;
  labelled?: boolean;
}>();
defineEmits<{ pick: [name: string] }>();
const symbols = computed(() => {
  const middle = shifted(props.bounds.low, between(props.bounds.low, props.bounds.high), 0.5);
  return props.conditions.flatMap(
    (condition) => symbolOf(condition, props.places, props.toScreen, props.scale, middle) ?? [],
  );
});
</script>

<template>
  <g
    v-for="{ name, tone, supports, arrows, rigid, mirror, label } in symbols"
    :key="name"
    class="symbol"
    :class="tone"
    :data-condition="name"
  >
    <path class="rigid" :d="rigid" />
    <path class="mirror" :d="mirror" />
    <path class="supports" :d="supports" />
    <path class="arrows" :d="arrows" />
    <text
      v-if="labelled"
      class="clickable"
      :x="label.at[0]"
      :y="label.at[1]"
      :text-anchor="label.anchor"
      @click="$emit('pick', name)"
      >{{ name }}</text
    >
  </g>
</template>

<style scoped>
.support {
  color: var(--support);
}
.load {
  color: var(--load);
}
path {
  fill: none;
  stroke: currentColor;
  stroke-width: 1.2;
  stroke-linejoin: round;
}
.rigid {
  stroke-width: 3;
  stroke-opacity: 0.55;
}
.mirror {
  stroke-dasharray: 12 3 2 3;
}
.supports {
  fill: var(--canvas);
  stroke: var(--support);
}
.arrows {
  fill: currentColor;
}
</style>
