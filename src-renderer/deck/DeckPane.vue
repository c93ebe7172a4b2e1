<script setup lang="ts">
import { defineAsyncComponent } from 'vue';
import CommandButton from '../shell/CommandButton.vue';

// Monaco is most of the page's code, and the rest need not wait for it.
const DeckEditor = defineAsyncComponent(() => import('./DeckEditor.vue'));
</script>

<template>
  <section class="column" aria-label="Deck">
    <header class="bar">
      <h2 class="grow">Deck</h2>
      <CommandButton id="outline" />
    </header>
    <DeckEditor />
  </section>
</template>
