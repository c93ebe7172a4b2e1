<script setup lang="ts">
import { computed } from 'vue';
import { commands, execute, isEnabled } from './commands';

const { id, text } = defineProps<{ id: string; text?: string }>();
const command = computed(() => commands.get(id));
</script>

<template>
  <button
    v-if="command"
    :class="{ icon: !text }"
    :aria-label="text ? undefined : command.label"
    :aria-pressed="command.active?.()"
    :title="command.shortcut ? `${command.label} (${command.shortcut})` : command.label"
    :disabled="!isEnabled(command)"
    @click="execute(id)"
  >
    <component :is="command.icon" v-if="command.icon" />
    {{ text }}
  </button>
</template>
