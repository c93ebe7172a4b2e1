<script setup lang="ts">
import { computed } from 'vue';
import ProblemList from '../deck/ProblemList.vue';
import { useInspection } from '../deck/inspection';
import RunLog from '../jobs/RunLog.vue';
import TabStrip from './TabStrip.vue';
import { messagesTab } from './view';

const inspection = useInspection();
const tabs = computed(() => {
  const count = inspection.diagnostics.filter(({ severity }) => severity !== 'note').length;
  return { problems: count > 0 ? `Problems (${count})` : 'Problems', log: 'Log' };
});
</script>

<template>
  <section class="column" aria-label="Messages">
    <header class="bar"><TabStrip v-model="messagesTab" label="Messages" :tabs="tabs" /></header>
    <ProblemList v-if="messagesTab === 'problems'" />
    <RunLog v-else />
  </section>
</template>
