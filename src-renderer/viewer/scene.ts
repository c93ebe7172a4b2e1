import '@kitware/vtk.js/Rendering/OpenGL/Profiles/Geometry';
import vtkDataArray from '@kitware/vtk.js/Common/Core/DataArray';
import vtkPolyData from '@kitware/vtk.js/Common/DataModel/PolyData';
import vtkActor from '@kitware/vtk.js/Rendering/Core/Actor';
import vtkColorTransferFunction from '@kitware/vtk.js/Rendering/Core/ColorTransferFunction';
import vtkMapper from '@kitware/vtk.js/Rendering/Core/Mapper';
import vtkRenderWindow from '@kitware/vtk.js/Rendering/Core/RenderWindow';
import vtkRenderer from '@kitware/vtk.js/Rendering/Core/Renderer';
import vtkOpenGLRenderWindow from '@kitware/vtk.js/Rendering/OpenGL/RenderWindow';
import { type Rgb, type Scale, coloursOf } from '../../solver/post/colour-maps';
import type { Surface } from '../../solver/post/surface';
import type { Camera } from './camera';

export interface Picture {
  /** x and y of each node. */
  readonly coordinates: Float64Array;
  readonly surface: Surface;
  /** Left out, the body has one colour. */
  readonly field?: Scale & { readonly values: Float32Array; readonly per: 'node' | 'element' };
  readonly showsEdges: boolean;
  /** Only the edges, as the ground for a drawing. */
  readonly isFaint?: boolean;
}

export type Palette = Record<'canvas' | 'solid' | 'mesh' | 'ink', Rgb>;

const COLOUR_STEPS = 64;
/** Shows on both ends of a colour map. */
const GREY: Rgb = [0.35, 0.37, 0.42];

/** VTK lists each cell as its count of nodes, and then the nodes. */
function asCells(nodes: Int32Array, size: number): Uint32Array {
  const cells = new Uint32Array((nodes.length / size) * (size + 1));
  for (let k = 0, at = 0; k < nodes.length; k++) {
    if (k % size === 0) cells[at++] = size;
    cells[at++] = nodes[k];
  }
  return cells;
}

function createLayer(depth: number) {
  const data = vtkPolyData.newInstance();
  const mapper = vtkMapper.newInstance({ interpolateScalarsBeforeMapping: true, scalarVisibility: false });
  const actor = vtkActor.newInstance();
  mapper.setInputData(data);
  actor.setMapper(mapper);
  actor.getProperty().setLighting(false);
  // Plain blending in the order of the layers, without the passes for translucent solids.
  actor.setForceOpaque(true);
  actor.setPosition(0, 0, depth);
  return { data, mapper, actor };
}

/** The one WebGL context, and the three actors that every picture reuses. */
export class Scene {
  private readonly window = vtkRenderWindow.newInstance();
  private readonly view = vtkOpenGLRenderWindow.newInstance();
  private readonly renderer = vtkRenderer.newInstance();
  private readonly colours = vtkColorTransferFunction.newInstance();
  private readonly layers = { body: createLayer(0), edges: createLayer(0.1), outline: createLayer(0.2) };
  /** Single precision is enough for coordinates that are taken from this origin, in this unit. */
  private frame = { x: 0, y: 0, size: 1 };
  private picture?: Picture;

  /** Throws if there is no WebGL. */
  constructor(container: HTMLElement) {
    if (!document.createElement('canvas').getContext('webgl2')) throw new Error('WebGL is not available.');
    this.window.addRenderer(this.renderer);
    this.window.addView(this.view);
    this.view.setContainer(container);
    this.renderer.getActiveCamera().setParallelProjection(true);
    this.layers.body.mapper.setLookupTable(this.colours);
    for (const { actor } of Object.values(this.layers)) this.renderer.addActor(actor);
  }

  show(picture: Picture | undefined): void {
    const { body, edges, outline } = this.layers;
    for (const layer of [body, outline]) layer.actor.setVisibility(picture !== undefined && !picture.isFaint);
    edges.actor.setVisibility(picture?.showsEdges ?? false);
    if (!picture) return;
    if (picture.surface !== this.picture?.surface) {
      body.data.getPolys().setData(asCells(picture.surface.triangles, 3));
      edges.data.getLines().setData(asCells(picture.surface.edges, 2));
      outline.data.getLines().setData(asCells(picture.surface.outline, 2));
    }
    if (picture.coordinates !== this.picture?.coordinates) this.place(picture.coordinates);
    this.paint(picture);
    this.picture = picture;
  }

  render(camera: Camera, palette: Palette): void {
    const { body, edges, outline } = this.layers;
    const isPainted = this.picture?.field !== undefined;
    this.renderer.setBackground(...palette.canvas);
    body.actor.getProperty().setColor(...palette.solid);
    edges.actor.getProperty().setColor(...(isPainted ? GREY : palette.mesh));
    // Where the mesh is dense, solid edges would hide its colours.
    edges.actor.getProperty().setOpacity(isPainted || this.picture?.isFaint ? 0.4 : 1);
    outline.actor.getProperty().setColor(...(isPainted ? palette.mesh : palette.ink));
    const { x, y, size } = this.frame;
    const focus = [(camera.center[0] - x) / size, (camera.center[1] - y) / size] as const;
    const eye = this.renderer.getActiveCamera();
    eye.setPosition(...focus, 2);
    eye.setFocalPoint(...focus, 0);
    eye.setClippingRange(1, 3);
    eye.setParallelScale(camera.height / 2 / camera.scale / size);
    this.view.setSize(
      Math.round(camera.width * devicePixelRatio),
      Math.round(camera.height * devicePixelRatio),
    );
    this.window.render();
  }

  dispose(): void {
    this.view.delete();
    this.window.delete();
  }

  private place(coordinates: Float64Array): void {
    const [x, y] = coordinates;
    let size = 0;
    for (let k = 0; k < coordinates.length; k++)
      size = Math.max(size, Math.abs(coordinates[k] - (k & 1 ? y : x)));
    const points = new Float32Array(1.5 * coordinates.length);
    for (let k = 0; k < coordinates.length; k++)
      points[3 * (k >> 1) + (k & 1)] = (coordinates[k] - (k & 1 ? y : x)) / size;
    this.frame = { x, y, size };
    for (const { data } of Object.values(this.layers)) {
      data.getPoints().setData(points, 3);
      data.modified();
    }
  }

  private paint({ field, surface }: Picture): void {
    const { data, mapper } = this.layers.body;
    mapper.setScalarVisibility(field !== undefined);
    if (!field) return;
    const { low, high, per } = field;
    const given =
      per === 'node'
        ? field.values
        : Float32Array.from(surface.elementOf, (element) => field.values[element]);
    const values = given.map((value) => Math.min(1, Math.max(0, (value - low) / (high - low || 1))));
    (per === 'node' ? data.getPointData() : data.getCellData()).setScalars(
      vtkDataArray.newInstance({ name: 'field', values }),
    );
    if (per === 'node') mapper.setScalarModeToUsePointData();
    else mapper.setScalarModeToUseCellData();
    this.colours.removeAllPoints();
    coloursOf(field.map, COLOUR_STEPS).forEach((colour, i) =>
      this.colours.addRGBPoint(i / (COLOUR_STEPS - 1), ...colour),
    );
    mapper.setScalarRange(0, 1);
    data.modified();
  }
}
