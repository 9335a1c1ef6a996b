import { describe, expect, it } from 'vitest';
import { textFile } from '../common/text.ts';
import { readNet } from './formats/net.ts';
import { circuitOf, placementOf, TOGGLE_BLIF, TOGGLE_PLACE } from './testing.ts';
import { DEFAULT_DELAYS, placedTiming, TimingGraph } from './timing.ts';

const circuit = circuitOf(TOGGLE_BLIF);
const placement = placementOf(TOGGLE_PLACE, circuit);
const { from, to } = new TimingGraph(circuit);
const named = (connection: number) => `${circuit.blocks[from[connection]].name}>${circuit.blocks[to[connection]].name}`;

describe('static timing', () => {
  it('finds the critical path and every slack', () => {
    // a to y is three tiles (1.25), then the LUT (0.5), then one tile to the pad (0.75).
    const { delay, slack, criticalPath } = placedTiming(circuit, placement, { ...DEFAULT_DELAYS, clockToQ: 0.125 });
    expect(delay).toBe(2.5);
    expect(criticalPath.map(named)).toEqual(['a>y', 'y>out:y']);
    expect(Object.fromEntries([...slack].map((time, c) => [named(c), time]))).toEqual({
      'a>q': 1,
      'a>y': 0,
      'q>q': 1.125,
      'q>y': 0.125,
      'y>out:y': 0,
    });
  });

  it('ends a path at a flip-flop after its LUT and set-up', () => {
    const { delay, criticalPath } = placedTiming(circuit, placement, { ...DEFAULT_DELAYS, clockToQ: 1, setup: 5 });
    expect([delay, criticalPath.map(named)]).toEqual([7, ['q>q']]);
  });

  it('opens a combinational loop, which a .net may hold', () => {
    const text =
      '.clb p\npinlist: q open open open p open\n.clb q\npinlist: p open open open q open\n.output o\npinlist: q';
    const graph = new TimingGraph(readNet(textFile('loop.net', text)));
    expect(graph.loopsCut).toBe(1);
    expect(graph.analyse(Float64Array.of(1, 1, 1)).delay).toBeLessThanOrEqual(3);
  });
});
