<script setup lang="ts">
import { computed } from 'vue';
import { brief } from '../../solver/deck/diagnostics';
import { type Scale, coloursOf, ticksOf } from '../../solver/post/colour-maps';

const { scale } = defineProps<{ scale: Scale; title: string; unit?: string; remark?: string }>();
const gradient = computed(
  () =>
    `linear-gradient(to top, ${coloursOf(scale.map, 24)
      .map((rgb) => `rgb(${rgb.map((c) => 255 * c).join()})`)
      .join()})`,
);
</script>

<template>
  <figure class="floating legend" aria-label="Legend">
    <figcaption>
      <b>{{ title }}</b>
      <div v-if="unit">[{{ unit }}]</div>
      <div v-if="remark" class="muted">{{ remark }}</div>
    </figcaption>
    <div class="ramp" :style="{ background: gradient }">
      <span v-for="{ value, share } in ticksOf(scale)" :key="share" :style="{ bottom: `${100 * share}%` }">{{
        brief(value, 3)
      }}</span>
    </div>
  </figure>
</template>

<style scoped>
.legend {
  top: 12px;
  right: 12px;
  display: flex;
  flex-direction: column;
  gap: 12px;
  width: 104px;
  height: min(310px, 100% - 24px);
  padding: 8px 8px 14px 10px;
  font-size: 11.5px;
  pointer-events: none;
}
b {
  font-weight: 600;
}
.ramp {
  position: relative;
  flex: 1;
  width: 13px;
  border-radius: 2px;
}
.ramp span {
  position: absolute;
  left: 13px;
  padding-left: 8px;
  translate: 0 50%;
  background: linear-gradient(var(--muted), var(--muted)) 0 50% / 4px 1px no-repeat;
  white-space: nowrap;
  font-variant-numeric: tabular-nums;
}
</style>
