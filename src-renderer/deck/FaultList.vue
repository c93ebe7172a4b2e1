<script setup lang="ts">
import { CircleX, Info, TriangleAlert, Wrench } from '@lucide/vue';
import type { Diagnostic } from '../../solver/deck/diagnostics';
import { useInspection } from './inspection';

defineProps<{ diagnostics: readonly Diagnostic[] }>();
const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
const inspection = useInspection();
</script>

<template>
  <ul v-if="diagnostics.length > 0">
    <li v-for="(found, i) in diagnostics" :key="i">
      <component
        :is="ICONS[found.severity]"
        :class="found.severity"
        :aria-label="found.severity"
        role="img"
      />
      <span class="grow">
        {{ found.cause }} <span class="muted">{{ found.remedy }}</span>
        <button
          v-for="repair in found.repairs"
          :key="repair.title"
          class="link"
          :disabled="!inspection.isCurrent"
          @click="inspection.repair(repair)"
        >
          <Wrench />{{ repair.title }}
        </button>
      </span>
      <slot :found="found" />
    </li>
  </ul>
</template>

<style scoped>
ul {
  padding: 0;
  user-select: text;
}
li {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 3px 0;
  overflow-wrap: anywhere;
}
li > .lucide {
  margin-top: 1px;
}
.link {
  gap: 3px;
  white-space: normal;
  text-align: left;
  vertical-align: top;
}
.link .lucide {
  width: 12px;
}
</style>
