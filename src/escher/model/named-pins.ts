import { SIDES, type BusPort, type Drawing, type Pin } from './design.ts';
import { drawnNets } from './nets.ts';

/**
 * Whether matching the boundary's pins by name could give another circuit than matching them by position: some stand out of
 * their ports' order, or take turns with another port's lanes. An edit that brings this about should set `pinsByName`.
 */
export function namesMatter(ports: readonly BusPort[], drawing: Drawing): boolean {
  const nets = drawnNets(drawing);
  const groupsAt = ({ id, interleave }: Pin): string[] =>
    (interleave !== false &&
      nets.find(({ terminals }) => terminals.some(({ subcell, pin }) => subcell === undefined && pin === id))
        ?.copiedBy) ||
    [];
  return SIDES.some((side) => {
    const place = (pin: Pin): number => ports.findIndex((port) => port.side === side && port.name === pin.name);
    const row = drawing.pins.filter((pin) => pin.side === side && place(pin) >= 0).sort((a, b) => a.offset - b.offset);
    return row.slice(1).some((pin, i) => {
      const step = place(pin) - place(row[i]);
      return step < 0 || (step > 0 && groupsAt(pin).some((group) => groupsAt(row[i]).includes(group)));
    });
  });
}
