import { describe, expect, it } from 'vitest';
import { NONE } from './circuit.ts';
import { CHANX, CHANY, Fabric } from './fabric.ts';
import { writeRoute } from './formats/route.ts';
import { routedTiming, type Routing } from './routing.ts';
import { circuitOf, placementOf, TOGGLE_BLIF, TOGGLE_PLACE } from './testing.ts';
import { TimingGraph } from './timing.ts';
import { findFault } from './verify.ts';

const circuit = circuitOf(TOGGLE_BLIF);
const placement = placementOf(TOGGLE_PLACE, circuit);
const fabric = new Fabric(placement.architecture);

/** Kind, x, y, track and parent of each wire: four of a, three of q and two of y. */
const WIRES = [
  [CHANX, 1, 0, 0, NONE],
  [CHANX, 1, 0, 2, NONE],
  [CHANY, 1, 1, 2, 1],
  [CHANY, 1, 2, 2, 2],
  [CHANX, 1, 0, 1, NONE],
  [CHANY, 1, 1, 1, 4],
  [CHANX, 2, 1, 1, 5],
  [CHANX, 2, 1, 0, NONE],
  [CHANY, 2, 2, 0, 7],
];

function routingOf(): Routing {
  return {
    width: 3,
    firstWire: Int32Array.of(0, 0, 4, 7, 9),
    segment: Int32Array.from(WIRES, ([kind, x, y]) => fabric.segment(kind, x, y, 0)),
    track: Int32Array.from(WIRES, (wire) => wire[3]),
    parent: Int32Array.from(WIRES, (wire) => wire[4]),
    tip: Int32Array.of(0, 3, 5, 6, 8),
  };
}

describe('a routing made by hand', () => {
  it('passes, and is timed by its wires', () => {
    expect(findFault(circuit, placement, routingOf())).toBeUndefined();
    // Clock to Q, three wires, the LUT, two wires.
    expect(routedTiming(new TimingGraph(circuit), routingOf()).delay).toBe(0.25 + 1.25 + 0.5 + 1);
  });

  it('is written as VPR 4 would', () => {
    const text = writeRoute(circuit, { placement, routing: routingOf() });
    expect(text).toContain('Net 0 (clk): global net connecting:\n\nBlock clk (#0) at (0, 2), Pin class -1.\n');
    expect(text.slice(text.indexOf('Net 1'), text.indexOf('Net 3'))).toBe(`Net 1 (a)

SOURCE (1,0)  Pad: 0
  OPIN (1,0)  Pad: 0
 CHANX (1,0)  Track: 0
  IPIN (1,1)  Pin: 0
  SINK (1,1)  Class: 0
  OPIN (1,0)  Pad: 0
 CHANX (1,0)  Track: 2
 CHANY (1,1)  Track: 2
 CHANY (1,2)  Track: 2
  IPIN (2,2)  Pin: 1
  SINK (2,2)  Class: 0

Net 2 (q)

SOURCE (1,1)  Class: 1
  OPIN (1,1)  Pin: 4
 CHANX (1,0)  Track: 1
 CHANY (1,1)  Track: 1
  IPIN (1,1)  Pin: 3
  SINK (1,1)  Class: 0
 CHANY (1,1)  Track: 1
 CHANX (2,1)  Track: 1
  IPIN (2,2)  Pin: 0
  SINK (2,2)  Class: 0

`);
  });

  it.each<[RegExp, (routing: Routing) => unknown]>([
    [/"a" uses a wire that the chip has not/, (routing) => (routing.width = 2)],
    [/"a" has a wire that no switch joins/, ({ track }) => (track[3] = 1)],
    [/"a" has a wire that no switch joins/, ({ parent }) => (parent[3] = 1)],
    [/"y" has a wire that no switch joins/, ({ parent }) => (parent[8] = NONE)],
    [/"y" shares a wire/, ({ track }) => track.fill(1, 7)],
    [/"a" does not reach "y"/, ({ tip }) => (tip[1] = 2)],
    [/"q" shares a pin of "q"/, ({ tip }) => (tip[2] = 4)],
    [/"a" has a wire that leads nowhere/, ({ tip }) => (tip[0] = 1)],
  ])('fails with %s once spoilt', (fault, spoil) => {
    const routing = routingOf();
    spoil(routing);
    expect(findFault(circuit, placement, routing)).toMatch(fault);
  });

  it('fails if two blocks share a site', () => {
    const crowded = { ...placement, x: placement.x.with(4, 1), y: placement.y.with(4, 1) };
    expect(findFault(circuit, crowded, routingOf())).toMatch(/"y" shares its site/);
  });
});
