import { counted, formatNumber } from '../../common/format.ts';
import { Budget } from '../budget.ts';
import { topologicalOrder } from '../order.ts';
import { scoreOf } from '../score.ts';
import type { Phase, Search } from '../search.ts';
import type { Placement, Target } from '../shape.ts';
import { slide } from '../slide.ts';
import { TargetSearch } from '../targets.ts';
import { matchChannels, unifyPairs } from './protocols.ts';
import { placeInRows, type Rows } from './rows.ts';

const SLIDING_SECONDS = 0.5;
/** Stepping through shows at most this many floors one by one. */
const FLOORS_SHOWN = 6;

function showFloors(search: Search, { floors, placement }: Rows): void {
  const shown: Phase['placement'] = placement.map(() => undefined);
  floors.forEach(({ height, kernels }, i) => {
    for (const kernel of kernels) shown[kernel] = placement[kernel];
    if (i >= FLOORS_SHOWN - 1 && i < floors.length - 1) return;
    const next = counted(kernels.length, 'kernel');
    const caption = `A floor is a row of kernels. This one is ${height} tiles high, and takes the next ${next} of the data path, each in its narrowest optimal shape.`;
    search.phase(`Floor ${i + 1}`, caption, shown.slice());
  });
}

/** Post-refinement: the two protocol steps for the adapters, then sliding for the wires. */
function refine(search: Search, { floors, placement }: Rows, target: Target): void {
  const { network, budget } = search;
  const adapters = (of: Placement): string => counted(search.offer(of).score.adapters, 'adapter');
  const unified = unifyPairs(network, { floors, placement }, target, budget);
  const change = `from ${adapters(placement)} to ${adapters(unified)}`;
  search.phase(
    'Unify (h, w)',
    `Neighbours that split the image differently need an adapter, so kernels grow into spare room to split it alike: ${change}.`,
    unified,
  );
  const matched = matchChannels(network, { floors, placement: unified }, target, budget);
  search.phase(
    'Match c',
    `Neighbours are made to split their channels alike too, which leaves ${adapters(matched)}.`,
    matched,
  );
  for (const stage of [placement, matched]) search.offer(slide(network, stage, new Budget(SLIDING_SECONDS)));
  const wirelength = formatNumber(search.best!.score.wirelength);
  search.phase('Refine wires', `Sliding the kernels within the space around them leaves ${wirelength} tiles of wire.`);
}

/** CU.POKer. */
export function placePoker(search: Search): void {
  const { network, budget } = search;
  const order = topologicalOrder(network);
  let best: Rows | undefined;
  const targets = new TargetSearch(search, (sizing) => {
    const rows = placeInRows(network, order, sizing, budget);
    if (rows && scoreOf(network, rows.placement).total < search.bestTotal) best = rows;
    return rows?.placement;
  });
  if (!targets.bisect()) return;
  targets.scanNeighbours();
  showFloors(search, best!);
  refine(search, best!, {
    time: search.best!.score.maxTime,
    memory: network.parameters.memlimit,
    capped: network.capped,
  });
}
