import type { Layout } from '../../../escher/layout/layout.ts';
import type { Viewport } from '../../canvas/camera.ts';
import type { Tokens } from '../../theme/tokens.ts';
import { topCopy, type Copy, type Folds } from '../../../escher/inspect/copies.ts';
import type { Selected } from '../selection.ts';
import { colourer, type Colouring, type Shades } from './colouring.ts';
import { paintFar } from './far.ts';
import { paintLit, paintNet, paintPicked, paintSelected } from './highlights.ts';
import { labelAreas, labelBox, labelNets, labelPorts } from './labels.ts';
import { NEAR_SCALE, paintNear, type NetColour } from './near.ts';
import { boxOf, outline, pixels, type Pen } from './pen.ts';
import { findVisible } from './visible.ts';

export interface Look {
  tokens: Tokens;
  colouring?: Colouring;
  /** Levels of the recursion that are unwound; all by default. */
  depth?: number;
  folds?: Folds;
  /** Which names are written: none, those of instances, or those of the top cell's ports too (the default). */
  labels?: 'none' | 'instances' | 'all';
  selected?: Selected;
  picked?: Copy;
  litNet?: number;
  /** As in `ViewerOverlay`. */
  lit?: Uint8Array;
  netColour?: NetColour;
  netLabel?(net: number): string | undefined;
}

export interface Painted {
  /** The greatest depth of an instance whose colour shows. */
  deepest: number;
  /** Whether nets have labels for which there was no room. */
  netLabelsHidden: boolean;
}

/** Wires whose colours are values stay lines of their own for as long as each has a pixel. */
const COLOURED_SCALE = 1;
const OUTLINED_PIXELS = 24;
/** Screen pixels to a grid unit below which no single wire can be followed, so a gutter cuts none. */
const GUTTER_SCALE = 1.6;
const WIDEST_GUTTER = 5;
const LEAST_TILE = 12;
/** An instance that takes more of its parent is a link of a chain, whose gutters would run together. */
const CHAIN_SHARE = 0.7;

function areaOf({ x0, y0, x1, y1 }: Copy): number {
  return (x1 - x0) * (y1 - y0);
}

function fillAreas(pen: Pen, areas: Copy[], colourOf: (copy: Copy) => string): void {
  for (const copy of areas) {
    pen.context.fillStyle = colourOf(copy);
    pen.context.fillRect(...boxOf(pen, copy));
  }
}

function outlineAreas(pen: Pen, areas: Copy[], colourOf: (copy: Copy) => string): void {
  for (const copy of areas) {
    const box = boxOf(pen, copy);
    if (Math.min(box[2], box[3]) < pixels(pen, OUTLINED_PIXELS)) continue;
    pen.context.fillStyle = colourOf(copy);
    outline(pen, box, 1);
  }
}

/** From afar, instances stand apart as tiles: the larger one is, the wider the gap round it. */
function paintGutters(pen: Pen, areas: Copy[]): void {
  const { context } = pen;
  context.fillStyle = pen.tokens.paper;
  for (const copy of areas) {
    if (!copy.parent || areaOf(copy) > CHAIN_SHARE * areaOf(copy.parent)) continue;
    const side = (Math.min(copy.x1 - copy.x0, copy.y1 - copy.y0) * pen.scale) / pen.ratio;
    const gutter = Math.min(WIDEST_GUTTER, Math.log2(side / LEAST_TILE));
    if (gutter <= 0) continue;
    context.globalAlpha = Math.min(1, gutter);
    outline(pen, boxOf(pen, copy), pixels(pen, gutter));
  }
  context.globalAlpha = 1;
}

/** From afar the picture is too rich for a highlight to stand out, so it steps back. */
function fade(pen: Pen, top: Copy): void {
  const [left, above, width, height] = boxOf(pen, top);
  Object.assign(pen.context, { globalAlpha: 0.55, fillStyle: pen.tokens.paper });
  pen.context.fillRect(left - 2, above - 2, width + 4, height + 4);
  pen.context.globalAlpha = 1;
}

function paintClosed(pen: Pen, closed: Copy[], shades: (copy: Copy) => Shades): void {
  for (const copy of closed) {
    const box = boxOf(pen, copy);
    const { solid, line, text } = shades(copy);
    const tiny = Math.min(box[2], box[3]) < pixels(pen, 4);
    pen.context.fillStyle = tiny ? line : solid;
    pen.context.fillRect(box[0], box[1], Math.max(1, box[2]), Math.max(1, box[3]));
    if (tiny) continue;
    pen.context.fillStyle = text;
    outline(pen, box, pixels(pen, 1));
  }
}

function penFor(context: CanvasRenderingContext2D, view: Viewport, tokens: Tokens): Pen {
  const ratio = context.getTransform().a;
  const [width, height] = [Math.ceil(view.width * ratio), Math.ceil(view.height * ratio)];
  return { context, ratio, tokens, x: view.x * ratio, y: view.y * ratio, scale: view.scale * ratio, width, height };
}

/** Paints a layout straight from its nesting graph: the work follows what the view can show, not the circuit's size. */
export function paintLayout(context: CanvasRenderingContext2D, view: Viewport, layout: Layout, look: Look): Painted {
  const { tokens, colouring = 'depth', depth = Infinity, labels = 'all' } = look;
  const pen = penFor(context, view, tokens);
  const visible = findVisible(pen, layout, depth, look.folds);
  const areas = visible.areas.flat();
  const shades = colourer(layout, colouring, tokens);
  const top = topCopy(layout, look.folds);
  const near = pen.scale >= (look.netColour ? COLOURED_SCALE : NEAR_SCALE);
  context.save();
  context.scale(1 / pen.ratio, 1 / pen.ratio);
  fillAreas(pen, areas, (copy) => shades(copy)[near ? 'tint' : 'wire']);
  // A dissolved instance has no edge of its own.
  const edged = areas.filter(({ region }) => region < 0);
  const tiled = !near && pen.scale < GUTTER_SCALE;
  if (tiled) paintGutters(pen, edged);
  if (!near) paintFar(pen, layout, visible);
  // Among wires that show values, an outline would pass for one.
  if (!tiled && !look.netColour) outlineAreas(pen, edged, (copy) => shades(copy).line);
  if (near) paintNear(pen, visible, (copy) => shades(copy).wire, look.netColour);
  paintClosed(pen, visible.closed, shades);
  const highlighted = look.selected?.leads.size || look.litNet !== undefined;
  if (look.lit || (highlighted && pen.scale < NEAR_SCALE)) fade(pen, top);
  if (look.lit) paintLit(pen, visible, look.lit);
  if (look.selected) paintSelected(pen, top, depth, look.selected);
  if (look.litNet !== undefined) paintNet(pen, top, look.litNet);
  if (look.picked) paintPicked(pen, look.picked);
  if (labels !== 'none') {
    if (!look.netLabel && !look.lit) labelAreas(pen, areas, near ? visible.cells : [], shades);
    for (const copy of near ? [...visible.cells, ...visible.closed] : visible.closed) labelBox(pen, copy, tokens.ink);
  }
  if (labels === 'all') labelPorts(pen, layout.top);
  const { netLabel, lit } = look;
  const labelled = !netLabel || labelNets(pen, visible.cells, (net) => (!lit || lit[net] ? netLabel(net) : undefined));
  context.restore();
  const deepest = visible.closed.reduce(
    (most, copy) => Math.max(most, copy.depth),
    Math.max(0, visible.areas.length - 1),
  );
  return { deepest, netLabelsHidden: !labelled && layout.top.node.cellCount > 0 };
}
