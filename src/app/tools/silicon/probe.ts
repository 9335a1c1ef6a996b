// Between a chip's gates and the drawing that they came from.

import { memoised } from '../../../common/memoised.ts';
import type { Site } from '../../../escher/unwind/diagnostic.ts';
import type { Instance, NestingNode } from '../../../escher/unwind/nesting-node.ts';
import type { Place } from '../../store/view.ts';
import type { Result } from './store.ts';

const instancesOf = memoised(
  (node: NestingNode) => new Map(node.instances.map((each): [string, Instance] => [each.name, each])),
);

/** For each drawn part, the subcells that hold it, from the top down. */
const sitesOf = memoised(({ chip, top }: Result): Site[][] =>
  chip.parts.map(({ path }) => {
    let node = top;
    return path.split('/').flatMap((name) => {
      const instance = instancesOf(node).get(name);
      if (!instance) return [];
      const site = { cell: node.cell, case: node.case, element: instance.subcell };
      node = instance.node;
      return site;
    });
  }),
);

/** The subcell that a gate is part of. */
export function siteOfGate(result: Result, gate: number): Site | undefined {
  return sitesOf(result)[result.chip.netlist.gates[gate].part]?.at(-1);
}

/** The gates of every copy of the selected subcells. */
export function selectedGates(result: Result, { cell, case: open, selection }: Place): number[] {
  if (selection.length === 0) return [];
  const lit = sitesOf(result).map((sites) =>
    sites.some((site) => site.cell === cell && site.case === open && selection.includes(site.element!)),
  );
  return result.chip.netlist.gates.flatMap(({ part }, gate) => (lit[part] ? gate : []));
}
