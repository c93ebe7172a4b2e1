<script setup lang="ts">
import { fileName } from '../shell/file-choice';
import FaultList from './FaultList.vue';
import { useInspection } from './inspection';
import { reveal } from './reveal';

const inspection = useInspection();
</script>

<template>
  <div class="problems scrolls grow" role="group" aria-label="Problems">
    <FaultList v-slot="{ found }" :diagnostics="inspection.diagnostics">
      <span v-if="inspection.isElsewhere(found)" class="muted"
        >{{ fileName(found.file) }}, line {{ found.line }}</span
      >
      <button v-else class="link" @click="reveal.trigger(found)">Line {{ found.line }}</button>
    </FaultList>
    <p v-if="inspection.diagnostics.length === 0" class="muted">
      {{ inspection.isCurrent ? 'No problems. The deck is ready to run.' : 'Checking…' }}
    </p>
  </div>
</template>

<style scoped>
.problems {
  padding: 5px 8px 5px 12px;
}
p {
  padding: 3px 0;
}
</style>
