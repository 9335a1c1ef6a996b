import { memoised } from '../../../common/memoised.ts';
import { categoryColour, mixColours, scaleColour, type Hex, type Scale } from '../../../common/colour.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { NestingNode } from '../../../escher/unwind/nesting-node.ts';
import type { CellId } from '../../../escher/model/design.ts';
import type { Tokens } from '../../theme/tokens.ts';
import { levelsOf, type Copy } from '../../../escher/inspect/copies.ts';

export type Colouring = 'depth' | 'cell' | 'plain';

/** The colours of an instance: of its wires, behind its contents, round it, as a closed box, and of its label. */
export interface Shades {
  wire: Hex;
  tint: Hex;
  line: Hex;
  solid: Hex;
  text: Hex;
}

export function depthScale(layout: Layout): Scale {
  return { ramp: 'depth', min: 0, max: Math.max(1, levelsOf(layout) - 1) };
}

/** The composite cells of a layout, from the top down. */
export const cellColours = memoised(({ nodes }: Layout) => {
  const colours = new Map<CellId, { name: string; colour: Hex }>();
  for (const { cell, cellName, kind } of nodes.toReversed()) {
    if (kind === 'composite' && !colours.has(cell))
      colours.set(cell, { name: cellName, colour: categoryColour(colours.size) });
  }
  return colours;
});

/** How much of its hue shows behind an instance's contents. */
export const TINT = 0.09;

const knownShades = memoised<Tokens, Map<Hex, Shades>>(() => new Map());

export function shadesOf(hue: Hex, tokens: Tokens): Shades {
  const known = knownShades(tokens);
  const shades = known.get(hue) ?? {
    wire: mixColours(hue, tokens.ink, 0.14),
    tint: mixColours(tokens.paper, hue, TINT),
    line: mixColours(tokens.paper, hue, 0.45),
    solid: mixColours(tokens.paper, hue, 0.26),
    text: mixColours(tokens.ink, hue, 0.6),
  };
  known.set(hue, shades);
  return shades;
}

export function cellHue(layout: Layout, node: NestingNode, tokens: Tokens): Hex {
  return cellColours(layout).get(node.cell)?.colour ?? tokens.basicLine;
}

/** All that an instance's colours depend on. */
export type Tinted = Pick<Copy, 'node' | 'depth'>;

export function colourer(layout: Layout, colouring: Colouring, tokens: Tokens): (copy: Tinted) => Shades {
  if (colouring === 'cell') return ({ node }) => shadesOf(cellHue(layout, node, tokens), tokens);
  if (colouring === 'plain') {
    const plain = {
      wire: tokens.wire,
      tint: tokens.paper,
      line: tokens.faint,
      solid: tokens.surface,
      text: tokens.muted,
    };
    return () => plain;
  }
  const scale = depthScale(layout);
  return ({ depth }) => shadesOf(scaleColour(scale, depth), tokens);
}
