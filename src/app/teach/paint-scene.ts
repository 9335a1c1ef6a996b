import type { Layer, Scene } from '../../common/scene.ts';
import { depict } from '../../escher/depict/depict.ts';
import { sheetAt, type Address, type Sheet } from '../../escher/edit/sheet.ts';
import type { Design } from '../../escher/model/design.ts';
import type { Viewport } from '../canvas/camera.ts';
import type { Tokens } from '../theme/tokens.ts';
import { enlarged } from './legible.ts';
import { paintLayers } from '../scene/paint.ts';
import { viewOf } from '../scene/view.ts';

/** A drawing that the design has, in the page's colours. */
export function sceneOf(design: Design, address: Address, tokens: Tokens): Scene {
  return depict(sheetAt(design, address) as Sheet, address, tokens).scene;
}

/** The emphasis of a slide, which brings the viewer's 10-pixel labels up to the least size. */
export const PROJECTED = 1.6;

export interface Look {
  tokens: Tokens;
  /** How many times heavier than usual lines and lettering are: more than 1 for a projector. */
  emphasis: number;
}

/** Pixels to a grid unit, below which lines of full weight would run together. */
const FULL_WEIGHT_SCALE = 7;

/** How many times their usual width lines are drawn. */
export function lineWeight(scale: number, emphasis: number): number {
  return Math.min(emphasis, scale / FULL_WEIGHT_SCALE);
}

function emphasised(layer: Layer, emphasis: number): Layer {
  if (emphasis === 1) return layer;
  const shapes = layer.shapes.map((shape) => (shape.width ? { ...shape, width: shape.width * emphasis } : shape));
  return { ...layer, shapes, width: (layer.width ?? 1) * emphasis };
}

export function paintScene(
  context: CanvasRenderingContext2D,
  view: Viewport,
  layers: readonly Layer[],
  { tokens, emphasis }: Look,
  opacity = 1,
): void {
  const detailed = layers.filter(({ minScale = 0 }) => view.scale >= minScale);
  const shown = emphasis > 1 ? enlarged(detailed, view.scale) : detailed;
  const styled = shown.map((layer) => ({ ...emphasised(layer, lineWeight(view.scale, emphasis)), opacity }));
  paintLayers(context, styled, viewOf(view), tokens);
}
