import type { Case, CompositeCell } from '../model/design.ts';
import { namesMatter } from '../model/named-pins.ts';
import { lanesText, type Finding, type Site } from './diagnostic.ts';
import { joinLanes, laneAt, widthOf, type Attachment, type Buses } from './expand-buses.ts';
import { UNWIRED, type PinMatcher } from './match-pins.ts';
import { laneName, type LanePort } from './nesting-node.ts';

/** Joins each net whose label is a port's name to that whole port, however many pins draw it. */
export function joinLabelledPorts(buses: Buses, ports: LanePort[], matcher: PinMatcher, site: Site): Finding[] {
  const findings: Finding[] = [];
  const { wiredTo } = matcher;
  for (const bus of buses.buses) {
    for (const { name, wire, reversed } of bus.net.labels) {
      const port = ports.find((candidate) => candidate.name === name);
      if (!port) continue;
      const own: Attachment = { bus, copy: 'all', reversed };
      if (widthOf(own) !== port.lanes) {
        const message = `the net labelled ${name} has ${lanesText(widthOf(own))}, but port ${name} has ${port.lanes}`;
        findings.push({ ...site, element: wire.id, code: 'width-conflict', severity: 'error', message });
        continue;
      }
      for (let i = 0, lane = port.firstLane; i < port.lanes; i++, lane++) {
        if (wiredTo[lane] === UNWIRED) wiredTo[lane] = laneAt(own, i);
        else if (wiredTo[lane] !== laneAt(own, i)) joinLanes(buses, wiredTo[lane], laneAt(own, i));
      }
    }
  }
  return findings;
}

const MOST_NAMED = 3;

/** Warns if pins that are matched by position get the lanes of another port than the one that they name. */
export function checkPinNames(cell: CompositeCell, picked: Case, ports: LanePort[], matcher: PinMatcher): Finding[] {
  if (picked.pinsByName) return [];
  const astray = new Map<string, string>();
  for (const port of ports) {
    const others = new Set(ports.filter((other) => other !== port && other.side === port.side).map(({ name }) => name));
    for (let i = 0; i < port.lanes && others.size > 0; i++) {
      const pin = matcher.pinOf(port.firstLane + i);
      if (i > 0 && pin === matcher.pinOf(port.firstLane + i - 1)) continue;
      if (pin?.name && others.has(pin.name) && !astray.has(pin.id))
        astray.set(pin.id, `a pin named ${pin.name} is wired as ${laneName(port, i)}`);
    }
  }
  if (astray.size === 0 || !namesMatter(cell.ports, picked.drawing)) return [];
  const site = { cell: cell.id, case: picked.id };
  const more = astray.size > MOST_NAMED ? `, and ${astray.size - MOST_NAMED} more` : '';
  const listed = [...astray.values()].slice(0, MOST_NAMED).join(', ') + more;
  return [
    {
      ...site,
      element: [...astray.keys()][0],
      code: 'pin-names',
      severity: 'warning',
      message: `the pins of this drawing are matched to ports by position, against their names: ${listed}; match them by name to wire each to the port that it names`,
      fix: { label: 'Match pins by name', changes: [{ kind: 'case', ...site, set: { pinsByName: true } }] },
    },
  ];
}
