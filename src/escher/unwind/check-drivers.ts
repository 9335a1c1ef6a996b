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

  function warn(code: DiagnosticCode, { face, port }: Contact, lane: number, message: () => string): void {
    const key = JSON.stringify([code, face.subcell, port.name]);
    if (findings.has(key)) return;
    const pin = matcher.pinOf(lane)?.id;
    const place = face.subcell === undefined ? { element: pin } : { element: face.subcell, pin };
    findings.set(key, { ...site, ...place, code, severity: 'warning', message: message() });
  }

  function claim(index: number, first: number, end: number): void {
    for (let lane = first; lane < end; lane++) {
      const net = laneNets[lane];
      if (driver[net] >= 0) warnOfRival(contacts[index], lane);
      else driver[net] = index;
    }
  }

  function driverName(lane: number): string {
    const source = contacts[driver[laneNets[lane]]];
    return nameOf(source, laneNets.indexOf(laneNets[lane], source.face.firstLane + source.port.firstLane));
  }

  function warnOfRival(contact: Contact, lane: number): void {
    warn(
      'two-drivers',
      contact,
      lane,
      () => `one net has two drivers: ${driverName(lane)} and ${nameOf(contact, lane)}`,
    );
  }

  /** Stops at the port's first fault, and judges a run of lanes from one driver once. */
  function read(index: number, first: number, end: number): void {
    for (let lane = first, judged = NaN; lane < end; lane++) {
      const source = driver[laneNets[lane]];
      if (source !== judged && !suits(contacts[index], lane, contacts[(judged = source)])) return;
    }
  }

  function suits(contact: Contact, lane: number, source: Contact | undefined): boolean {
    const { face, port } = contact;
    if (source && VALUE_TYPES.indexOf(source.port.type) <= VALUE_TYPES.indexOf(port.type)) return true;
    const name = nameOf(contact, lane);
    if (source) {
      const gives = `${driverName(lane)} gives a ${source.port.type} value`;
      warn('type-mismatch', contact, lane, () => `${name} takes a ${port.type}, but ${gives}`);
    } else if (face.subcell === undefined)
      warn('undriven-output', contact, lane, () => `nothing drives output ${name}`);
    else warn('unconnected-input', contact, lane, () => `input ${name} is not connected to an output`);
    return false;
  }

  for (const visit of [claim, read]) {
    contacts.forEach((contact, index) => {
      const first = contact.face.firstLane + contact.port.firstLane;
      if (drives(contact) === (visit === claim)) visit(index, first, first + contact.port.lanes);
    });
  }
  return [...findings.values()];
}
