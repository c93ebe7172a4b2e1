import { useEventListener } from '@vueuse/core';
import { computed, ref, watch } from 'vue';
import { type Point, distance } from '../../../solver/geometry/curve';
import { useDeck } from '../../deck/store';
import { type Command, useCommands } from '../../shell/commands';
import { showFailure } from '../../shell/questions';
import { camera } from '../../viewer/camera';
import { pixelOf } from '../../viewer/pointer';
import { type Tool, feedback, toolName } from './tool';

const DRAG_PIXELS = 4;

/** Offers a view's tools as commands, and passes the viewport's pointer and keys to the one in use. */
export function useTools(
  tools: Record<string, Tool>,
  menu: Command['menu'],
  isEnabled: (name: string) => boolean,
) {
  const deck = useDeck();
  const viewport = document.getElementById('viewport');
  const tool = computed(() => tools[toolName.value] ?? tools.select);
  const cursor = ref<Point>();
  let pressedAt: Point | undefined;
  const pointOf = (event: MouseEvent): Point => camera.toModel(pixelOf(event));
  const isOnModel = ({ target }: Event): boolean =>
    !(target as Element).closest('button, input, .floating, .clickable');
  const guarded =
    <Argument>(work: (argument: Argument) => unknown) =>
    (argument: Argument): void => {
      try {
        work(argument);
      } catch (error) {
        tool.value.cancel?.();
        showFailure(error);
      }
    };

  function press(event: PointerEvent): void {
    if (event.button !== 0 || !isOnModel(event)) return;
    // A field commits what was typed as it loses the focus, and the tool must start from that text.
    viewport?.focus();
    pressedAt = pixelOf(event);
    if (tool.value.press(pointOf(event), event)) event.preventDefault();
  }

  function move(event: PointerEvent): void {
    const isInside =
      pressedAt !== undefined || (viewport?.contains(event.target as Node) && isOnModel(event));
    if (isInside) tool.value.move?.(pointOf(event), event);
    else if (cursor.value) feedback.value = {};
    cursor.value = isInside ? (feedback.value.snapped?.at ?? pointOf(event)) : undefined;
  }

  function release(event: PointerEvent): void {
    const start = pressedAt;
    pressedAt = undefined;
    if (start) tool.value.release?.(pointOf(event), event, distance(start, pixelOf(event)) > DRAG_PIXELS);
  }

  function onKey({ key, target }: KeyboardEvent): void {
    if (target !== viewport) return;
    if (key === 'Enter') tool.value.finish?.();
    if (key !== 'Escape') return;
    [feedback.value, pressedAt] = [{}, undefined];
    if (tool.value.cancel?.()) return;
    if (toolName.value === 'select') deck.selection = undefined;
    toolName.value = 'select';
  }

  useEventListener(viewport, 'pointerdown', guarded(press), { capture: true });
  useEventListener(window, 'pointermove', guarded(move));
  useEventListener(window, ['pointerup', 'pointercancel'], guarded(release));
  useEventListener(
    viewport,
    'dblclick',
    guarded((event: MouseEvent) => isOnModel(event) && tool.value.finish?.(pointOf(event))),
  );
  useEventListener(viewport, 'keydown', guarded(onKey));
  [toolName.value, feedback.value] = ['select', {}];
  watch(tool, (_, old) => [old.cancel?.(), (feedback.value = {})]);

  const commandOf = (name: string, { label, icon, shortcut }: Tool): Command => ({
    label,
    icon,
    shortcut,
    menu,
    enabled: () => isEnabled(name),
    active: () => toolName.value === name,
    run: () => [(toolName.value = name), viewport?.focus()],
  });
  useCommands(
    Object.fromEntries(Object.entries(tools).map(([name, own]) => [`tool-${name}`, commandOf(name, own)])),
  );
  return { tool, cursor };
}
