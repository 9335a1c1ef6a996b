import { textColourOn } from '../../common/colour.ts';
import type { Block } from '../../escher/layout/layout.ts';
import { SIDES, type Point, type Rect, type Side } from '../../escher/model/design.ts';
import { isHorizontal, outward, pointOnSide } from '../../escher/model/orientation.ts';
import { laneNames, type Lane } from '../../escher/simulate/lanes.ts';
import { toScreen, type Viewport } from '../canvas/camera.ts';
import { FONT_FAMILY } from '../theme/tokens.ts';
import type { ViewerOverlay } from '../viewer/overlay.ts';
import type { Colouring } from './colouring.ts';

/** The value of one lane of the top cell, shown just outside its port. */
interface Chip {
  at: Point;
  side: Side;
  net: number;
  text: string;
  /** Set for an input. */
  lane?: Lane;
}

const FONT_SIZE = 11;
const CHIP_HEIGHT = 16;
const CHARACTER = 6.6;
const GAP = 2;
const STALK = 7;
/** The strip at the bottom of the view that they cover. */
const ZOOM_BUTTONS = 46;
/** Chips that would stray further than this many of their own lengths from their ports are left out. */
const MOST_DRIFT = 6;

const lengthOf = (text: string): number => Math.max(CHIP_HEIGHT, text.length * CHARACTER + 5);

function chipsOf(top: Block, colouring: Colouring): Chip[] {
  return top.node.ports.flatMap((port) =>
    laneNames(port).map((name, i) => {
      const { side, type, dir, firstLane } = port;
      const net = top.laneNets[firstLane + i];
      const at = pointOnSide(top, side, top.laneOffsets[firstLane + i]);
      return { at, side, net, text: colouring.label(net) ?? '', lane: dir === 'in' ? { name, type, net } : undefined };
    }),
  );
}

/** The places nearest to `wanted`, in the same order, that are `pitch` apart: crowds are centred where they stand. */
export function spread(wanted: readonly number[], pitch: number): number[] {
  const crowds: { sum: number; count: number }[] = [];
  wanted.forEach((place, i) => {
    const crowd = { sum: place - i * pitch, count: 1 };
    for (let last = crowds.at(-1); last && last.sum / last.count > crowd.sum / crowd.count; last = crowds.at(-1)) {
      crowd.sum += last.sum;
      crowd.count += last.count;
      crowds.pop();
    }
    crowds.push(crowd);
  });
  const starts = crowds.flatMap(({ sum, count }) => new Array<number>(count).fill(sum / count));
  return starts.map((start, i) => start + i * pitch);
}

/** A chip's box on the screen, where its port is, and whether its text runs upward. */
type Placed = Rect & { chip: Chip; port: Point; upright: boolean };

function placeSide(chips: Chip[], side: Side, view: Viewport): Placed[] {
  const along = isHorizontal(side) ? 'x' : 'y';
  const length = chips.reduce((most, { text }) => Math.max(most, lengthOf(text)), 0);
  const upright = along === 'x' && length > 2 * CHIP_HEIGHT;
  const [width, height] = upright ? [CHIP_HEIGHT, length] : [length, CHIP_HEIGHT];
  const pitch = (along === 'x' ? width : height) + GAP;
  const ports = chips.map(({ at }) => toScreen(view, at));
  const places = spread(
    ports.map((port) => port[along]),
    pitch,
  );
  const out = outward(side);
  return chips.flatMap((chip, i) => {
    const port = ports[i];
    if (Math.abs(places[i] - port[along]) > MOST_DRIFT * pitch) return [];
    const centre = {
      x: port.x + out.x * (STALK + width / 2),
      y: port.y + out.y * (STALK + height / 2),
      [along]: places[i],
    };
    return { chip, port, upright, x: centre.x - width / 2, y: centre.y - height / 2, width, height };
  });
}

function place(chips: Chip[], view: Viewport): Placed[] {
  return SIDES.flatMap((side) => {
    const onSide = chips.filter((chip) => chip.side === side);
    const placed = placeSide(onSide, side, view);
    // Part of a row would be taken for all of it.
    return placed.length === onSide.length ? placed : [];
  });
}

function paintChip(context: CanvasRenderingContext2D, placed: Placed, colouring: Colouring): void {
  const { chip, port, upright, x, y, width, height } = placed;
  const colour = colouring.colour(chip.net);
  const out = outward(chip.side);
  context.strokeStyle = context.fillStyle = colour;
  context.beginPath();
  context.moveTo(port.x, port.y);
  context.lineTo(x + (width * (1 - out.x)) / 2, y + (height * (1 - out.y)) / 2);
  context.stroke();
  context.beginPath();
  context.roundRect(x, y, width, height, 4);
  context.fill();
  context.save();
  context.fillStyle = textColourOn(colour);
  context.translate(x + width / 2, y + height / 2);
  if (upright) context.rotate(-Math.PI / 2);
  context.fillText(chip.text, 0, 0.5);
  context.restore();
}

/** Values on the wires, and on chips round the layout. `onInput` gets the input whose chip is clicked. */
export function valueOverlay(top: Block, colouring: Colouring, onInput: (lane: Lane) => void): ViewerOverlay {
  const chips = chipsOf(top, colouring);
  const wide = top.node.ports.some(({ type }) => type === 'complex');
  return {
    netColour: colouring.colour,
    netLabel: colouring.label,
    margin: STALK + (wide ? lengthOf('-00.00+00.00i') : CHIP_HEIGHT + ZOOM_BUTTONS),
    paint(context, view) {
      Object.assign(context, {
        font: `600 ${FONT_SIZE}px ${FONT_FAMILY}`,
        textAlign: 'center',
        textBaseline: 'middle',
        lineWidth: 1,
      });
      for (const placed of place(chips, view)) paintChip(context, placed, colouring);
    },
    actionAt(point, view) {
      const at = toScreen(view, point);
      const holds = ({ x, y, width, height }: Rect): boolean =>
        at.x >= x && at.x <= x + width && at.y >= y && at.y <= y + height;
      const lane = place(chips, view).find(holds)?.chip.lane;
      return lane && (() => onInput(lane));
    },
  };
}
