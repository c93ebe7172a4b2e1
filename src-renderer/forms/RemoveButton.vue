<script setup lang="ts">
import { X } from '@lucide/vue';

defineProps<{ what: string }>();
</script>

<template>
  <button class="icon remove" :aria-label="`Remove ${what}`" :title="`Remove ${what}`"><X /></button>
</template>

<style scoped>
.remove {
  width: 20px;
  height: 20px;
  color: var(--muted);
}
</style>
