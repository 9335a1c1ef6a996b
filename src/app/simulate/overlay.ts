import { textColourOn, type Hex } from '../../common/colour.ts';
import { farCorner, holds } from '../../common/geometry/plane.ts';
import { clamp } from '../../common/maths/clamp.ts';
import type { Block } from '../../escher/layout/layout.ts';
import { SIDES, type Point, type Rect, type Side } from '../../escher/model/design.ts';
import { isHorizontal, outward, pointOnSide } from '../../escher/model/orientation.ts';
import { laneNames, type Lane } from '../../escher/simulate/lanes.ts';
import type { LanePort } from '../../escher/unwind/nesting-node.ts';
import { toScreen, type Viewport } from '../canvas/camera.ts';
import { FONT_FAMILY } from '../theme/tokens.ts';
import type { Action, ViewerOverlay } from '../viewer/overlay.ts';
import type { Colouring } from './colouring.ts';

/** The value of one lane of the top cell, shown just outside its port; or, with no `lane`, that of several. */
interface Chip {
  at: Point;
  port: LanePort;
  text: string;
  colour: Hex;
  lane?: Lane;
}

const FONT_SIZE = 11;
const CHIP_HEIGHT = 16;
const CHARACTER = 6.6;
const GAP = 2;
const STALK = 7;
/** Chips may stray this many of their own lengths from their ports. */
const MOST_DRIFT = 6;
const MOST_ROWS = 4;
/** Characters of a chip that stands for a whole port. */
const LONGEST_SUMMARY = 44;

const lengthOf = (text: string): number => Math.max(CHIP_HEIGHT, text.length * CHARACTER + 5);

function chipsOf(top: Block, colouring: Colouring): Chip[] {
  return top.node.ports.flatMap((port) =>
    laneNames(port).map((name, i) => {
      const net = top.laneNets[port.firstLane + i];
      const at = pointOnSide(top, port.side, top.laneOffsets[port.firstLane + i]);
      const lane = { name, type: port.type, net };
      return { at, port, lane, text: colouring.label(net) ?? '', colour: colouring.portColour(net) };
    }),
  );
}

/** One chip for each port, with as much of its value as fits in so many characters. */
function summaries(chips: Chip[], inView: Chip[], room: number, colouring: Colouring): Chip[] {
  const ports = [...new Set(inView.map(({ port }) => port))];
  const most = clamp(Math.floor(room / ports.length / CHARACTER) - 2, 6, LONGEST_SUMMARY);
  return ports.map((port) => {
    const seen = inView.filter((chip) => chip.port === port);
    if (port.lanes === 1) return seen[0];
    const nets = chips.flatMap((chip) => (chip.port === port && chip.lane ? chip.lane.net : []));
    const text = `${port.name} = ${colouring.busLabels(nets).join(', ')}`;
    const cut = text.length > most ? `${text.slice(0, most - 1).replace(/(?<=, )[^,]*$/, '')}…` : text;
    return { at: seen[seen.length >> 1].at, port, text: cut, colour: colouring.quiet };
  });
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

const alongOf = (side: Side): 'x' | 'y' => (isHorizontal(side) ? 'x' : 'y');
const extentOf = (view: Viewport, side: Side): number => (isHorizontal(side) ? view.width : view.height);

/** Deals the chips of one side into rows, one behind another. */
function inRows(chips: Chip[], side: Side, view: Viewport, rows: number, upright: boolean): Placed[] {
  const along = alongOf(side);
  const sorted = chips.toSorted((a, b) => a.at[along] - b.at[along]);
  const length = chips.reduce((most, { text }) => Math.max(most, lengthOf(text)), 0);
  const [width, height] = upright ? [CHIP_HEIGHT, length] : [length, CHIP_HEIGHT];
  const pitch = (along === 'x' ? width : height) + GAP;
  const ports = sorted.map(({ at }) => toScreen(view, at));
  const places = spread(
    ports.map((port) => port[along]),
    pitch / rows,
  );
  const out = outward(side);
  return sorted.map((chip, i) => {
    const [port, row] = [ports[i], i % rows];
    const off = (size: number): number => STALK + size / 2 + row * (size + GAP);
    const centre = { x: port.x + out.x * off(width), y: port.y + out.y * off(height), [along]: places[i] };
    return { chip, port, upright, x: centre.x - width / 2, y: centre.y - height / 2, width, height };
  });
}

/** Each lane in view gets a chip, if some number of rows has room for all: part of a row would be taken for all of it. */
function placeSide(chips: Chip[], side: Side, view: Viewport, margin: number, colouring: Colouring): Placed[] {
  const [along, extent] = [alongOf(side), extentOf(view, side)];
  const inView = chips.filter(({ at }) => toScreen(view, at)[along] >= 0 && toScreen(view, at)[along] <= extent);
  if (inView.length === 0) return [];
  const long = inView.some(({ text }) => lengthOf(text) > 2 * CHIP_HEIGHT);
  const out = outward(side);
  const window = { x: 0, y: 0, width: view.width, height: view.height };
  function fits(box: Placed): boolean {
    const { port, x, y, width, height } = box;
    const [centre, size] = along === 'x' ? [x + width / 2, width] : [y + height / 2, height];
    if (Math.abs(centre - port[along]) > MOST_DRIFT * (size + GAP) || centre < 0 || centre > extent) return false;
    const reach = out.x * (x + width / 2 - port.x) + out.y * (y + height / 2 - port.y) + (width + height - size) / 2;
    return reach <= margin || (holds(window, box) && holds(window, farCorner(box)));
  }
  for (let rows = 1; rows <= MOST_ROWS; rows++) {
    if (inView.length * CHIP_HEIGHT > rows * extent) continue;
    const placed = inRows(inView, side, view, rows, along === 'x' && long);
    if (placed.every(fits)) return placed;
  }
  return inRows(summaries(chips, inView, extent, colouring), side, view, 1, along === 'y');
}

function paintChips(context: CanvasRenderingContext2D, all: Placed[]): void {
  Object.assign(context, { font: `600 ${FONT_SIZE}px ${FONT_FAMILY}`, textAlign: 'center', textBaseline: 'middle' });
  context.lineWidth = 1;
  for (const { chip, port, x, y, width, height } of all.filter(({ chip }) => chip.lane)) {
    const out = outward(chip.port.side);
    context.strokeStyle = chip.colour;
    context.beginPath();
    context.moveTo(port.x, port.y);
    context.lineTo(x + (width * (1 - out.x)) / 2, y + (height * (1 - out.y)) / 2);
    context.stroke();
  }
  for (const { chip, upright, x, y, width, height } of all) {
    context.fillStyle = chip.colour;
    context.beginPath();
    context.roundRect(x, y, width, height, 4);
    context.fill();
    context.save();
    context.fillStyle = textColourOn(chip.colour);
    context.translate(x + width / 2, y + height / 2);
    if (upright) context.rotate(-Math.PI / 2);
    context.fillText(chip.text, 0, 0.5);
    context.restore();
  }
}

/** Values on the wires, and on chips round the layout. `actionOf` says what a click on a lane's chip does. */
export function valueOverlay(
  top: Block,
  colouring: Colouring,
  actionOf: (lane: Lane, port: LanePort) => Action | undefined,
): ViewerOverlay {
  const chips = chipsOf(top, colouring);
  const wide = top.node.ports.some(({ type }) => type === 'complex');
  const margin = STALK + Math.max(2.5 * (CHIP_HEIGHT + GAP), wide ? lengthOf('-00.00+00.00i') : 0);
  const place = (view: Viewport): Placed[] =>
    SIDES.flatMap((side) =>
      placeSide(
        chips.filter(({ port }) => port.side === side),
        side,
        view,
        margin,
        colouring,
      ),
    );
  return {
    netColour: colouring.colour,
    netLabel: colouring.label,
    margin,
    paint: (context, view) => paintChips(context, place(view)),
    actionAt(point, view) {
      const chip = place(view).find((box) => holds(box, toScreen(view, point)))?.chip;
      return chip?.lane && actionOf(chip.lane, chip.port);
    },
  };
}
