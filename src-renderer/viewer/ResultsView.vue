<script setup lang="ts">
import { computed } from 'vue';
import { brief } from '../../solver/deck/diagnostics';
import { labelsOf } from '../../solver/deck/units';
import type { Grid } from '../../solver/mesh/mesh';
import { boxOfGrid } from '../../solver/mesh/mesh';
import { componentsOf, deform, scaleFor, valuesOf } from '../../solver/post/display';
import { infoOf } from '../../solver/post/field-catalogue';
import { type Surface, surfaceOf } from '../../solver/post/surface';
import { useJobs } from '../jobs/store';
import ColourLegend from './ColourLegend.vue';
import FrameTimeline from './FrameTimeline.vue';
import { useFrames } from './frames';
import { usePicture } from './picture';
import { shownAs } from './result-settings';

const jobs = useJobs();
const frames = useFrames();
const content = computed(() => frames.shown?.content);
const arrays = computed(() => content.value?.pointData ?? []);
const named = (wanted: string) => arrays.value.find(({ name }) => name === wanted);
const array = computed(() => named(shownAs.field) ?? named('von-mises-stress') ?? arrays.value.at(0));
const components = computed(() => (array.value ? componentsOf(array.value) : []));
const component = computed(() =>
  components.value.includes(shownAs.component) ? shownAs.component : components.value.at(0),
);
const info = computed(() => infoOf(array.value?.name ?? ''));
const unit = computed(
  () => info.value.unit && jobs.run && labelsOf(jobs.run.description.units)[info.value.unit],
);

/** Frames of one mesh share their surface. */
const body = computed<{ grid: Grid; surface: Surface } | undefined>((previous) => {
  const grid = content.value?.grid;
  const isSame = (a: ArrayLike<number>, b: Float64Array | Int32Array): boolean =>
    a.length === b.length && b.every((x, k) => x === a[k]);
  if (
    grid &&
    previous &&
    isSame(previous.grid.coordinates, grid.coordinates) &&
    isSame(previous.grid.elements.items, grid.elements.items)
  )
    return previous;
  return grid && { grid, surface: surfaceOf(grid) };
});
const field = computed(() => {
  const values = array.value && valuesOf(array.value, component.value);
  return values && { values, per: 'node' as const, ...scaleFor(array.value?.name ?? '', values) };
});
const deformed = computed(() => {
  const displacement = named('displacement');
  return shownAs.isDeformed && body.value && displacement ? deform(body.value.grid, displacement) : undefined;
});

usePicture(
  computed(
    () =>
      body.value && {
        coordinates: deformed.value?.coordinates ?? body.value.grid.coordinates,
        surface: body.value.surface,
        field: field.value,
        showsEdges: shownAs.showsEdges,
      },
  ),
  computed(() => body.value && { bounds: boxOfGrid(body.value.grid), margins: { x: 128, y: 44 } }),
);
</script>

<template>
  <Teleport to="#view-options">
    <template v-if="array">
      <select
        :value="array.name"
        aria-label="Field"
        @change="shownAs.field = ($event.target as HTMLSelectElement).value"
      >
        <option v-for="{ name } in arrays" :key="name" :value="name">{{ infoOf(name).label }}</option>
      </select>
      <select
        v-if="component"
        :value="component"
        aria-label="Component"
        @change="shownAs.component = ($event.target as HTMLSelectElement).value"
      >
        <option v-for="name in components" :key="name">{{ name }}</option>
      </select>
      <button
        :aria-pressed="shownAs.isDeformed"
        title="Show the deformed shape"
        @click="shownAs.isDeformed = !shownAs.isDeformed"
      >
        Deformed
      </button>
      <button
        :aria-pressed="shownAs.showsEdges"
        title="Show the edges of the elements"
        @click="shownAs.showsEdges = !shownAs.showsEdges"
      >
        Edges
      </button>
    </template>
  </Teleport>
  <Teleport to="#viewport">
    <ColourLegend
      v-if="field"
      :scale="field"
      :title="[info.label, component].filter(Boolean).join(' ')"
      :unit="unit"
      :remark="info.smoothed ? 'smoothed' : ''"
    />
    <p v-else class="placeholder">
      {{
        frames.failure ||
        (jobs.isRunning ? 'Solving the first step…' : 'There are no results yet. Press Run.')
      }}
    </p>
    <div class="notices">
      <p v-if="jobs.message" class="floating error" role="alert">{{ jobs.message }}</p>
      <p v-if="jobs.isOutdated" class="floating warning">The deck has changed since this run.</p>
      <p v-if="deformed" class="floating">Displacements × {{ brief(deformed.scale) }}</p>
    </div>
  </Teleport>
  <FrameTimeline v-if="jobs.run" />
</template>
