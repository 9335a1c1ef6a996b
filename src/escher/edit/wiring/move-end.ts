import { samePoint } from '../../../common/geometry/plane.ts';
import type { End, Wire } from '../../model/design.ts';
import { inferMarks } from '../interface/marks.ts';
import type { Host } from '../interface/trial.ts';
import { withOptional, type Sheet } from '../sheet.ts';
import { areJoined, join, materialise, type Target } from './connect.ts';
import { dissolve } from './junctions.ts';

export type WireEnd = 'from' | 'to';

/** The drawing with a wire taken up at one end: what is left there keeps the net's mark, and loses a needless connector. */
export function lifted(sheet: Sheet, wire: Wire, at: WireEnd): Sheet {
  const end = wire[at];
  let rest = sheet.without(new Set([wire.id]));
  const [heir] = wire.width && !end.lanes ? rest.plainWiresAt(end) : [];
  if (heir && rest.netOf(heir).marks.length === 0) {
    rest = rest.withWire(withOptional({ ...heir, width: wire.width }, 'inferred', wire.inferred));
  }
  return 'connector' in end ? dissolve(rest, end.connector) : rest;
}

/**
 * Takes one end of a wire to a target in the `lifted` drawing. The wire keeps its marks, and a tap that goes to another wire
 * its lanes. Undefined if the target is on the wire's net already.
 */
export function moveEnd(sheet: Sheet, host: Host, wire: Wire, at: WireEnd, target: Target): Sheet | undefined {
  const far = wire[at === 'from' ? 'to' : 'from'];
  if (samePoint(target.at, sheet.anchor(far))) return undefined;
  const joint = materialise(lifted(sheet, wire, at), target, far);
  const onBus = joint.sheet.plainWiresAt(joint.end).length > 0;
  const end: End = withOptional(joint.end, 'lanes', onBus ? wire[at].lanes : '');
  if (areJoined(joint.sheet, far, end)) return undefined;
  const [from, to] = at === 'from' ? [end, far] : [far, end];
  const joined = join(joint.sheet, from, to, [], { ...wire, from, to, bends: [] });
  const nets = joined.nets.filter(({ wires }) => wires.some(({ id }) => id === wire.id));
  const marked = inferMarks(joined, host, nets);
  return marked.guessed ? joined : marked.sheet;
}
