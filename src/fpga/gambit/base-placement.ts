import type { Placement } from '../placement.ts';
import type { Triple } from './lattice.ts';
import { minimumCostMatching } from './matching.ts';
import type { Design } from './partition.ts';
import { logicSites, middleOf, padSites, type Region, type Site } from './region.ts';

function* arrangements(sites: Site[], count: number): Generator<Site[]> {
  if (count === 0) yield [];
  else
    for (const site of sites)
      for (const rest of arrangements(
        sites.filter((other) => other !== site),
        count - 1,
      ))
        yield [site, ...rest];
}

/** Seats a base case's blocks: the logic by trying every arrangement, then the pads by matching, and both again. */
export function placeBaseCase(region: Region, placement: Placement, { circuit, architecture, netsOf }: Design): void {
  const positions = new Map<number, Triple>(region.blocks.map((block) => [block, middleOf(region)]));

  /** A block's output is on its lower side, so that is where it counts as being for the net that it drives. */
  function halfPerimeter(net: number): number {
    const points = region.terminals
      .filter((terminal) => terminal.net === net)
      .map(({ at }) => [at[0] + 0.5, at[1] + 0.5]);
    for (const [block, [x, y]] of positions) {
      const { kind, output } = circuit.blocks[block];
      if (netsOf[block].includes(net)) points.push([x, kind === 'logic' && output === net ? y - 0.5 : y]);
    }
    const extent = (along: number[]): number => Math.max(...along) - Math.min(...along);
    return extent(points.map(([x]) => x)) + extent(points.map(([, y]) => y));
  }

  /** Seats the blocks, and returns the length of their nets. */
  function seat(blocks: number[], sites: Site[]): number {
    blocks.forEach((block, i) => {
      positions.set(block, sites[i].at);
      [placement.x[block], placement.y[block], placement.layer[block]] = sites[i].at;
      placement.slot[block] = sites[i].slot;
    });
    return [...new Set(blocks.flatMap((block) => netsOf[block]))].reduce((sum, net) => sum + halfPerimeter(net), 0);
  }

  const logic = region.blocks.filter((block) => circuit.blocks[block].kind === 'logic');
  const pads = region.blocks.filter((block) => circuit.blocks[block].kind !== 'logic');
  const slots = padSites(region, architecture);
  for (let pass = 0; pass < (pads.length > 0 ? 2 : 1); pass++) {
    const rated = [...arrangements(logicSites(region), logic.length)].map((sites) => ({
      sites,
      length: seat(logic, sites),
    }));
    seat(logic, rated.reduce((a, b) => (b.length < a.length ? b : a)).sites);
    const costs = pads.map((pad) => {
      const before = positions.get(pad)!;
      const lengths = slots.map((site) => seat([pad], [site]));
      positions.set(pad, before);
      return lengths;
    });
    const chosen = minimumCostMatching(pads.length, slots.length, (pad, slot) => costs[pad][slot]);
    seat(
      pads,
      Array.from(chosen, (slot) => slots[slot]),
    );
  }
}
