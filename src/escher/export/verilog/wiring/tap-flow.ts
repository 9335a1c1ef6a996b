import { ExpressionError } from '../../../expr/syntax.ts';
import type { Drawing } from '../../../model/design.ts';
import type { DrawnNet, Tap } from '../../../model/nets.ts';
import { expandBuses, laneAt, widthOf, type Attachment, type Bus } from '../../../unwind/expand-buses.ts';
import type { Evaluation } from '../../../unwind/expand-groups.ts';
import { NetSizer } from '../../../unwind/net-widths.ts';
import type { Samples } from './samples.ts';

// A tap has no direction, but an assignment has. Most directions follow from which nets have drivers. The others, as of a
// wire between two buses that are each driven in part, are read off the lanes of some calls.

/** For each tap: true if its net reads the bus, and false if it drives it. */
export type Flow = Map<Tap, boolean>;

/** A net that has a source drives its taps, and the taps on it read it. */
function spread(nets: DrawnNet[], sourced: Set<DrawnNet>, flow: Flow): void {
  for (const net of sourced) {
    for (const tap of net.taps) if (!flow.has(tap)) flow.set(tap, false);
    for (const branch of nets.filter((other) => !sourced.has(other))) {
      const tap = branch.taps.find(({ bus }) => bus === net);
      if (!tap || flow.has(tap)) continue;
      flow.set(tap, true);
      sourced.add(branch);
    }
  }
}

/** The way that values cross each tap at one call, lane by lane. */
function crossings(call: Evaluation, nets: DrawnNet[], drawing: Drawing, driven: Set<DrawnNet>): [Tap, boolean][] {
  const { buses, lanes } = expandBuses({ ...call, findings: [] }, nets, drawing);
  const sizer = new NetSizer({ ...call, findings: [] });
  const links = Array.from({ length: lanes }, (): { to: number; tap: Tap; reads: boolean }[] => []);
  for (const branch of buses) {
    for (const [tap, lists] of sizer.sizeOf(branch.net, branch.net.taps)?.selections ?? []) {
      const bus = buses.find(({ net }) => net === tap.bus) as Bus;
      const whole: Attachment = { bus, copy: 'all', reversed: tap.busReversed };
      lists.forEach((list, copy) => {
        const own: Attachment = { bus: branch, copy: tap.perMember ? copy : 'all', reversed: tap.reversed };
        if (list.length !== widthOf(own) || list.some((lane) => lane < 0 || lane >= widthOf(whole))) return;
        list.forEach((lane, i) => {
          const [near, far] = [laneAt(own, i), laneAt(whole, lane)];
          links[far].push({ to: near, tap, reads: true });
          links[near].push({ to: far, tap, reads: false });
        });
      });
    }
  }
  const reached = new Set<number>();
  for (const { net, starts } of buses) {
    for (let lane = starts[0]; driven.has(net) && lane < starts[starts.length - 1]; lane++) reached.add(lane);
  }
  const found: [Tap, boolean][] = [];
  for (const lane of reached) {
    for (const { to, tap, reads } of links[lane]) {
      if (!reached.has(to)) found.push([tap, reads]);
      reached.add(to);
    }
  }
  return found;
}

/** `driven` are the nets that have a driver of their own. Throws ExpressionError if a tap goes both ways. */
export function flowOf(nets: DrawnNet[], drawing: Drawing, driven: Set<DrawnNet>, samples: Samples): Flow {
  const flow: Flow = new Map();
  const sourced = new Set(driven);
  const taps = nets.flatMap((net) => net.taps);
  spread(nets, sourced, flow);
  for (const net of nets) {
    const isLeaf = net.taps.length === 1 && !taps.some(({ bus }) => bus === net);
    if (isLeaf && !sourced.has(net)) flow.set(net.taps[0], true);
  }
  const open = taps.filter((tap) => !flow.has(tap));
  for (const [tap, ways] of samples.answers(open, (call) => crossings(call, nets, drawing, driven))) {
    if (ways.size === 1) flow.set(tap, ways.has(true));
    if (ways.size < 2) continue;
    const advice = 'which Verilog cannot assign; draw a wire for each way';
    throw new ExpressionError('syntax', `values cross the tap [${tap.lanes}] both ways, ${advice}`);
  }
  // No value crossed these at any size that was tried.
  for (const net of nets) {
    for (const tap of net.taps) if (!flow.has(tap)) flow.set(tap, !net.taps.some((other) => flow.get(other)));
  }
  return flow;
}
