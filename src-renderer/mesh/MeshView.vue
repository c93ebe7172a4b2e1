<script setup lang="ts">
import { computed } from 'vue';
import { boxOfGrid } from '../../solver/mesh/mesh';
import { useInspection } from '../deck/inspection';
import { usePicture } from '../viewer/picture';

const inspection = useInspection();
usePicture(
  computed(
    () =>
      inspection.preview && {
        coordinates: inspection.preview.grid.coordinates,
        surface: inspection.preview.surface,
        showsEdges: true,
      },
  ),
  computed(
    () => inspection.preview && { bounds: boxOfGrid(inspection.preview.grid), margins: { x: 128, y: 44 } },
  ),
);
</script>

<template><span /></template>
