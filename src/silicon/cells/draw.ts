// Layouts from sketches. Every distance here is a rule of the process, or follows from those and the routing grid.

import type { Bounds } from '../../common/geometry/bounds.ts';
import { nodePoint } from '../library/access.ts';
import { around, moved, square, wireBox } from '../model/boxes.ts';
import type { Pin } from '../model/library.ts';
import { LAYER_NAMES, METALS, noShapes, RAIL_WIDTH, ROW, SITE, type Shapes } from '../model/process.ts';
import { SKETCHES, type Assembly, type Sketch, type Sticks } from './catalogue.ts';

export interface Drawing {
  sites: number;
  shapes: Shapes;
  pins: Pick<Pin, 'name' | 'layer' | 'boxes'>[];
}

type Span = readonly [low: number, high: number];

/** The side of a contact, and the width and space of li1. */
const LI = 170;
/** How far li1 reaches past a contact, on two opposite sides. */
const LIP = 80;
const GATE_LENGTH = 150;
const POLY_ROUND_CONTACT = 50;
const WELL_OVERHANG = 190;
/** From the first diffusion's edge to its contact, and from there to the first gate, centre to centre. */
const [DIFF_END, CONTACT_TO_GATE] = [125, 215];
/** The first and last diffusion stand this much nearer the middle, to keep their distance from the next cell's. */
const INSET = 30;
const POLY: Span = [105, 2615];
/** Between the two diffusions, where gates get their contacts. */
const HEADS: Span = [995, 1325];
/** The middle of the first gate's contact, from the cell's edge. */
const END_HEAD = 240;
/** The left edges of the two places where li1 can pass between the gates' contacts. */
const RISERS = [605, 1175];

/** Rows of contacts, by their middles: for supplies, for nets that pass by, and for nets that cross to the other side. */
const SIDES = {
  n: { diff: [235, 885], rail: 0, supply: 380, passing: 380, crossing: 720, far: 255 },
  p: { diff: [1485, 2485], rail: ROW, supply: 2340, passing: 2000, crossing: 1660, far: 2465 },
} as const;

const isPin = (net: string): boolean => /^[A-Z]/.test(net);
const isSupply = (net: string): boolean => net === '0' || net === '1';
const box = ([x0, x1]: Span, [y0, y1]: Span): Bounds => [x0, Math.min(y0, y1), x1, Math.max(y0, y1)];
const centred = (middle: number, size: number): Span => [middle - size / 2, middle + size / 2];
const hull = (...spans: Span[]): Span => [Math.min(...spans.flat()), Math.max(...spans.flat())];

/** The well, implants and rails that every cell has, so that they run unbroken along a row. */
function frame(sites: number): Shapes {
  const shapes = noShapes();
  const whole: Span = [0, sites * SITE];
  shapes.nwell.push([-WELL_OVERHANG, 1305, whole[1] + WELL_OVERHANG, ROW + WELL_OVERHANG]);
  shapes.nsdm.push(box(whole, [-WELL_OVERHANG, 1015]));
  shapes.psdm.push(box(whole, [1355, ROW + WELL_OVERHANG]));
  shapes.npc.push(box(whole, [975, 1345]));
  for (const y of [0, ROW]) {
    shapes.li1.push(box(whole, centred(y, LI)));
    shapes.met1.push(box(whole, centred(y, RAIL_WIDTH)));
    for (let site = 0; site < sites; site++) shapes.mcon.push(square([(site + 0.5) * SITE, y], LI));
  }
  return shapes;
}

class SticksPainter {
  readonly sites: number;
  readonly shapes: Shapes;
  readonly wires = new Map<string, Bounds[]>();
  private readonly gates: string[];
  /** For each net that runs from a diffusion to the middle, its span in x there. */
  private readonly risers = new Map<string, Span>();

  constructor(sticks: Sticks) {
    this.gates = sticks.gates.split(' ');
    const [n, p] = [sticks.n.split(' '), sticks.p.split(' ')];
    this.sites = Math.max(3, n.length);
    this.shapes = frame(this.sites);
    const sidesOf = (net: string): number => [n, p, this.gates].filter((nets) => nets.includes(net)).length;
    // A second input needs the first place for its contact, unless it is the last gate.
    const first = Number(this.gates.length > 2 && isPin(this.gates[1]) && this.gates[1] !== this.gates[0]);
    [...new Set([...n, ...p])]
      .filter((net) => net !== '-' && sidesOf(net) > 1)
      .forEach((net, i) => this.risers.set(net, [RISERS[first + i], RISERS[first + i] + LI]));
    this.paintSide(n, SIDES.n);
    this.paintSide(p, SIDES.p);
    this.paintGates();
  }

  private wire(net: string, x: Span, y: Span): void {
    this.shapes.li1.push(box(x, y));
    this.wires.set(net, [...(this.wires.get(net) ?? []), box(x, y)]);
  }

  private contact(x: number, y: number): void {
    this.shapes.licon.push(square([x, y], LI));
  }

  private columnX(column: number): number {
    return (column + 0.5) * SITE + (column === 0 ? INSET : column === this.sites - 1 ? -INSET : 0);
  }

  private gateX(gate: number): number {
    if (gate === 0) return this.columnX(0) + CONTACT_TO_GATE;
    return gate === this.sites - 2 ? this.columnX(gate + 1) - CONTACT_TO_GATE : (gate + 1) * SITE;
  }

  private paintSide(nets: string[], side: (typeof SIDES)['n' | 'p']): void {
    this.shapes.diff.push(box([this.columnX(0) - DIFF_END, this.columnX(nets.length - 1) + DIFF_END], side.diff));
    const outward = Math.sign(side.far - side.crossing);
    const passes = (net: string): boolean => /^[a-z]/.test(net) && !this.risers.has(net);
    for (const net of new Set(nets.filter((each) => each !== '-'))) {
      const y = isSupply(net) ? side.supply : passes(net) ? side.passing : side.crossing;
      const spans = nets.flatMap((each, column): Span[] => {
        if (each !== net) return [];
        const x = this.columnX(column);
        // Beside a supply's contact there is no room for a lip, so it goes above and below.
        const upright = passes(net) && y === side.supply && isSupply(nets[column - 1]);
        const middle = upright ? side.far - outward * (LI / 2 + LIP) : y;
        this.contact(x, middle);
        if (upright) this.wire(net, centred(x, LI), centred(middle, LI + 2 * LIP));
        const isCrossed = nets.slice(0, column).some((other) => passes(other) && nets.lastIndexOf(other) > column);
        if (isSupply(net)) this.wire(net, centred(x, LI + 2 * LIP), [y - (outward * LI) / 2, side.rail]);
        else if (!passes(net) && !isCrossed) this.paintLanding(net, column, side);
        return [centred(x, upright ? LI : LI + 2 * LIP)];
      });
      const riser = this.risers.get(net);
      if (!isSupply(net)) this.wire(net, hull(...spans, ...(riser ? [riser] : [])), centred(y, LI));
      if (riser) this.wire(net, riser, [y + (outward * LI) / 2, HEADS[outward < 0 ? 1 : 0]]);
    }
  }

  /** A strip along a diffusion that covers nodes of the routing grid. On the p side it has room for a second contact. */
  private paintLanding(net: string, column: number, side: (typeof SIDES)['n' | 'p']): void {
    const x = this.columnX(column);
    this.wire(net, hull(centred(x, LI), centred((column + 0.5) * SITE, LI)), [side.crossing, side.far]);
    if (side.passing !== side.supply) this.contact(x, side.passing);
  }

  private paintGates(): void {
    const y = (HEADS[0] + HEADS[1]) / 2;
    for (const net of new Set(this.gates)) {
      const own = [...this.gates.keys()].filter((gate) => this.gates[gate] === net);
      const fingers = own.map((gate) => centred(this.gateX(gate), GATE_LENGTH));
      for (const finger of fingers) this.shapes.poly.push(box(finger, POLY));
      const isEnd = own[0] === 0 || own[0] === this.sites - 2;
      const x = !isEnd ? this.gateX(own[0]) : own[0] === 0 ? END_HEAD : this.sites * SITE - END_HEAD;
      this.contact(x, y);
      this.shapes.poly.push(box(hull(centred(x, LI + 2 * POLY_ROUND_CONTACT), ...fingers), HEADS));
      const node = isEnd ? centred(own[0] === 0 ? SITE / 2 : (this.sites - 0.5) * SITE, LI) : centred(1.5 * SITE, LI);
      this.wire(net, hull(centred(x, LI), node, this.risers.get(net) ?? node), HEADS);
    }
  }
}

function drawSticks(sticks: Sticks): Drawing {
  const { sites, shapes, wires } = new SticksPainter(sticks);
  return {
    sites,
    shapes,
    pins: [...wires].filter(([name]) => isPin(name)).map(([name, boxes]) => ({ name, layer: 'li1', boxes })),
  };
}

function drawAssembly({ parts, wires, pins }: Assembly): Drawing {
  const drawing: Drawing = { sites: 0, shapes: noShapes(), pins: [] };
  parts.forEach((part, index) => {
    const { sites, shapes, pins: own } = draw(SKETCHES[part.replace('~', '')]);
    const place = ([x0, y0, x1, y1]: Bounds): Bounds =>
      moved(
        part.startsWith('~') ? [sites * SITE - x1, y0, sites * SITE - x0, y1] : [x0, y0, x1, y1],
        drawing.sites * SITE,
        0,
      );
    for (const layer of LAYER_NAMES) drawing.shapes[layer].push(...shapes[layer].map(place));
    for (const [name, [holder, pin]] of Object.entries(pins)) {
      if (holder === index)
        drawing.pins.push({ name, layer: 'li1', boxes: own.find((each) => each.name === pin)!.boxes.map(place) });
    }
    drawing.sites += sites;
  });
  const [{ width, pad }] = METALS;
  for (const [name, path] of wires) {
    const stops = path.split(' ');
    const points = stops.map((stop) => nodePoint(parseInt(stop), parseInt(stop.split('.')[1])));
    const contacts = points.filter((_, i) => stops[i].endsWith('*'));
    const boxes = [
      ...contacts.map((at) => around(at, pad)),
      ...points.slice(1).map((to, i) => wireBox(points[i], to, width)),
    ];
    drawing.shapes.mcon.push(...contacts.map((at) => square(at, LI)));
    drawing.shapes.met1.push(...boxes);
    if (isPin(name)) drawing.pins.push({ name, layer: 'met1', boxes });
  }
  return drawing;
}

export function draw({ layout }: Sketch): Drawing {
  return 'parts' in layout ? drawAssembly(layout) : drawSticks(layout);
}

export function drawFill(sites: number): Drawing {
  return { sites, shapes: frame(sites), pins: [] };
}

/** Joins the substrate to VGND and the well to VPWR. Each side takes the other's implant, but for a strip along the rail. */
export function drawTap(): Drawing {
  const shapes = frame(1);
  const whole: Span = [0, SITE];
  shapes.nsdm = [box(whole, [-WELL_OVERHANG, WELL_OVERHANG]), box(whole, [1395, ROW - WELL_OVERHANG])];
  shapes.psdm = [box(whole, [WELL_OVERHANG, 975]), box(whole, [ROW - WELL_OVERHANG, ROW + WELL_OVERHANG])];
  for (const [rail, span] of [
    [0, [320, 845]],
    [ROW, [1525, 2400]],
  ] as const) {
    const y = span[1] - 260;
    shapes.tap.push(box(centred(SITE / 2, LI), span));
    shapes.licon.push(square([SITE / 2, y], LI));
    shapes.li1.push(box(centred(SITE / 2, LI), hull([rail, rail], centred(y, LI + 2 * LIP))));
  }
  return { sites: 1, shapes, pins: [] };
}
