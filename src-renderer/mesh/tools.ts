import { Move } from '@lucide/vue';
import { shallowRef } from 'vue';
import { InputFault } from '../../solver/deck/diagnostics';
import { setValue } from '../../solver/deck/edit';
import { valueAt } from '../../solver/deck/source';
import { type Point, boxAround, cornersOf, distance } from '../../solver/geometry/curve';
import { isUnfolded } from '../../solver/mesh/editing/edits';
import { roundStep } from '../../solver/post/colour-maps';
import { dataOf } from '../deck/entries';
import { useInspection } from '../deck/inspection';
import { useDeck } from '../deck/store';
import { onGrid, snapTargets } from '../sketch/model/hits';
import { useSketch } from '../sketch/store';
import { drawTool } from '../sketch/tools/draw';
import { ICONS } from '../sketch/tools/icons';
import { selectTool } from '../sketch/tools/select';
import { type Tool, feedback } from '../sketch/tools/tool';
import { camera } from '../viewer/camera';
import { type Found, type Picks, closed, cornersOfElement, findAt } from './picks';

const REACH_PIXELS = 8;

export const picks = shallowRef<Picks>();

export function addMeshEdit(edit: object): void {
  if (!useInspection().isPreviewCurrent)
    throw new InputFault(
      'The mesh on screen is not that of the present deck.',
      "Wait for the new one, or mend the deck's errors.",
    );
  useDeck().edit((text) =>
    setValue(
      text,
      ['mesh', 'edits', (valueAt(dataOf(text), ['mesh', 'edits', 'length']) as number | undefined) ?? 0],
      edit,
    ),
  );
  [picks.value, feedback.value] = [undefined, {}];
}

function foundAt(point: Point): Found | undefined {
  const { preview } = useInspection();
  return preview && findAt(preview, point, REACH_PIXELS / camera.scale);
}

const toPixel = (point: Point): Point => onGrid(point, roundStep(1 / camera.scale));

function pickTool(kind: Picks['kind'], shortcut: string): Tool {
  let start: Point | undefined;
  return {
    label: `Pick ${kind}`,
    icon: ICONS[kind],
    shortcut,
    hint: `Click ${kind}, or drag a box round them. Shift adds to the selection.`,
    press: (point) => Boolean((start = toPixel(point))),
    move(point) {
      const found = start ? undefined : foundAt(point);
      const hovered =
        found &&
        (kind === 'nodes'
          ? { snapped: { at: found.node, to: 'point' as const } }
          : { ghost: [closed(found.corners)] });
      feedback.value = start ? { ghost: [closed(cornersOf(boxAround([start, point])))] } : (hovered ?? {});
    },
    release(point, { shiftKey }, dragged) {
      const { at = [], boxes = [] } = shiftKey && picks.value?.kind === kind ? picks.value : {};
      const found = foundAt(point)?.[kind === 'nodes' ? 'node' : 'centre'];
      const others = at.filter((other) => !found || distance(other, found) * camera.scale > 0.5);
      if (dragged && start) picks.value = { kind, at, boxes: [...boxes, boxAround([start, toPixel(point)])] };
      else picks.value = { kind, boxes, at: found && others.length === at.length ? [...at, found] : others };
      [start, feedback.value] = [undefined, {}];
    },
    cancel() {
      const had = picks.value !== undefined;
      [start, picks.value] = [undefined, undefined];
      return had;
    },
  };
}

function moveTool(): Tool {
  const [sketch, inspection] = [useSketch(), useInspection()];
  let drag: { from: Point; around: Point[][]; isOwn: (point: Point) => boolean; to?: Point } | undefined;
  return {
    label: 'Move a node',
    icon: Move,
    shortcut: 'V',
    hint: 'Drag a node. Near an edge of the geometry it stays on that edge.',
    press(point) {
      const [found, grid] = [foundAt(point), inspection.preview?.grid];
      if (!found || !grid) return false;
      const isOwn = (corner: Point): boolean => distance(corner, found.node) < 1e-3 * distance(...found.edge);
      drag = {
        from: found.node,
        isOwn,
        around: Array.from(grid.types, (_, element) => cornersOfElement(grid, element)).filter((corners) =>
          corners.some(isOwn),
        ),
      };
      return true;
    },
    move(point, event) {
      if (!drag) {
        const at = foundAt(point)?.node;
        return void (feedback.value = at ? { snapped: { at, to: 'point' } } : {});
      }
      const { isOwn } = drag;
      const snapped = sketch.snap(
        point,
        { points: [], curves: snapTargets(sketch.drawing).curves },
        event,
        roundStep(1 / camera.scale),
      );
      const moved = drag.around.map((corners) =>
        corners.map((corner) => (isOwn(corner) ? snapped.at : corner)),
      );
      // The node waits at its last place while the pointer would fold an element over.
      if (moved.every(isUnfolded))
        [drag.to, feedback.value] = [snapped.at, { snapped, ghost: moved.map(closed) }];
    },
    release(_point, _event, dragged) {
      const { from, to } = drag ?? {};
      drag = undefined;
      if (dragged && to) addMeshEdit({ move: [from, to] });
    },
    cancel: () => Boolean(drag) && !(drag = undefined),
  };
}

const flipTool = (): Tool => ({
  label: 'Flip an edge',
  icon: ICONS.flip,
  shortcut: 'L',
  hint: 'Click an edge between two elements.',
  press: () => false,
  move(point) {
    const edge = foundAt(point)?.edge;
    feedback.value = edge ? { ghost: [edge] } : {};
  },
  release(point, _, dragged) {
    const edge = dragged ? undefined : foundAt(point)?.edge;
    if (edge) addMeshEdit({ flip: edge });
  },
});

export const meshTools = (): Record<string, Tool> => ({
  select: { ...selectTool(false), hint: 'Click an edge or a region, to refine it or to set its divisions.' },
  refinement: drawTool('refinement'),
  elements: pickTool('elements', 'E'),
  nodes: pickTool('nodes', 'N'),
  move: moveTool(),
  flip: flipTool(),
});
