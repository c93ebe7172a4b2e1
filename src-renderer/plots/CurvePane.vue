<script setup lang="ts">
import { useElementSize } from '@vueuse/core';
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, onUnmounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { brief } from '../../solver/deck/diagnostics';
import { headingOf } from '../../solver/post/results';
import { useJobs } from '../jobs/store';
import { themeColour } from '../shell/preferences';
import { useFrames } from '../viewer/frames';

const jobs = useJobs();
const frames = useFrames();
const element = useTemplateRef('element');
const { width, height } = useElementSize(element);
const [across, up] = [ref('applied-displacement'), ref('applied-load')];
const columns = computed(() => jobs.run?.description.columns ?? []);
const chosen = computed(() =>
  [
    [across.value, 'applied-displacement'],
    [up.value, 'applied-load'],
  ].map(
    (names) =>
      names
        .map((name) => columns.value.findIndex((column) => column.name === name))
        .find((index) => index >= 0) ?? 0,
  ),
);
// Every run starts from the unloaded state.
const curve = computed(() =>
  chosen.value.map((column) => [0, ...(jobs.run?.rows ?? []).map((row) => row[column])]),
);
const peak = computed(() => curve.value[1].reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
let plot: UPlot | undefined;

/** The points are joined in the order of the steps, so that a curve may turn back. */
function pathThrough(chart: UPlot, series: number): UPlot.Series.Paths {
  const [xs, ys] = chart.data[series] as unknown as number[][];
  const [line, dots] = [new Path2D(), new Path2D()];
  const isMarker = series === 2;
  xs.forEach((x, i) => {
    const at = [chart.valToPos(x, 'x', true), chart.valToPos(ys[i], 'y', true)] as const;
    if (isMarker) dots.arc(...at, 4 * devicePixelRatio, 0, 2 * Math.PI);
    else line.lineTo(...at);
  });
  return { stroke: line, fill: dots };
}

function create(target: HTMLElement): UPlot {
  const [stroke, font] = [themeColour('muted'), '11px "Inter Variable"'];
  const axis = (column: number, size: number): UPlot.Axis => ({
    label: headingOf(columns.value[column]),
    labelFont: font,
    labelSize: 18,
    font,
    stroke,
    size,
    grid: { stroke: themeColour('line'), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => brief(tick)),
  });
  const range: UPlot.Range.Function = (_, low, high) => (low < high ? [1.06 * low, 1.06 * high] : [0, 1]);
  const facets = [
    { scale: 'x', auto: true },
    { scale: 'y', auto: true },
  ];
  return new UPlot(
    {
      mode: 2,
      width: 100,
      height: 100,
      padding: [12, 20, 4, 4],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: { time: false, range }, y: { range } },
      axes: [{ ...axis(chosen.value[0], 24), space: 64 }, axis(chosen.value[1], 52)],
      series: [
        {},
        { facets, stroke: themeColour('accent'), width: 1.75, paths: pathThrough },
        { facets, fill: themeColour('load'), paths: pathThrough },
      ],
    },
    [null, [[0], [0]], [[0], [0]]] as unknown as UPlot.AlignedData,
    target,
  );
}

function draw(): void {
  const marker = chosen.value.map((column) => [frames.row?.[column] ?? 0]);
  plot?.setData([null, curve.value, marker] as unknown as UPlot.AlignedData);
}
const resize = (): void => plot?.setSize({ width: width.value, height: height.value });

watchEffect(() => {
  plot?.destroy();
  plot = element.value && jobs.run ? create(element.value) : undefined;
  queueMicrotask(() => [resize(), draw()]);
});
watch([curve, () => frames.row], draw);
watch([width, height], resize);
onUnmounted(() => plot?.destroy());
</script>

<template>
  <section class="column" aria-label="Curve">
    <header class="bar">
      <h2 v-if="!jobs.run">Load and displacement</h2>
      <template v-else>
        <select
          :value="columns[chosen[1]].name"
          class="grow"
          aria-label="Vertical axis"
          @change="up = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="{ name } in columns" :key="name">{{ name }}</option>
        </select>
        <span class="muted">against</span>
        <select
          :value="columns[chosen[0]].name"
          class="grow"
          aria-label="Horizontal axis"
          @change="across = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="{ name } in columns" :key="name">{{ name }}</option>
        </select>
      </template>
    </header>
    <template v-if="jobs.run">
      <div ref="element" class="grow plot" role="img" aria-label="Plot of the history" />
      <p class="row caption">
        <span class="grow clipped muted">Applied by "{{ jobs.run.description.applied }}"</span>
        <span data-testid="peak">Peak {{ brief(peak, 5) }} {{ columns[chosen[1]].unit }}</span>
      </p>
    </template>
    <p v-else class="empty">The curve is drawn here during a run.</p>
  </section>
</template>

<style scoped>
select[aria-label^='Horizontal'] {
  flex: 1.4;
}
.plot {
  overflow: hidden;
}
.caption {
  padding: 0 12px 6px;
}
</style>
