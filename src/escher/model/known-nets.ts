import { memoised } from '../../common/memoised.ts';
import type { Drawing, Wire } from './design.ts';
import { onlyMoved } from './elements/elements.ts';
import { drawnNets, isTap, type DrawnNet } from './nets.ts';

/** The drawing whose nets were last traced. */
let last: { drawing: Drawing; nets: DrawnNet[] } | undefined;

/** The same nets, of wires that have moved. Those that have none keep their identity. */
function carriedOver(nets: DrawnNet[], before: readonly Wire[], after: readonly Wire[]): DrawnNet[] {
  const moved = new Map(before.flatMap((wire, i) => (wire === after[i] ? [] : [[wire, after[i]] as const])));
  const now = (wire: Wire): Wire => moved.get(wire) ?? wire;
  const copies = new Map<DrawnNet | undefined, DrawnNet>();
  for (const net of nets)
    if (net.taps.length > 0 || net.wires.some((wire) => moved.has(wire))) copies.set(net, { ...net });
  for (const copy of copies.values()) {
    copy.wires = copy.wires.map(now);
    copy.marks = copy.marks.map(now);
    copy.twisted &&= now(copy.twisted);
    copy.labels = copy.labels.map((label) => ({ ...label, wire: now(label.wire) }));
    copy.taps = copy.taps.map((tap) => ({ ...tap, wire: now(tap.wire), bus: copies.get(tap.bus) ?? tap.bus }));
  }
  return nets.map((net) => copies.get(net) ?? net);
}

function traced(drawing: Drawing): DrawnNet[] {
  if (last && onlyMoved(last.drawing, drawing)) return carriedOver(last.nets, last.drawing.wires, drawing.wires);
  last = { drawing, nets: drawnNets(drawing) };
  return last.nets;
}

const known = new WeakMap<object, DrawnNet[]>();

/** Labels meet the names of pins, and taps the indices of groups. Without them, nets follow from the wires alone. */
const hasNames = memoised((wires: readonly Wire[]) =>
  wires.some(({ label, from, to }) => label || isTap(from) || isTap(to)),
);

/** A drawing's nets, traced once. From one frame of a drag to the next they are not traced again. */
export function netsOf(drawing: Drawing): DrawnNet[] {
  const key = hasNames(drawing.wires) ? drawing : drawing.wires;
  if (!known.has(key)) known.set(key, traced(drawing));
  return known.get(key) as DrawnNet[];
}
