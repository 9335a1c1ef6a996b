import type { ElementId, Subcell } from '../../../model/design.ts';
import { declared, isWholeBus, slice } from '../ports/bus.ts';
import { argumentsOf, type HeldPort, type Holder } from '../wiring/holder.ts';
import { indented, listed, type Line } from '../text/line.ts';
import { Namer } from '../text/names.ts';
import type { Poly } from '../../../expr/polynomial.ts';
import type { Signature } from '../ports/signature.ts';
import { sizeOf, variable, ZERO, type Bindings } from '../sizes/sizes.ts';
import { codeOf } from '../text/poly-code.ts';
import { word } from '../text/code.ts';
import { forRange } from '../text/statements.ts';
import { ifAny, isAlways, isStraight, type Loops, type Transfer } from '../wiring/transfer.ts';

/** A subcell with the names that it goes by in its module. */
export interface Instance {
  holder: Holder;
  subcell: Subcell;
  name: string;
  /** Of a group: the loop over its members, and the name of each inside it. */
  loop?: { header: string; member: string };
  /** The member that the statement is about, in terms of the loop's index. */
  member: Poly;
  /** Ports that are connected straight to another bus, and so need no wire of their own. */
  direct: Map<HeldPort, { text: string; elements: ElementId[] }>;
}

export function instanceOf(
  holder: Holder,
  subcell: Subcell,
  outer: Bindings,
  names: Namer,
  indices: Map<string, string>,
): Instance {
  const instance = { holder, subcell, name: names.take(subcell.name), member: ZERO, direct: new Map() };
  const { group } = subcell;
  if (!group) return instance;
  const index = indices.get(group.index) ?? names.take(group.index);
  indices.set(group.index, index);
  const [first, last] = [sizeOf(group.from, outer), sizeOf(group.to, outer)];
  const header = forRange(word(index), codeOf(first), codeOf(last), group.step);
  const member = variable(index, Math.max(0, first.least)).minus(first).over(group.step);
  return { ...instance, loop: { header, member: new Namer(names).take('member') }, member };
}

/** The part-select at the far end of a transfer that covers the whole port, if one can be written. */
function farEnd({ holder, member }: Instance, port: HeldPort, transfer: Transfer, loops: Loops): string | undefined {
  const [near, far] = port.drives ? (['from', 'to'] as const) : (['to', 'from'] as const);
  const lanes = port.lanes(member);
  const single = transfer.count.equals(1);
  const run = transfer.at(single ? ZERO : member);
  const covers = single
    ? isWholeBus(port.bus, run[near], run.lanes)
    : transfer.count.equals(holder.members) && run[near].equals(port.start(member)) && run.lanes.equals(lanes);
  const start = single ? run[far].plus(port.start(member)) : run[far];
  const legal = lanes.least >= 1 || isWholeBus(transfer[far], start, lanes);
  return covers && legal && transfer[near] === port.bus && isAlways(transfer) && isStraight(transfer, loops.copy)
    ? slice(transfer[far], start, lanes, loops.width)
    : undefined;
}

/** Connects ports directly wherever one transfer is all that they have. Returns the transfers that are left. */
export function connectDirectly(instances: Instance[], transfers: Transfer[], loops: Loops): Transfer[] {
  const left = new Set(transfers);
  // Inputs go first, so that a wire between two subcells is named after what drives it.
  for (const drives of [false, true]) {
    for (const instance of instances) {
      for (const port of instance.holder.ports.filter((each) => each.drives === drives)) {
        const [only, ...others] = transfers.filter(({ from, to }) => from === port.bus || to === port.bus);
        if (!only) instance.direct.set(port, { text: '', elements: [] });
        const text = left.has(only) && others.length === 0 ? farEnd(instance, port, only, loops) : undefined;
        if (text === undefined) continue;
        instance.direct.set(port, { text, elements: only.elements });
        left.delete(only);
      }
    }
  }
  return [...left];
}

function connectionLines({ holder, member, direct, subcell }: Instance, width: string): Line[] {
  return holder.ports.map((port) => {
    const own = (): string => slice(port.bus, port.start(member), port.lanes(member), width);
    const { text, elements } = direct.get(port) ?? {
      text: mayBeEmpty(port, member) ? `${port.bus.name}$` : own(),
      elements: [],
    };
    return { text: `.${port.formal}(${text})`, elements: [subcell.id, ...elements] };
  });
}

function mayBeEmpty(port: HeldPort, member: Poly): boolean {
  return port.lanes(member).least < 1 && !isWholeBus(port.bus, port.start(member), port.lanes(member));
}

/** A part-select cannot be empty, so a member's port that may be goes through a wire of the member's own. */
function memberWires({ holder, member, direct }: Instance, width: string): string[] {
  return holder.ports
    .filter((port) => !direct.has(port) && mayBeEmpty(port, member))
    .flatMap((port) => {
      const own = { ...port.bus, name: `${port.bus.name}$`, lanes: port.lanes(member) };
      const ends = [own.name, slice(port.bus, port.start(member), own.lanes, width)];
      const assignment = (port.drives ? ends.reverse() : ends).join(' = ');
      return [`wire ${declared(own, width)};`, ifAny(own.lanes), `  assign ${assignment};`];
    });
}

export function instanceLines(instance: Instance, outer: Signature): Line[] {
  const { holder, subcell, name, loop, member } = instance;
  const { module, params, width, hasWords, clock } = holder.source;
  const own = (text: string): Line => ({ text, elements: [subcell.id] });
  const values = argumentsOf(subcell, holder.source.cell, holder.bindings(member)).map(
    (value, i) => `.${params[i]}(${codeOf(value).text})`,
  );
  if (hasWords) values.push(`.${width}(${outer.width})`);
  const connections = [...(clock ? [own(`.${clock}(${outer.clock})`)] : []), ...connectionLines(instance, outer.width)];
  const statement = [
    ...memberWires(instance, outer.width).map(own),
    own(`${module} ${values.length > 0 ? `#(${values.join(', ')}) ` : ''}${loop?.member ?? name} (`),
    ...indented(listed(connections)),
    own(');'),
  ];
  return loop ? [own(`${loop.header} begin : ${name}`), ...indented(statement), own('end')] : statement;
}
