import { PRINT_INKS, RAMPS, resolveColour, textColourOn, type Colour } from './colour.ts';
import { escapeXml } from './escape.ts';
import { formatNumber } from './format.ts';
import { arrowhead, CHARACTER_WIDTH, labelSize, labelSpot } from './scene.ts';
import type { Layer, Legend, PathShape, Scene, Shape, Style } from './scene.ts';

const MARGIN = 24;
const LEGEND_ROW = 24;
const LEGEND_FONT = 12;
const RAMP_WIDTH = 160;

/** From the scene's units to the file's pixels. */
interface Frame {
  scale: number;
  x(x: number): number;
  y(y: number): number;
}

type Attributes = Record<string, string | number | undefined>;

const rounded = (value: number): number => Math.round(value * 100) / 100;
const printed = (colour?: Colour): string | undefined => colour && resolveColour(colour, PRINT_INKS);

function attributeText(attributes: Attributes): string {
  let text = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) text += ` ${name}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`;
  }
  return text;
}

function element(name: string, attributes: Attributes, content = ''): string {
  return `<${name}${attributeText(attributes)}${content ? `>${content}</${name}>` : '/>'}`;
}

function styleAttributes({ fill, stroke, width, dashed, opacity }: Style): Attributes {
  return {
    fill: printed(fill),
    stroke: printed(stroke),
    'stroke-width': width,
    'stroke-dasharray': dashed === undefined ? undefined : dashed ? '5 4' : 'none',
    'fill-opacity': opacity,
    'stroke-opacity': opacity,
  };
}

function text(content: string, x: number, y: number, size: number, rest: Attributes, tip = ''): string {
  const place = { x, y: y + size * 0.35, 'font-size': size, stroke: 'none' };
  return element('text', { ...place, fill: PRINT_INKS.ink, ...rest }, escapeXml(content) + tip);
}

function label(
  content: string | undefined,
  [x, y, w, h]: number[],
  { fill, opacity = 1 }: Style,
  turned = false,
): string {
  const size = content ? labelSize(content, w, h) : 0;
  if (!content || !size) return '';
  const colour = fill && opacity > 0.6 ? textColourOn(resolveColour(fill, PRINT_INKS)) : PRINT_INKS.ink;
  const transform = turned ? `rotate(-90 ${rounded(x)} ${rounded(y)})` : undefined;
  return text(content, x, y, size, { fill: colour, 'fill-opacity': 1, 'text-anchor': 'middle', transform });
}

function path(shape: PathShape, style: Style, frame: Frame, tip: string): string {
  const points = shape.points.map((value, i) => rounded(i % 2 ? frame.y(value) : frame.x(value)));
  if (points.length < 4) return '';
  const d = `M${points.slice(0, 2).join(' ')}${shape.curved ? 'C' : 'L'}${points.slice(2).join(' ')}`;
  const outline = shape.closed ? { d: `${d}Z` } : { d, fill: 'none' };
  const line = element('path', { ...styleAttributes(shape), ...outline }, tip);
  if (!shape.arrow) return line;
  const head = arrowhead(points, style.width ?? 1).map(rounded);
  return line + element('polygon', { points: head.join(' '), fill: printed(style.stroke), stroke: 'none' });
}

function shapeElement(shape: Shape, layer: Layer, frame: Frame): string {
  const tip = shape.tip ? element('title', {}, shape.tip.split('\n').map(escapeXml).join('\n')) : '';
  const style: Style = { ...layer, ...shape };
  if (shape.kind === 'path') return path(shape, style, frame, tip);
  const [x, y] = [frame.x(shape.x), frame.y(shape.y)];
  if (shape.kind === 'rect') {
    const [width, height] = [shape.w * frame.scale, shape.h * frame.scale];
    const top = Math.min(y, frame.y(shape.y + shape.h));
    const box = element('rect', { x, y: top, width, height, ...styleAttributes(shape) }, tip);
    const [spot, turned] = labelSpot(shape, x, top, width, height);
    return box + label(shape.label, spot, style, turned);
  }
  const scale = shape.fixed ? 1 : frame.scale;
  if (shape.kind === 'circle') {
    const r = shape.r * scale;
    const disc = element('circle', { cx: x, cy: y, r, ...styleAttributes(shape) }, tip);
    return disc + label(shape.label, [x, y, 2 * r, 2 * r], style);
  }
  const look = {
    fill: printed(style.fill ?? 'ink'),
    'fill-opacity': shape.opacity,
    'text-anchor': shape.anchor ?? 'middle',
    'font-weight': shape.bold ? 600 : undefined,
  };
  return text(shape.text, x, y, shape.size * scale, look, tip);
}

/** One row of the legend, and the x at which it ends. */
function legendRow(legend: Legend, row: number, y: number): { markup: string; end: number } {
  let [markup, x] = ['', MARGIN];
  const write = (content: string, gap: number): void => {
    markup += text(content, x, y, LEGEND_FONT, {});
    x += content.length * LEGEND_FONT * CHARACTER_WIDTH + gap;
  };
  const swatch = (width: number, height: number, fill?: string): void => {
    markup += element('rect', { x, y: y - height / 2, width, height, fill });
    x += width + 6;
  };
  if (legend.title) write(legend.title, 10);
  if ('keys' in legend) {
    for (const key of legend.keys) {
      swatch(12, key.line ? 3 : 12, printed(key.colour));
      write(key.label, 12);
    }
  } else {
    const colours = RAMPS[legend.scale.ramp];
    const stops = colours.map((stop, i) => element('stop', { offset: i / (colours.length - 1), 'stop-color': stop }));
    markup += element('linearGradient', { id: `ramp${row}` }, stops.join(''));
    write(formatNumber(legend.scale.min), 6);
    swatch(RAMP_WIDTH, 10, `url(#ramp${row})`);
    write(`${formatNumber(legend.scale.max)} ${legend.unit ?? ''}`.trim(), 0);
  }
  return { markup, end: x };
}

/** The scene as an SVG file, in pieces, on white. Its longer side is `size` pixels. */
export function* sceneToSvgPieces(scene: Scene, size = 1200): Generator<string> {
  const [x0, y0, x1, y1] = scene.bounds;
  const scale = size / (Math.max(x1 - x0, y1 - y0) || 1);
  const frame: Frame = {
    scale,
    x: (x) => MARGIN + (x - x0) * scale,
    y: (y) => MARGIN + (scene.yUp ? y1 - y : y - y0) * scale,
  };
  const bottom = (y1 - y0) * scale + 2 * MARGIN;
  const rows = (scene.legends ?? []).map((legend, row) => legendRow(legend, row, bottom + row * LEGEND_ROW));
  const width = Math.ceil(Math.max(frame.x(x1), ...rows.map((row) => row.end)) + MARGIN);
  const height = Math.ceil(bottom + rows.length * LEGEND_ROW);
  const root = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  const defaults = { 'font-family': 'Inter, Helvetica, Arial, sans-serif', fill: 'none', 'fill-rule': 'evenodd' };
  yield `<svg${attributeText({ ...root, ...defaults, 'stroke-linejoin': 'round' })}>\n`;
  yield `${element('title', {}, escapeXml(scene.title))}\n${element('rect', { width, height, fill: PRINT_INKS.paper })}\n`;
  for (const layer of scene.layers) {
    // Smoothed edges would leave seams between the tiles of a map.
    const tiles = !layer.stroke && layer.shapes.every((shape) => shape.kind === 'rect' && !shape.stroke);
    let piece = `<g${attributeText({ ...styleAttributes(layer), 'shape-rendering': tiles ? 'crispEdges' : undefined })}>\n`;
    for (const shape of layer.shapes) {
      piece += `${shapeElement(shape, layer, frame)}\n`;
      if (piece.length < 65536) continue;
      yield piece;
      piece = '';
    }
    yield `${piece}</g>\n`;
  }
  yield `${rows.map((row) => `${row.markup}\n`).join('')}</svg>\n`;
}

export function sceneToSvg(scene: Scene, size?: number): string {
  return [...sceneToSvgPieces(scene, size)].join('');
}
