import { memoised } from '../../../common/memoised.ts';
import { flatNet, type Copy, type PlacedBlock } from '../../../escher/inspect/copies.ts';
import type { Block } from '../../../escher/layout/layout.ts';
import type { Tinted } from './colouring.ts';
import { junctionsOf } from './junctions.ts';
import { boxOf, fillWire, outline, pixels, pointOf, visitSegments, wireWeight, type Pen } from './pen.ts';
import { paintSymbols, showsSymbol } from './symbols.ts';
import type { Visible } from './visible.ts';

export type NetColour = (net: number) => string | undefined;

/** Screen pixels to a grid unit from which every wire is a line of its own. */
export const NEAR_SCALE = 3;

function paintDots(pen: Pen, placed: PlacedBlock, weight: number, setColour: (net: number) => void): void {
  const { context, width, height } = pen;
  const centre = weight % 2 ? 0.5 : 0;
  for (const junction of junctionsOf(placed.block)) {
    const { x, y } = pointOf(pen, placed, junction);
    if (x < 0 || y < 0 || x > width || y > height) continue;
    setColour(junction.net);
    context.beginPath();
    context.arc(
      Math.round(x) + centre,
      Math.round(y) + centre,
      Math.min(pen.scale * 0.36, weight * 1.3 + pen.ratio),
      0,
      2 * Math.PI,
    );
    context.fill();
  }
}

/** For each net of a block, the outermost dissolved instance that draws it, if the block's own drawing does not. */
const dissolvedOwners = memoised(({ regions, netOrigins }: Block) => {
  const owners = new Map<number, Tinted | undefined>();
  const depths: number[] = [];
  function take(origins: ArrayLike<number>, owner?: Tinted): void {
    for (let i = 1; i < origins.length; i += 2) {
      const known = owners.has(origins[i]) ? (owners.get(origins[i])?.depth ?? 0) : Infinity;
      if ((owner?.depth ?? 0) < known) owners.set(origins[i], owner);
    }
  }
  take(netOrigins);
  regions.forEach(({ region, instance, netOrigins = [] }, i) => {
    depths[i] = (depths[region] ?? 0) + 1;
    take(netOrigins, { node: instance.node, depth: depths[i] });
  });
  return owners;
});

function paintWires(pen: Pen, wired: Copy[], inkOf: (copy: Tinted) => string, netColour?: NetColour): void {
  const { context } = pen;
  const weight = wireWeight(pen);
  const roomy = pen.scale >= 4 * pen.ratio;
  let current = '';
  for (const copy of wired) {
    const { placed } = copy;
    const ink = inkOf(copy);
    const owners = netColour ? undefined : dissolvedOwners(placed.block);
    const setColour = (net: number): void => {
      const owner = owners?.get(net);
      const colour = owner
        ? inkOf({ ...owner, depth: copy.depth + owner.depth })
        : (netColour?.(flatNet(placed, net)) ?? ink);
      if (colour !== current) context.fillStyle = current = colour;
    };
    visitSegments(pen, placed, (x0, y0, x1, y1, net) => {
      setColour(net);
      fillWire(pen, x0, y0, x1, y1, netColour && current !== ink && roomy ? weight + pixels(pen, 1) : weight);
    });
    if (roomy) paintDots(pen, placed, weight, setColour);
  }
}

function paintCells(pen: Pen, cells: Copy[], fill: string, line: string): void {
  const { context } = pen;
  const weight = wireWeight(pen);
  const boxes = cells.map((copy) => boxOf(pen, copy));
  context.fillStyle = fill;
  for (const box of boxes) context.fillRect(...box);
  context.fillStyle = line;
  for (const box of boxes) outline(pen, box, weight);
}

/** Wires take the colour of the instance that draws them, unless colour is to tell their nets apart. */
export function paintNear(
  pen: Pen,
  { wired, cells }: Visible,
  inkOf: (copy: Tinted) => string,
  netColour?: NetColour,
): void {
  const { tokens } = pen;
  const ofKind = (kind: string): Copy[] => cells.filter(({ node }) => node.kind === kind);
  paintWires(pen, wired, netColour ? () => tokens.wire : inkOf, netColour);
  const boxed = ofKind('basic').filter((copy) => !showsSymbol(pen, copy));
  paintCells(pen, boxed, tokens.basic, tokens.basicLine);
  paintSymbols(
    pen,
    cells.filter((copy) => showsSymbol(pen, copy)),
  );
  paintCells(pen, ofKind('broken'), tokens.dangerSoft, tokens.danger);
}
