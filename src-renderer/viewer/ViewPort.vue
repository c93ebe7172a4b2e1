<script setup lang="ts">
import { Maximize, ZoomIn, ZoomOut } from '@lucide/vue';
import { useResizeObserver } from '@vueuse/core';
import { onMounted, onUnmounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { parseColour } from '../../solver/post/colour-maps';
import { useDeck } from '../deck/store';
import { useCommands } from '../shell/commands';
import { themeColour } from '../shell/preferences';
import { camera } from './camera';
import { framing, picture } from './picture';
import { pixelOf } from './pointer';
import { Scene } from './scene';

const deck = useDeck();
const element = useTemplateRef('element');
const canvas = useTemplateRef('canvas');
const lacksWebGl = ref(false);
let scene: Scene | undefined;
let request = 0;

const fit = (): void => framing.value && camera.fit(framing.value.bounds, framing.value.margins);

function render(): void {
  const colour = (name: string) => parseColour(themeColour(name));
  const palette = {
    canvas: colour('canvas'),
    solid: colour('solid'),
    mesh: colour('mesh'),
    ink: colour('ink'),
  };
  cancelAnimationFrame(request);
  request = requestAnimationFrame(() => scene?.render(camera, palette));
}

/** A drag that no tool has claimed pans, and so does one with the middle or right button. */
function startPan(down: PointerEvent): void {
  const target = element.value as HTMLElement;
  if (down.defaultPrevented || (down.target as Element).closest('button, input, .floating')) return;
  target.focus();
  let last = down;
  const move = (event: PointerEvent): void => {
    // A click may slip a pixel, and should leave the view fitted.
    if (last === down && Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) < 4) return;
    camera.pan(event.clientX - last.clientX, event.clientY - last.clientY);
    last = event;
  };
  window.addEventListener('pointermove', move);
  window.addEventListener('pointerup', () => window.removeEventListener('pointermove', move), { once: true });
}

function onKey(event: KeyboardEvent): void {
  const step = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] }[event.key];
  if (step && event.target === element.value && !event.defaultPrevented)
    camera.pan(40 * step[0], 40 * step[1]);
}

useResizeObserver(element, ([{ contentRect }]) => {
  if (contentRect.width > 0) [camera.width, camera.height] = [contentRect.width, contentRect.height];
});
watch(
  () => deck.generation,
  () => (camera.isFitted = true),
);
watch(
  [framing, () => camera.width, () => camera.height, () => camera.isFitted],
  () => camera.isFitted && fit(),
);

onMounted(() => {
  try {
    scene = new Scene(canvas.value as HTMLElement);
  } catch {
    lacksWebGl.value = true;
  }
  watchEffect(() => scene?.show(picture.value));
  watch(
    [
      picture,
      () => String([camera.center, camera.scale, camera.width, camera.height]),
      () => themeColour('canvas'),
    ],
    render,
    { immediate: true },
  );
});
onUnmounted(() => scene?.dispose());

useCommands({
  fit: { label: 'Fit the model', menu: 'View', shortcut: 'F', icon: Maximize, run: fit },
  'zoom-in': {
    label: 'Zoom in on the model',
    menu: 'View',
    shortcut: 'Z',
    icon: ZoomIn,
    run: () => camera.zoom(1.4),
  },
  'zoom-out': {
    label: 'Zoom out from the model',
    menu: 'View',
    shortcut: 'Shift+Z',
    icon: ZoomOut,
    run: () => camera.zoom(1 / 1.4),
  },
});
</script>

<template>
  <div
    id="viewport"
    ref="element"
    class="grow"
    tabindex="0"
    role="application"
    aria-label="Model. Arrow keys pan, Z and Shift+Z zoom, F fits."
    @pointerdown="startPan"
    @wheel.prevent="camera.zoom(2 ** (-$event.deltaY / 400), pixelOf($event))"
    @keydown="onKey"
    @contextmenu.prevent
  >
    <div ref="canvas" class="canvas" />
    <p v-if="lacksWebGl" class="floating warning no-webgl">
      Meshes and fields cannot be drawn, because WebGL is not available here.
    </p>
  </div>
</template>

<style scoped>
#viewport {
  position: relative;
  overflow: hidden;
  background: var(--canvas);
  touch-action: none;
  outline-offset: -1px;
  outline-width: 1px;
}
.canvas,
.canvas :deep(canvas) {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
.no-webgl {
  bottom: 40px;
  left: 12px;
}
</style>
