<script setup lang="ts">
import { Play, Square } from '@lucide/vue';
import { computed, watch } from 'vue';
import { describeTimeLeft } from '../../solver/post/describe';
import CommandButton from '../shell/CommandButton.vue';
import { useCommands } from '../shell/commands';
import { messagesTab, showsStartPage, view } from '../shell/view';
import { STATE_LABELS, useJobs } from './store';

const jobs = useJobs();
const done = computed(() => jobs.run?.rows.at(-1)?.[1] ?? 0);
const detail = computed(() => {
  if (!jobs.run) return 'Meshing';
  const timeLeft = describeTimeLeft((Date.now() - jobs.startedAt) / 1000, done.value);
  return [`Step ${jobs.run.rows.length + 1}, iteration ${jobs.progress.iteration}`, timeLeft]
    .filter(Boolean)
    .join(' · ');
});

watch(
  () => jobs.run,
  (run) => run && ([view.value, showsStartPage.value] = ['results', false]),
);
watch(
  () => jobs.state,
  (state) =>
    (messagesTab.value = state === 'idle' || (state === 'refused' && !jobs.message) ? 'problems' : 'log'),
);

useCommands({
  run: {
    label: 'Run',
    menu: 'Run',
    shortcut: 'F5',
    icon: Play,
    enabled: () => !jobs.isRunning && !showsStartPage.value,
    run: jobs.start,
  },
  cancel: {
    label: 'Cancel the run',
    menu: 'Run',
    shortcut: 'Shift+F5',
    icon: Square,
    enabled: () => jobs.isRunning,
    run: jobs.cancel,
  },
});
</script>

<template>
  <template v-if="jobs.isRunning">
    <span class="muted detail">{{ detail }}</span>
    <progress :value="done" aria-label="Share of the load that is done" />
  </template>
  <span
    role="status"
    aria-label="Run"
    :class="jobs.state === 'completed' ? 'success' : jobs.message ? 'error' : 'muted'"
    >{{ STATE_LABELS[jobs.state] }}</span
  >
  <CommandButton id="run" text="Run" class="primary" />
  <CommandButton id="cancel" text="Cancel" class="outlined" />
</template>

<style scoped>
.detail {
  font-variant-numeric: tabular-nums;
}
progress {
  width: 110px;
  accent-color: var(--accent);
}
[role='status'] {
  margin: 0 6px;
}
</style>
