<script setup lang="ts">
import { CircleX, Info, TriangleAlert } from '@lucide/vue';
import { fileName } from '../shell/file-choice';
import { useInspection } from './inspection';
import { reveal } from './reveal';

const ICONS = { error: CircleX, warning: TriangleAlert, note: Info };
const inspection = useInspection();
</script>

<template>
  <ul class="problems scrolls grow" aria-label="Problems">
    <li v-for="(found, i) in inspection.diagnostics" :key="i">
      <component
        :is="ICONS[found.severity]"
        :class="found.severity"
        :aria-label="found.severity"
        role="img"
      />
      <span class="grow"
        >{{ found.cause }} <span class="muted">{{ found.remedy }}</span></span
      >
      <span v-if="inspection.isElsewhere(found)" class="muted"
        >{{ fileName(found.file) }}, line {{ found.line }}</span
      >
      <button v-else class="link" @click="reveal.trigger(found)">Line {{ found.line }}</button>
    </li>
    <li v-if="inspection.diagnostics.length === 0" class="muted">
      {{ inspection.isCurrent ? 'No problems. The deck is ready to run.' : 'Checking…' }}
    </li>
  </ul>
</template>

<style scoped>
.problems {
  padding: 5px 8px 5px 12px;
  user-select: text;
}
li {
  display: flex;
  align-items: flex-start;
  gap: 8px;
  padding: 3px 0;
}
.lucide {
  margin-top: 1px;
}
</style>
