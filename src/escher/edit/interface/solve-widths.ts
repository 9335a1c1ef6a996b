import { Poly } from '../../expr/polynomial.ts';
import { difference, polynomialOf, rounded } from '../../expr/simplify.ts';
import type { BusPort, PinEnd } from '../../model/design.ts';
import type { DrawnNet } from '../../model/nets.ts';
import { pinsOn } from '../frame.ts';
import type { Sheet } from '../sheet.ts';
import { leadingCase } from './infer.ts';
import { Trial, type Host } from './trial.ts';
import { isMany, netOn, portWidths, total, widthAt, type Width } from './widths.ts';

/** The pins that share some ports' lanes, in their order. */
interface Share {
  row: PinEnd[];
  widths: Width[];
}

/** Works out the widths of a drawing's open nets from the pins that they reach and from each other. */
export class WidthSolver {
  readonly trial: Trial;
  readonly solved = new Map<DrawnNet, Poly>();

  constructor(
    private readonly sheet: Sheet,
    private readonly host: Host,
    private readonly open: ReadonlySet<DrawnNet> = new Set(),
  ) {
    this.trial = new Trial(sheet, host);
  }

  private get waiting(): DrawnNet[] {
    return [...this.open].filter((net) => !this.solved.has(net));
  }

  /** Solves what the drawing settles. What is sure goes first, and each likely width may settle others. */
  solve(): void {
    for (let size = -1; size !== this.solved.size;) {
      size = this.solved.size;
      for (const net of this.waiting) this.settle(net, this.sureWidths(net));
      if (size === this.solved.size) this.waiting.some((net) => this.settle(net, this.likelyWidths(net)));
    }
  }

  /** Of two ends that disagree, only the narrower can be met: the wider one has another wire to come. */
  private settle(net: DrawnNet, widths: Poly[]): boolean {
    const holding = widths.filter((width) => this.trial.holds(width));
    const least = holding.find((a) => holding.every((b) => this.trial.always(a, b, (x, y) => x <= y)));
    if (least) this.solved.set(net, this.trial.simplest(least));
    return least !== undefined;
  }

  private widthOn(end: PinEnd): Width {
    const net = netOn(this.sheet, end);
    if (!net || !this.open.has(net)) return net && widthAt(this.sheet, net, end, this.host.cell);
    const solved = this.solved.get(net);
    return solved && widthAt(this.sheet, net, end, this.host.cell, solved);
  }

  private shareOf(end: PinEnd): Share {
    const subcell = this.sheet.subcell(end.subcell);
    const { pins } = subcell ?? this.sheet.drawing;
    const cell = subcell ? this.sheet.compositeSource(subcell) : this.host.cell;
    const { side = 'north', name } = pins.find(({ id }) => id === end.pin) ?? {};
    let row = pinsOn(pins, side);
    let ports: BusPort[] = cell?.ports.filter((port) => port.side === side) ?? [];
    if (!subcell && row.every((pin) => ports.some((port) => port.name === pin.name))) {
      row = row.filter((pin) => pin.name === name);
      ports = ports.filter((port) => port.name === name);
    }
    return { row: row.map(({ id }) => ({ ...end, pin: id })), widths: portWidths(this.sheet, end, ports) };
  }

  /** What a pin's ports have left after its neighbours. */
  private remainder(end: PinEnd): Width {
    const { row, widths } = this.shareOf(end);
    const taken = total(row.filter(({ pin }) => pin !== end.pin).map((other) => this.widthOn(other)));
    const whole = widths.length > 0 ? total(widths) : undefined;
    return whole && taken && difference(whole, taken);
  }

  /** The width of the pin's own port, while the pins and the ports of its side pair off. */
  private paired(end: PinEnd): Width {
    const { row, widths } = this.shareOf(end);
    const agrees = (other: PinEnd, i: number): boolean => {
      const [drawn, wanted] = [other.pin === end.pin ? undefined : this.widthOn(other), widths[i]];
      return !drawn || !wanted || this.trial.always(drawn, wanted, (a, b) => a === b);
    };
    return row.length === widths.length && row.every(agrees)
      ? widths[row.findIndex(({ pin }) => pin === end.pin)]
      : undefined;
  }

  /** The lanes that the interface leaves for a pin. */
  expected(end: PinEnd): Width {
    return this.isBasic(end) ? Poly.of(1) : (this.remainder(end) ?? this.paired(end));
  }

  /** The width at the same pin of another subcell with the same source, arguments and pins. */
  private twinWidth(end: PinEnd): Width {
    const subcell = this.sheet.subcell(end.subcell);
    const { row, widths } = this.shareOf(end);
    const side = subcell?.pins.find(({ id }) => id === end.pin)?.side;
    if (!subcell || !side || row.length > Math.max(1, widths.length)) return undefined;
    const twins = this.sheet.drawing.subcells.flatMap((twin) => {
      const pins = pinsOn(twin.pins, side);
      const alike = twin.source === subcell.source && String(twin.args) === String(subcell.args);
      if (!alike || twin === subcell || twin.group || pins.length !== row.length) return [];
      return this.widthOn({ subcell: twin.id, pin: pins[row.findIndex(({ pin }) => pin === end.pin)].id }) ?? [];
    });
    return twins.at(0);
  }

  private sourceAt(end: PinEnd): string | undefined {
    return this.sheet.subcell(end.subcell)?.source;
  }

  private isBasic(end: PinEnd): boolean {
    return this.sheet.cells.get(this.sourceAt(end) ?? '')?.kind === 'basic';
  }

  /** Whether the cell's interface is being read off this very drawing, and so knows no better than it does. */
  private get leads(): boolean {
    const { cell, case: id } = this.host;
    return !cell.fixedPorts && (leadingCase(cell)?.id ?? id) === id;
  }

  /** On a copied net the mark is per member, which only the members' own pins can tell. */
  private tellingEnds(net: DrawnNet): PinEnd[] {
    return net.terminals.filter((end) => net.copiedBy.length === 0 || net.copiedBy.includes(end.subcell ?? ''));
  }

  private isEcho(end: PinEnd): boolean {
    return this.leads && (this.sourceAt(end) ?? this.host.cell.id) === this.host.cell.id;
  }

  private sureWidths(net: DrawnNet): Poly[] {
    const ends = this.tellingEnds(net).filter((end) => !this.isEcho(end));
    if (ends.some((end) => this.isBasic(end))) return [Poly.of(1)];
    const members = ends.filter(({ member }) => member);
    return (members.length > 0 ? members : ends).flatMap((end) => this.remainder(end) ?? []);
  }

  private likelyWidths(net: DrawnNet): Poly[] {
    const ends = this.tellingEnds(net);
    const echoes = ends.filter((end) => this.isEcho(end));
    const calls = echoes.filter(({ subcell }) => subcell !== undefined);
    // A wire from the boundary to a call of the cell itself is what gives that call its width.
    const circular = calls.length < echoes.length;
    // A port keeps its width while its wire is redrawn. With several pins, that may be the width of a half-drawn port.
    const whole = echoes.filter((end) => !calls.includes(end) && this.shareOf(end).row.length === 1);
    const lists = [
      ends.filter((end) => !echoes.includes(end)).map((end) => this.paired(end)),
      calls.map((end) => this.twinWidth(end)),
      circular ? [] : calls.map((end) => this.expected(end)),
      net.marks.length > 0 ? [] : whole.map((end) => this.expected(end)).filter(isMany),
    ];
    return lists.map((list) => list.filter((width) => width !== undefined)).find((list) => list.length > 0) ?? [];
  }

  /** Whether the net's ends call for several lanes, though for no one number of them. */
  isDisputed(net: DrawnNet): boolean {
    return this.sureWidths(net).some((width) => isMany(width) && this.trial.holds(width));
  }

  /** For a net that the drawing does not settle: an even share of its pin's side, or a size that is near at hand. */
  guess(net: DrawnNet): Poly {
    const ends = this.tellingEnds(net).filter(({ subcell }) => subcell !== undefined);
    const shares = ends.flatMap((end) => {
      const { row, widths } = this.shareOf(end);
      const whole = row.length > widths.length && widths.length > 0 && !this.isEcho(end) ? total(widths) : undefined;
      return whole ? [whole.over(row.length), rounded('ceil', whole.over(row.length))] : [];
    });
    const sizes = [...ends.flatMap((end) => this.sheet.subcell(end.subcell)?.args ?? []), ...this.host.cell.params];
    const left = net.terminals.flatMap((end) => (end.subcell === undefined && this.expected(end)) || []);
    const guesses = [...this.sureWidths(net), ...shares, ...left, ...sizes.flatMap((text) => polynomialOf(text) ?? [])];
    return guesses.find((width) => isMany(width) && this.trial.holds(width)) ?? Poly.of(2);
  }
}
