<script setup lang="ts">
import { computed } from 'vue';
import { useDeck } from '../deck/store';
import { useSketch } from './store';

const deck = useDeck();
const sketch = useSketch();
const alternatives = computed(() => (sketch.offer?.text === deck.text ? sketch.offer.alternatives : []));
</script>

<template>
  <div class="notices">
    <p v-if="sketch.isStale" class="floating warning" role="status">
      Stale drawing: the deck has a fault, and this is its last sound state.
    </p>
    <div v-if="alternatives.length > 0" class="floating offer" role="status">
      The expression now has an offset. Instead:
      <button
        v-for="{ parameter, value, text } in alternatives"
        :key="parameter"
        class="link"
        @click="deck.change(text)"
      >
        set {{ parameter }} to {{ value }}
      </button>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.offer {
  pointer-events: auto;
}
</style>
