<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { InputFault, brief } from '../../solver/deck/diagnostics';
import { boxAround } from '../../solver/geometry/curve';
import { roundStep } from '../../solver/post/colour-maps';
import { fromInput } from '../deck/quantities';
import { useDeck } from '../deck/store';
import ModalDialog from '../shell/ModalDialog.vue';
import { type Motion, addCopies, inRing, inRow } from './edits/copies';
import { useSketch } from './store';

const MOST_COPIES = 200;
const LAYOUTS = {
  mirror: { 'In an upright line': ['Line at x'], 'In a level line': ['Line at y'] },
  pattern: {
    'In a row': ['Count', 'Step along x', 'Step along y'],
    'In a ring': ['Count', 'Centre x', 'Centre y', 'Angle between'],
  },
};

const { kind } = defineProps<{ kind: keyof typeof LAYOUTS }>();
const emit = defineEmits<{ close: [] }>();
const deck = useDeck();
const sketch = useSketch();
const layouts: Record<string, string[]> = LAYOUTS[kind];
const layout = ref(Object.keys(layouts)[0]);
const fault = ref('');
const [x, y] = [0, 1].map((axis) => brief((sketch.bounds.low[axis] + sketch.bounds.high[axis]) / 2, 9));
const own = boxAround(sketch.selectedFigures.flatMap(({ lines }) => lines.flat()));
const typed = reactive<Record<string, string>>({
  'Line at x': x,
  'Line at y': y,
  'Centre x': x,
  'Centre y': y,
  Count: '3',
  'Step along x': String(roundStep(Math.max(3 * (own.high[0] - own.low[0]), 5 * sketch.step))),
  'Step along y': '0',
  'Angle between': '',
});
const unitOf = (field: string): string =>
  field === 'Count' ? '' : field.startsWith('Angle') ? 'deg' : deck.units.length;
const fields = computed(() => layouts[layout.value]);

function motions(): Motion[] {
  const lengths = fields.value
    .filter((field) => / [xy]$/.test(field))
    .map((field) => fromInput(typed[field]));
  for (const length of lengths) deck.scope.valueOf(length, 'length');
  if (kind === 'mirror') return [{ mirror: fields.value[0].endsWith('x') ? 0 : 1, at: lengths[0] }];
  const count = deck.scope.valueOf(fromInput(typed.Count), 'number');
  if (!Number.isInteger(count) || count < 2 || count > MOST_COPIES)
    throw new InputFault(
      `The count is a whole number from 2 to ${MOST_COPIES}.`,
      'It includes the original.',
    );
  const angle = typed['Angle between'].trim();
  return layout.value === 'In a row'
    ? inRow(count, lengths)
    : inRing(count, lengths, angle ? deck.scope.valueOf(fromInput(angle), 'angle') : 360 / count);
}

function apply(): void {
  try {
    deck.edit((text) =>
      addCopies(
        text,
        sketch.selectedFigures.map(({ path }) => path),
        motions(),
      ),
    );
    emit('close');
  } catch (error) {
    fault.value =
      error instanceof InputFault
        ? `${error.message} ${error.remedy}`
        : 'A parameter in these values has a fault.';
  }
}
</script>

<template>
  <ModalDialog :title="kind === 'mirror' ? 'Add a mirror image' : 'Add a pattern'" @close="$emit('close')">
    <label class="row"
      ><span>Copies</span
      ><select v-model="layout">
        <option v-for="(_, name) in layouts" :key="name">{{ name }}</option>
      </select></label
    >
    <label v-for="field in fields" :key="field" class="row">
      <span>{{ field }}</span>
      <input
        v-model="typed[field]"
        :aria-label="field"
        :placeholder="field.startsWith('Angle') ? 'evenly all round' : ''"
        @keydown.enter.prevent="apply"
      />
      <span class="muted">{{ unitOf(field) }}</span>
    </label>
    <p v-if="fault" class="error" role="alert">{{ fault }}</p>
    <template #buttons>
      <button class="primary" @click="apply">Add</button>
      <button class="outlined" @click="$emit('close')">Cancel</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
label > :first-child {
  width: 100px;
}
input,
select {
  width: 200px;
}
</style>
