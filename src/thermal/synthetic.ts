import { Random } from '../common/random.ts';
import { linkCircuit, type BlockSpec } from '../fpga/circuit.ts';
import { emptyPlacement } from '../fpga/placement.ts';
import type { ArraySize, PlacedCircuit } from './grid.ts';

const LOGIC_DEPTH = 6;
/** The share of connections that reach far, and how far in tiles; the others reach 2. */
const FAR_SHARE = 0.04;
const FAR_REACH = 12;

interface Site {
  x: number;
  y: number;
  /** 0 for a pad or a flip-flop. A block without a flip-flop reads only lower levels, so there are no loops. */
  level: number;
  spec: BlockSpec;
}

/** The tiles nearest to the middle of the bottom edge, where a placer would have pulled the logic towards its pads. */
function crowdedTiles({ nx, ny }: ArraySize, use: number): [x: number, y: number][] {
  const tiles = Array.from({ length: nx * ny }, (_, i): [number, number] => [(i % nx) + 1, Math.floor(i / nx) + 1]);
  const remoteness = ([x, y]: [number, number]): number => Math.hypot((2 * x - nx - 1) / nx, (1.3 * y) / ny - 0.35);
  return tiles.sort((a, b) => remoteness(a) - remoteness(b)).slice(0, Math.max(1, Math.round(use * nx * ny)));
}

/** A made-up circuit of short connections that fills the share `use` of an array, in one crowd. */
export function syntheticCircuit(size: ArraySize, use: number, seed: number): PlacedCircuit {
  const random = new Random(seed);
  const sites = crowdedTiles(size, use).map(([x, y], i): Site => {
    const level = random.int(LOGIC_DEPTH + 1);
    return {
      x,
      y,
      level,
      spec: { name: `n${i}`, kind: 'logic', inputs: [], output: `n${i}`, clock: level ? undefined : 'clock' },
    };
  });
  const logic = [...sites];
  for (const { x, y, spec } of logic) {
    if (y > 1) continue;
    const pad: BlockSpec =
      x % 2
        ? { name: `in${x}`, kind: 'input', inputs: [], output: `in${x}` }
        : { name: `out:${spec.name}`, kind: 'output', inputs: [spec.name] };
    sites.push({ x, y: 0, level: 0, spec: pad });
  }
  const siteAt = new Map(sites.map((site) => [`${site.x},${site.y}`, site]));
  for (const { x, y, level, spec } of logic) {
    for (let tries = 0; tries < 24 && spec.inputs.length < 3; tries++) {
      const reach = random.next() < FAR_SHARE ? FAR_REACH : 2;
      const source = siteAt.get(`${x + random.int(2 * reach + 1) - reach},${y + random.int(2 * reach + 1) - reach}`);
      if (source?.spec.output && (level === 0 || source.level < level)) spec.inputs.push(source.spec.output);
    }
  }
  sites.push({ x: 0, y: 1, level: 0, spec: { name: 'clock', kind: 'input', inputs: [], output: 'clock' } });
  const placement = emptyPlacement({ ...size, layers: 1 }, sites.length);
  sites.forEach(({ x, y }, block) => ([placement.x[block], placement.y[block]] = [x, y]));
  return {
    circuit: linkCircuit(
      'synthetic',
      sites.map(({ spec }) => spec),
      new Set(['clock']),
    ),
    placement,
  };
}
