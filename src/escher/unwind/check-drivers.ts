import { laneName, type LanePort } from './nesting-node.ts';
import { VALUE_TYPES } from '../model/design.ts';
import type { DiagnosticCode, Finding, Site } from './diagnostic.ts';
import type { Face, PinMatcher } from './match-pins.ts';

interface Contact {
  face: Face;
  port: LanePort;
}

/** Inside a drawing, the boundary's inputs and the subcells' outputs drive. */
function drives({ face, port }: Contact): boolean {
  return (face.subcell === undefined) === (port.dir === 'in');
}

function nameOf({ face, port }: Contact, lane: number): string {
  const name = laneName(port, lane - face.firstLane - port.firstLane);
  return face.subcell === undefined ? name : `${name} of ${face.name}`;
}

/** Warns of lanes with no driver or with two, and of values that do not fit their input. */
export function checkDrivers(
  faces: Face[],
  laneNets: Int32Array,
  netCount: number,
  matcher: PinMatcher,
  site: Site,
): Finding[] {
  const findings = new Map<string, Finding>();
  const contacts = faces.flatMap((face) => face.ports.map((port): Contact => ({ face, port })));
  const driver = new Int32Array(netCount).fill(-1);
  const driverLane = new Int32Array(netCount);

  function warn(code: DiagnosticCode, { face, port }: Contact, lane: number, message: () => string): void {
    const key = JSON.stringify([code, face.subcell, port.name]);
    if (findings.has(key)) return;
    const pin = matcher.pinOf(lane)?.id;
    const place = face.subcell === undefined ? { element: pin } : { element: face.subcell, pin };
    findings.set(key, { ...site, ...place, code, severity: 'warning', message: message() });
  }

  function claim(index: number, lane: number): boolean {
    const net = laneNets[lane];
    if (driver[net] < 0) {
      driver[net] = index;
      driverLane[net] = lane;
      return true;
    }
    const names = (): string =>
      `${nameOf(contacts[driver[net]], driverLane[net])} and ${nameOf(contacts[index], lane)}`;
    warn('two-drivers', contacts[index], lane, () => `one net has two drivers: ${names()}`);
    return true;
  }

  /** False once the port has been warned of, which spares the rest of a wide bus. */
  function read(index: number, lane: number): boolean {
    const contact = contacts[index];
    const net = laneNets[lane];
    if (driver[net] < 0) {
      if (contact.face.subcell === undefined)
        warn('undriven-output', contact, lane, () => `nothing drives output ${nameOf(contact, lane)}`);
      else
        warn('unconnected-input', contact, lane, () => `input ${nameOf(contact, lane)} is not connected to an output`);
      return false;
    }
    const source = contacts[driver[net]];
    if (
      source.port.type === contact.port.type ||
      VALUE_TYPES.indexOf(source.port.type) < VALUE_TYPES.indexOf(contact.port.type)
    )
      return true;
    warn(
      'type-mismatch',
      contact,
      lane,
      () =>
        `${nameOf(contact, lane)} takes a ${contact.port.type}, but ${nameOf(source, driverLane[net])} gives a ${source.port.type} value`,
    );
    return false;
  }

  for (const visit of [claim, read]) {
    contacts.forEach((contact, index) => {
      if (drives(contact) !== (visit === claim)) return;
      const first = contact.face.firstLane + contact.port.firstLane;
      for (let lane = first; lane < first + contact.port.lanes && visit(index, lane); lane++);
    });
  }
  return [...findings.values()];
}
