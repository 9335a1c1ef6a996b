import { MEMBERS, SIDES, type Cell, type End, type Group } from '../model/design.ts';
import { tap, type PinPicker } from './build.ts';
import { RandomDrawing, SIZE, type Lanes, type Source } from './random-drawing.ts';
import { range } from './reference-lanes.ts';

/** Every cell has these, and is called so that p is 2, q is 3 and h is 6. */
export const NAMES = { params: ['p', 'q'], defaults: ['p + 1'], definitions: [{ name: 'h', value: 'p * q' }] };

/** A random drawing that also has taps, wires to whole groups, groups of one and of none, labels and definitions. */
export class RandomTappedDrawing extends RandomDrawing {
  /** The boundary pins whose ports a label names. */
  readonly labelled = new Set<string>();

  /** The boundary pins that feed the parts of one group, and so must be one port. */
  readonly rows: string[][] = [];

  protected override count(value: number): string {
    return this.random.pick([`${value}`, `${value}`, `${value}`, `h - 6 + ${value}`, `2q - 3p + ${value}`]);
  }

  protected override groupSize(): number {
    return this.random.int(5);
  }

  protected override argumentsFor({ params }: Cell): string[] {
    return params.length === 0 ? [] : this.random.pick([['p'], ['2'], ['h / 3', 'q']]);
  }

  private connector(): End {
    return this.sketch.connector(1 + this.random.int(SIZE - 1), 1 + this.random.int(SIZE - 1));
  }

  private link(from: End, to: End, width?: number): void {
    this.sketch.wire(from, to, { reversed: this.chance(0.15), width: width === undefined ? width : this.count(width) });
  }

  private added(end: End, lanes: number, fresh: boolean): Source {
    const source = { end, lanes, mark: lanes, fresh };
    this.sources.push(source);
    return source;
  }

  /** Any source that has lanes to take. */
  private bus(): Source {
    return super.source(({ lanes }) => lanes > 0, 1 + this.random.int(5));
  }

  /** `count` lanes of a bus, in one of the forms of a selection. */
  private selection(count: number, { lanes }: Source): string {
    const { random } = this;
    const step = random.pick([1, 1, 2, -1]);
    const slack = lanes - 1 - Math.abs(step) * (count - 1);
    if (slack >= 0 && (count === 0 || this.chance(0.6))) {
      const from = random.int(slack + 1) + (step < 0 ? count - 1 : 0);
      return `${from} .. ${this.count(from + step * (count - 1))}${step === 1 ? '' : ` by ${step}`}`;
    }
    if (this.chance(0.5)) return `(j xor ${random.int(4)}) % ${lanes} for j in 0 .. ${this.count(count - 1)}`;
    return range(count)
      .map(() => random.int(lanes))
      .join(', ');
  }

  private tapped(count: number): End {
    const bus = this.bus();
    return tap(bus.end, this.selection(count, bus));
  }

  protected override source(fits: (source: Source) => boolean, lanes: number): Source {
    if (this.chance(0.7)) return super.source(fits, lanes);
    const end = this.connector();
    if (this.chance(0.8)) {
      this.link(this.tapped(lanes), end);
      return this.added(end, lanes, true);
    }
    const pin = this.boundaryPin('in', lanes);
    this.labelled.add(pin.pin);
    this.added(pin, lanes, false);
    this.sketch.wire(this.connector(), end, { label: pin.pin, reversed: this.chance(0.15) });
    // A net that is a port cannot be copied, but one that taps it can.
    const through = this.connector();
    this.link(tap(end, `0 .. ${lanes - 1}`), through);
    return this.added(through, lanes, true);
  }

  protected override wire(source: Source, to: End): void {
    if (this.chance(0.85)) return super.wire(source, to);
    const label = `net${this.sketch.drawing.wires.length}`;
    const end = this.connector();
    this.sketch.wire(source.end, this.connector(), { label });
    this.sketch.wire(this.connector(), end, { label, reversed: this.chance(0.15) });
    super.wire(Object.assign(source, { end }), to);
  }

  /** One tap that reaches every member's input. */
  private feedEvery(pins: PinPicker, { pin, width }: Lanes): void {
    const { end, lanes } = this.bus();
    const lane = `(${1 + this.random.int(3)}k + ${width === 1 ? 1 : 'j'}) % ${lanes}`;
    const selection = width === 1 ? lane : `${lane} for j in 0 .. ${width - 1}`;
    this.link(tap(end, selection), pins(pin, this.random.pick(MEMBERS)));
  }

  /** Every member's output drives its part of a new bus: lanes side by side, or a stride apart. */
  private gatherEvery(pins: PinPicker, members: number, { pin, width }: Lanes): Source {
    const { from, step } = pins.subcell.group as Group;
    const member = `(k - ${from}) / ${step}`;
    const [end, lanes] = [this.connector(), members * width];
    const selection = this.random.pick([
      `${member} * ${width} .. ${member} * ${width} + ${width - 1}`,
      `${member} + ${members}j for j in 0 .. ${width - 1}`,
    ]);
    this.link(pins(pin, 'star'), tap(end, selection));
    if (this.chance(0.3)) this.link(pins(pin, 'star'), this.boundaryPin('out', lanes));
    return { end, lanes, mark: lanes, fresh: true };
  }

  /** First, `*` and last each get their own wire, from one bus or from one side. */
  private feedByParts(pins: PinPicker, members: number, { pin, width }: Lanes): void {
    const counts = [Math.min(1, members), Math.max(0, members - 2), Number(members > 1)].map((count) => count * width);
    const bus = this.chance(0.5) && this.bus();
    const side = this.random.pick(SIDES);
    const row = bus ? [] : counts.map((count) => this.boundaryPin('in', count, side));
    const ends = bus ? [width, counts[1], width].map((count) => tap(bus.end, this.selection(count, bus))) : row;
    this.rows.push(row.map((end) => end.pin));
    MEMBERS.forEach((member, i) => this.link(ends[i], pins(pin, member), width));
  }

  protected override wireGroup(pins: PinPicker, members: number, inputs: Lanes[], outputs: Lanes[]): void {
    if (members >= 2 && this.chance(0.4)) return super.wireGroup(pins, members, inputs, outputs);
    const made: Source[] = [];
    for (const input of inputs) {
      const { pin, width } = input;
      const [first, star, last] = MEMBERS.map((member) => pins(pin, member));
      const carry = outputs.findIndex((output) => output.width === width);
      if (carry >= 0 && this.chance(0.4)) {
        const [out] = outputs.splice(carry, 1);
        this.once(width, first);
        this.link(pins(out.pin, 'first'), star, width);
        this.link(pins(out.pin, 'star'), last, width);
        made.push({ end: pins(out.pin, 'last'), lanes: width, mark: width, fresh: false });
      } else if (this.chance(0.25)) this.once(width, first, star, last);
      else if (this.chance(0.3)) this.feedByParts(pins, members, input);
      else this.feedEvery(pins, input);
    }
    this.usedByGroup.clear();
    this.sources.push(...made, ...outputs.map((output) => this.gatherEvery(pins, members, output)));
  }
}
