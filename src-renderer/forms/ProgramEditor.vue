<script setup lang="ts">
// A load program as a table or an expression, with a sketch of its course.
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import { samplesOf } from '../../solver/analyses/common/programs';
import { type Path, brief } from '../../solver/deck/diagnostics';
import { insertBefore, removeValue, setValue } from '../../solver/deck/edit';
import type { Field } from '../../solver/deck/reflect';
import { type Written, fromInput, plus, times } from '../deck/quantities';
import { useDeck } from '../deck/store';
import FieldRow from './FieldRow.vue';
import RemoveButton from './RemoveButton.vue';
import TextInput from './TextInput.vue';

// prettier-ignore
const UP_AND_DOWN = [[0, 0], [0.5, 1], [1, 0]];
const SAMPLES = 400;

const { field, path, owner } = defineProps<{ field: Field; path: Path; owner: Path }>();
const deck = useDeck();
const rows = computed(() =>
  Array.isArray(field.value) && field.value.length > 1 && field.value.every(Array.isArray)
    ? (field.value as Written[][])
    : undefined,
);
const course = computed(() => {
  const program = deck.sections.conditions?.find(({ name }) => name === owner.at(-1))?.program;
  const values = program ? samplesOf(program, SAMPLES) : [];
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const height = (value: number): number => (high - value) / (high - low || 1);
  return (
    program && {
      points: values.map((value, i) => `${i / SAMPLES},${height(value)}`).join(' '),
      zero: height(0),
      range: `${brief(low, 3)} to ${brief(high, 3)}`,
    }
  );
});

const set = (steps: Path, value: unknown): void =>
  deck.edit((text) => setValue(text, [...path, ...steps], value));
function addRow(table: readonly Written[][]): void {
  const [before, last] = table.slice(-2);
  deck.edit((text) =>
    insertBefore(
      text,
      [...path, table.length - 1],
      last.map((x, i) => times(0.5, plus(before[i], x))),
    ),
  );
}
</script>

<template>
  <div class="program">
    <template v-if="rows">
      <div class="row">
        <b class="grow">program</b><button class="link" @click="set([], 't')">Use an expression</button>
      </div>
      <div class="row muted">
        <span class="grow">t</span><span class="grow">multiplier</span><span class="gap" />
      </div>
      <div v-for="(row, i) in rows" :key="i" class="row">
        <TextInput
          v-for="(name, k) in ['t', 'multiplier']"
          :key="name"
          class="grow"
          :value="String(row[k] ?? '')"
          :aria-label="`program ${i + 1} ${name}`"
          @commit="set([i, k], fromInput($event || '0'))"
        />
        <RemoveButton
          :what="`row ${i + 1}`"
          :disabled="rows.length < 3"
          @click="deck.edit((text) => removeValue(text, [...path, i]))"
        />
      </div>
      <button class="outlined" @click="addRow(rows)"><Plus /> Add a row</button>
    </template>
    <template v-else>
      <FieldRow :field="field" :path="path" :owner="owner" label="program" full-label="program" />
      <button class="link" @click="set([], UP_AND_DOWN)">Use a table</button>
    </template>
    <template v-if="course">
      <svg
        class="course"
        viewBox="0 -0.05 1 1.1"
        preserveAspectRatio="none"
        role="img"
        aria-label="Course of the program"
      >
        <line x1="0" x2="1" :y1="course.zero" :y2="course.zero" />
        <polyline :points="course.points" />
      </svg>
      <span class="muted caption">Over the whole run, from {{ course.range }}</span>
    </template>
  </div>
</template>

<style scoped>
.program {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
.program > button {
  justify-self: start;
}
b {
  font-weight: 600;
}
.gap {
  flex: 0 0 20px;
}
.caption {
  font-size: 11px;
}
.course {
  width: 100%;
  height: 48px;
  background: var(--canvas);
}
.course > * {
  fill: none;
  stroke: var(--load);
  stroke-width: 1.5;
  vector-effect: non-scaling-stroke;
}
.course > line {
  stroke: var(--line);
}
</style>
