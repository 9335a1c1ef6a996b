import type { Colour } from '../../common/colour.ts';
import type { PathShape, Style } from '../../common/scene.ts';
import { attempt } from '../edit/interface/sizes.ts';
import { unbracketed } from '../edit/text/typed.ts';
import { evaluate, type Scope } from '../expr/evaluate.ts';
import { parseExpression } from '../expr/parse.ts';
import { rewrittenSelection } from '../expr/selection.ts';
import { typeset } from '../expr/typeset.ts';
import type { Expression, Point } from '../model/design.ts';

/** The colours that a drawing needs beyond the common inks. */
export interface Palette {
  wire: Colour;
  basic: Colour;
  basicLine: Colour;
  composite: Colour;
  compositeLine: Colour;
}

export const PRINT_PALETTE: Palette = {
  wire: '#465166',
  basic: '#ffe7b8',
  basicLine: '#a86a0c',
  composite: '#e8f0fd',
  compositeLine: '#4a74c4',
};

/** In pixels. */
export const STROKE = { hair: 1, wire: 1.4, box: 1.4, bus: 2.6 };
/** In grid units. */
export const TEXT = { title: 1.2, subcell: 1.05, caption: 0.92, note: 0.8, value: 0.78, pin: 0.46 };

export function line(points: readonly Point[], style?: Style & { closed?: boolean }): PathShape {
  const flat: number[] = [];
  for (const { x, y } of points) flat.push(x, y);
  return { kind: 'path', points: flat, ...style };
}

export { typeset };

export function typesetSelection(lanes: string): string {
  return `[${rewrittenSelection(unbracketed(lanes), typeset).replaceAll('..', '…')}]`;
}

const CHARACTER_WIDTHS = [
  [/[ ()[\]/,.·il]/, 0.36],
  [/[A-Zmw−+=]/, 0.74],
  [/…/, 1],
] as const;

/** A fair guess at a text's width in a proportional face, as a multiple of its size. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += CHARACTER_WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.6;
  return width;
}

export function valueOf(text: Expression, scope: Scope | undefined): number | undefined {
  const value = scope && attempt(() => evaluate(parseExpression(text), scope));
  return value !== undefined && Number.isFinite(value) ? Number(value.toPrecision(10)) : undefined;
}

/** The values of some expressions, unless one has none or all are plain numbers already. */
export function valuesOf(texts: readonly Expression[], scope: Scope | undefined): number[] | undefined {
  const values = texts.map((text) => valueOf(text, scope));
  const telling = texts.some((text, i) => text.trim() !== String(values[i]));
  return telling && values.every((value) => value !== undefined) ? values : undefined;
}
