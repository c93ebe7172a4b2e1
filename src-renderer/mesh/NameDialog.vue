<script setup lang="ts">
import { ref } from 'vue';
import { checkNewName, definedPlaces } from '../../solver/study/names';
import { useDeck } from '../deck/store';
import ModalDialog from '../shell/ModalDialog.vue';

const { suggestion } = defineProps<{ suggestion: string }>();
const emit = defineEmits<{ name: [name: string]; close: [] }>();
const deck = useDeck();
const typed = ref(suggestion);

function accept(): void {
  checkNewName(
    typed.value.trim(),
    definedPlaces(deck.source.data).map(({ name }) => name),
  );
  emit('name', typed.value.trim());
}
</script>

<template>
  <ModalDialog title="Name the selection as a set" @close="$emit('close')">
    <label class="row"
      >Name of the set <input v-model="typed" class="grow" @keydown.enter.prevent="accept"
    /></label>
    <template #buttons>
      <button class="primary" @click="accept">Add</button>
      <button class="outlined" @click="$emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>
