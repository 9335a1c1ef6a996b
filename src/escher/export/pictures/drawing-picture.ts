import { InputError } from '../../../common/errors.ts';
import type { Layer, Scene, Shape } from '../../../common/scene.ts';
import { sceneToSvgPieces } from '../../../common/scene-svg.ts';
import { drawingScene } from '../../depict/depict.ts';
import type { CellId, Design } from '../../model/design.ts';

const UNIT_PIXELS = 18;
const LEAST_PIXELS = 360;
/** Between cases, in grid units. */
const GAP = 3;

function movedRight(shape: Shape, by: number): Shape {
  if (shape.kind !== 'path') return { ...shape, x: shape.x + by };
  return { ...shape, points: shape.points.map((value, i) => (i % 2 ? value : value + by)) };
}

function sideBySide(title: string, scenes: Scene[]): Scene {
  const layers: Layer[] = [];
  let left = 0;
  for (const { bounds, layers: own } of scenes) {
    layers.push(
      ...own.map((layer) => ({ ...layer, shapes: layer.shapes.map((shape) => movedRight(shape, left - bounds[0])) })),
    );
    left += bounds[2] - bounds[0] + GAP;
  }
  const [tops, bottoms] = [1, 3].map((edge) => scenes.map(({ bounds }) => bounds[edge]));
  return { title, layers, bounds: [0, Math.min(...tops), left - GAP, Math.max(...bottoms)] };
}

/** A cell's drawings, one for each case, as a figure on white. */
export function drawingSvg(design: Design, id: CellId): Iterable<string> {
  const cell = design.cells.find((each) => each.id === id);
  const cases = cell?.kind === 'composite' ? cell.cases.map((each) => each.id) : [undefined];
  const scenes = cases.flatMap((each) => drawingScene(design, { cell: id, case: each }) ?? []);
  if (!cell || scenes.length === 0) throw new InputError('the cell has no drawing');
  const scene = sideBySide(cell.name, scenes);
  const [x0, y0, x1, y1] = scene.bounds;
  return sceneToSvgPieces(scene, Math.max(LEAST_PIXELS, UNIT_PIXELS * Math.max(x1 - x0, y1 - y0)));
}
