import type { LanePort } from './nesting-node.ts';
import { VALUE_TYPES } from '../model/design.ts';
import type { DiagnosticCode, Finding, Site } from './diagnostic.ts';
import type { Face, PinMatcher } from './match-pins.ts';

interface Tap {
  face: Face;
  port: LanePort;
}

/** Inside a drawing, the boundary's inputs and the subcells' outputs drive. */
function drives({ face, port }: Tap): boolean {
  return (face.subcell === undefined) === (port.dir === 'in');
}

function nameOf({ face, port }: Tap, lane: number): string {
  const name = port.indexed ? `${port.name}[${lane - face.firstLane - port.firstLane}]` : port.name;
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
  const taps = faces.flatMap((face) => face.ports.map((port): Tap => ({ face, port })));
  const driver = new Int32Array(netCount).fill(-1);
  const driverLane = new Int32Array(netCount);

  function warn(code: DiagnosticCode, { face, port }: Tap, lane: number, message: () => string): void {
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
    const names = (): string => `${nameOf(taps[driver[net]], driverLane[net])} and ${nameOf(taps[index], lane)}`;
    warn('two-drivers', taps[index], lane, () => `one net has two drivers: ${names()}`);
    return true;
  }

  /** False once the port has been warned of, which spares the rest of a wide bus. */
  function read(index: number, lane: number): boolean {
    const tap = taps[index];
    const net = laneNets[lane];
    if (driver[net] < 0) {
      if (tap.face.subcell === undefined)
        warn('undriven-output', tap, lane, () => `nothing drives output ${nameOf(tap, lane)}`);
      else warn('unconnected-input', tap, lane, () => `input ${nameOf(tap, lane)} is not connected to an output`);
      return false;
    }
    const source = taps[driver[net]];
    if (
      source.port.type === tap.port.type ||
      VALUE_TYPES.indexOf(source.port.type) < VALUE_TYPES.indexOf(tap.port.type)
    )
      return true;
    warn(
      'type-mismatch',
      tap,
      lane,
      () =>
        `${nameOf(tap, lane)} takes a ${tap.port.type}, but ${nameOf(source, driverLane[net])} gives a ${source.port.type} value`,
    );
    return false;
  }

  for (const visit of [claim, read]) {
    taps.forEach((tap, index) => {
      if (drives(tap) !== (visit === claim)) return;
      const first = tap.face.firstLane + tap.port.firstLane;
      for (let lane = first; lane < first + tap.port.lanes && visit(index, lane); lane++);
    });
  }
  return [...findings.values()];
}
