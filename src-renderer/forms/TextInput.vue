<script setup lang="ts">
// Commits on Enter or on losing the focus, and never replaces what is being typed.
import { computed, ref } from 'vue';

const { value } = defineProps<{ value: string }>();
const emit = defineEmits<{ commit: [text: string] }>();
const draft = ref<string>();
const shown = computed(() => draft.value ?? value);

function commit(): void {
  const typed = draft.value;
  draft.value = undefined;
  if (typed !== undefined && typed.trim() !== value) emit('commit', typed.trim());
}
</script>

<template>
  <input
    :value="shown"
    :data-committed="draft === undefined"
    spellcheck="false"
    autocomplete="off"
    @input="draft = ($event.target as HTMLInputElement).value"
    @blur="commit"
    @keydown.enter="commit"
    @keydown.esc="draft = undefined"
  />
</template>
