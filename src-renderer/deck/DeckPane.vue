<script setup lang="ts">
import { defineAsyncComponent } from 'vue';

// Monaco is most of the page's code, and the rest need not wait for it.
const DeckEditor = defineAsyncComponent(() => import('./DeckEditor.vue'));
</script>

<template>
  <section class="column" aria-label="Deck">
    <header class="bar"><h2 class="grow">Deck</h2></header>
    <DeckEditor />
  </section>
</template>
