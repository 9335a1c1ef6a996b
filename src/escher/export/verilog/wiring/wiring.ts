import { ExpressionError } from '../../../expr/syntax.ts';
import type { ElementId, ValueType } from '../../../model/design.ts';
import { reachesEveryMember, type DrawnNet } from '../../../model/nets.ts';
import type { Poly } from '../../../expr/polynomial.ts';
import { widestType } from '../../../simulate/behaviour.ts';
import type { Bus } from '../ports/bus.ts';
import { ZERO } from '../sizes/sizes.ts';
import { turned, type End } from './end.ts';
import { NetSizes } from './net-sizes.ts';
import { endsOnPins } from './pin-flow.ts';
import type { Setting } from './setting.ts';
import { strictest } from './small-groups.ts';
import { storeEnd, tapEnd, type Store } from './tap-ends.ts';
import { flowOf } from './tap-flow.ts';
import { runBetween, type Transfer } from './transfer.ts';

/** A bus of the drawing that is no port. */
export interface OwnWire {
  bus: Bus;
  elements: ElementId[];
}

/** The wires, connectors and boundary pins of a net. */
function elementsOf({ wires }: DrawnNet): ElementId[] {
  const ends = wires.flatMap(({ from, to }) => [from, to]);
  const joints = ends.flatMap((end): ElementId[] =>
    'connector' in end ? [end.connector] : end.subcell ? [] : [end.pin],
  );
  return [...new Set([...wires.map(({ id }) => id), ...joints])];
}

/** Two nets that are one if a group has no members. */
interface Chain {
  members: Poly;
  from: DrawnNet;
  to: DrawnNet;
  reversed: boolean;
}

const lastsWithout = (members: Poly, { needs }: End): boolean => !needs.some((need) => need.members.equals(members));

class Wiring {
  readonly wires: OwnWire[] = [];
  private readonly setting: Setting;
  private readonly sizes: NetSizes;
  /** The ends on pins and named ports, and those on other nets. */
  private readonly ends: Map<DrawnNet, End[]>;
  private readonly taps = new Map<DrawnNet, End[]>();
  private readonly stores = new Map<DrawnNet, Store>();

  constructor(setting: Setting) {
    const { drawing, nets, holders, totals, samples } = setting;
    const stray = nets.flatMap(({ taps }) => taps).find(({ bus }) => !bus);
    if (stray) throw new ExpressionError('syntax', `the tap [${stray.lanes}] lies on no bus`);
    this.setting = setting;
    this.sizes = new NetSizes(drawing, nets, holders, totals);
    this.ends = endsOnPins(setting, this.sizes);
    for (const net of nets) this.storeInNamedPort(net);

    const flow = flowOf(nets, drawing, new Set(nets.filter((net) => this.isDriven(net))), samples);
    for (const net of nets) {
      const taps = net.taps.map((tap) =>
        tapEnd(net, tap, this.storeOf(tap.bus as DrawnNet), flow.get(tap) === true, this.sizes),
      );
      this.taps.set(net, taps);
    }
  }

  private pinEnds(net: DrawnNet): End[] {
    return this.ends.get(net) ?? [];
  }

  /** A net whose label is a port's name is that port. */
  private storeInNamedPort(net: DrawnNet): void {
    const [boundary] = this.setting.holders;
    const named = net.labels.flatMap(({ name, reversed }) =>
      boundary.ports.flatMap(({ bus, drives, name: own }) => (own === name ? { bus, reversed, drives } : [])),
    );
    const others = this.pinEnds(net).filter((end) => !named.some(({ bus }) => bus === end.bus));
    this.ends.set(net, [...others, ...named.map((port) => storeEnd(net, port, port.drives, this.sizes))]);
    const home = named.find(({ drives }) => drives) ?? named.at(0);
    if (home) this.stores.set(net, home);
  }

  /** Also if it is an output port by its label, and another net drives that port's pins. */
  private isDriven(net: DrawnNet): boolean {
    const port = this.stores.get(net)?.bus;
    return [...this.ends].some(
      ([other, ends]) => (other === net || ends.some(({ bus }) => bus === port)) && ends.some(({ drives }) => drives),
    );
  }

  /** Wide enough for any value that reaches the net through taps. */
  private typeOf(net: DrawnNet): ValueType {
    const joined = new Set([net]);
    for (const one of joined) {
      for (const other of this.setting.nets) {
        if (one.taps.some(({ bus }) => bus === other) || other.taps.some(({ bus }) => bus === one)) joined.add(other);
      }
    }
    const ends = [...joined].flatMap((one) => this.pinEnds(one));
    const bypassed = this.sizes.small.bypasses.filter(({ bypass }) => bypass.some((end) => joined.has(end.net)));
    const sources = [...ends, ...bypassed.flatMap(({ bypass }) => bypass.flatMap((end) => this.pinEnds(end.net)))];
    return widestType(sources.filter(({ drives }) => drives).map(({ bus }) => bus.type));
  }

  /** A port serves if the net is all of it. Otherwise the net gets a wire of its own. */
  private storeOf(net: DrawnNet): Store {
    const known = this.stores.get(net);
    if (known) return known;
    const { loops, names } = this.setting;
    const [ends, lanes, type] = [this.pinEnds(net), this.sizes.total(net), this.typeOf(net)];
    const isSettled = !this.sizes.small.bypasses.some(({ bypass }) => bypass.some((end) => end.net === net));
    const drivers = ends.filter(({ drives }) => drives);
    const candidates = drivers.length > 0 ? drivers : ends.filter(({ bus }) => bus.type === type && isSettled);
    const whole = candidates.find(
      ({ bus, lane, limits, needs, fan }) =>
        net.copiedBy.length + needs.length === 0 &&
        !limits &&
        !fan &&
        bus.lanes.equals(lanes) &&
        lane(ZERO, loops.lane).equals(loops.lane),
    );
    const wish = net.labels[0]?.name ?? (ends.length > 0 ? `${ends[0].bus.name}_lanes` : 'bus');
    const bus = whole?.bus ?? { name: names.take(wish), type, lanes };
    const isPort = this.setting.holders[0].ports.some((port) => port.bus === bus);
    if (whole && !isPort && net.labels.length > 0) bus.name = names.take(wish);
    if (!whole) this.wires.push({ bus, elements: elementsOf(net) });
    const store = { bus, reversed: false };
    this.stores.set(net, store);
    return store;
  }

  /** The ends that give a net its values, and those that take them. */
  private flowThrough(net: DrawnNet): { drivers: End[]; sinks: End[] } {
    const store = this.stores.get(net);
    const ends = [...this.pinEnds(net), ...(this.taps.get(net) ?? [])];
    const drivers = ends.filter(({ drives }) => drives);
    const sinks = ends.filter((end) => !end.drives && !(end.bus === store?.bus && this.pinEnds(net).includes(end)));
    if (store) {
      const own = storeEnd(net, store, drivers.length === 0, this.sizes);
      const isSource = this.pinEnds(net).some(({ bus, drives }) => drives && bus === store.bus);
      return own.drives ? { drivers: [own], sinks } : { drivers, sinks: isSource ? sinks : [own, ...sinks] };
    }
    if (drivers.length > 0) return { drivers, sinks };
    // The pin of an output port that is driven under its name gives that port's values.
    const isNamed = ({ bus }: End): boolean =>
      [...this.stores].some(([{ labels }, each]) => labels.length > 0 && each.bus === bus);
    return { drivers: sinks.filter(isNamed).slice(0, 1), sinks: sinks.filter((end) => !isNamed(end)) };
  }

  private between(net: DrawnNet, driver: End, sink: End): Transfer[] {
    const { sizes, setting } = this;
    if (sink.parts) return sink.parts.flatMap((part) => this.between(net, { ...driver, parts: undefined }, part));
    if (driver.parts) return driver.parts.flatMap((part) => this.between(net, part, sink));
    const fan = sink.fan ?? driver.fan;
    const copier =
      net.copiedBy.length > 0 && !reachesEveryMember(net) ? sizes.holder(net.copiedBy[0]).members : undefined;
    const omitting = fan ?? copier;
    const window = (copy: Poly): { start: Poly; lanes: Poly } =>
      (sink.window ?? driver.window)?.(copy) ?? { start: ZERO, lanes: sizes.width(net, copy) };
    const transfer: Transfer = {
      from: driver.bus,
      to: sink.bus,
      count: omitting?.minus(2) ?? sizes.small.copies(net, []),
      at: runBetween(driver, sink, window, setting.loops),
      needs: strictest([...driver.needs, ...sink.needs]).filter(({ members }) => !omitting?.equals(members)),
      shortOf: omitting && sizes.small.mayLack(omitting, 2) ? omitting : undefined,
      elements: elementsOf(net),
    };
    return [transfer];
  }

  /** With no members, the net that would enter a chain goes on as the net that would leave it. */
  private chains(): Chain[] {
    return this.sizes.small.bypasses.flatMap(({ members, bypass }) => {
      const start = bypass.find(({ net }) => {
        const { drivers } = this.flowThrough(net);
        return drivers.some((driver) => lastsWithout(members, driver));
      });
      const others = start ? bypass.filter(({ net }) => net !== start.net) : [];
      return others.map((end) => ({
        members,
        from: start?.net as DrawnNet,
        to: end.net,
        reversed: start?.reversed !== end.reversed,
      }));
    });
  }

  private joinedThrough({ members, from, to, reversed }: Chain, isHandedOn: boolean): Transfer[] {
    const { drivers, sinks } = this.flowThrough(to);
    if (drivers.some((driver) => lastsWithout(members, driver))) return [];
    const sources = isHandedOn
      ? [storeEnd(from, this.storeOf(from), true, this.sizes)]
      : this.flowThrough(from).drivers;
    const place = (offset: Poly): Poly => turned(offset, this.sizes.width(from, ZERO), reversed);
    return sources.flatMap(({ lane, limits, ...source }) => {
      const driver: End = {
        ...source,
        parts: undefined,
        lane: (copy, offset) => lane(copy, place(offset)),
        limits: limits && ((copy, offset) => limits(copy, place(offset))),
      };
      return sinks
        .flatMap((sink) => this.between(to, driver, sink))
        .map((transfer) => ({ ...transfer, empty: members }));
    });
  }

  transfers(): Transfer[] {
    const chains = this.chains();
    // Where one chain leads into another, the net between them needs a wire, as it may get its values in two ways.
    const handedOn = new Set(chains.flatMap(({ from }) => (chains.some(({ to }) => to === from) ? from : [])));
    for (const net of handedOn) this.storeOf(net);
    const joinedThrough = chains.flatMap((chain) => this.joinedThrough(chain, handedOn.has(chain.from)));
    const plain = this.setting.nets.flatMap((net) => {
      const { drivers, sinks } = this.flowThrough(net);
      const pairs = drivers.flatMap((driver) => sinks.map((sink) => [driver, sink]));
      return pairs.flatMap(([driver, sink]) =>
        driver.terminal && driver.terminal === sink.terminal ? [] : this.between(net, driver, sink),
      );
    });
    return [...plain, ...joinedThrough];
  }
}

/** What a drawing's wires mean: for each net, what goes from the end that drives it to each end that it reaches. */
export function wiringOf(setting: Setting): { transfers: Transfer[]; wires: OwnWire[] } {
  const wiring = new Wiring(setting);
  return { transfers: wiring.transfers(), wires: wiring.wires };
}
