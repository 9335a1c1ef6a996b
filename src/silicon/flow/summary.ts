import { areaOf } from '../model/boxes.ts';
import type { Chip } from '../model/chip.ts';
import type { Library } from '../model/library.ts';
import { sitesOf } from '../model/netlist.ts';
import { namingWarnings } from '../model/port-names.ts';
import { ROW, SITE } from '../model/process.ts';
import { MAX_SLEW } from '../timing/buffers.ts';

/** Areas are in µm², lengths in µm and times in ns. */
export interface Summary {
  top: string;
  library: string;
  /** The cell that drives each input when the chip is timed. */
  driver: string;
  /** Gates, buffers and flip-flops, without taps and fill. */
  cells: number;
  flipFlops: number;
  /** Those added for fan-out, speed, the clock and hold. */
  buffers: number;
  cellArea: number;
  coreArea: number;
  dieWidth: number;
  dieHeight: number;
  /** The share of the core that `cells` cover. */
  utilisation: number;
  wireLength: number;
  vias: number;
  antennasCured: number;
  delay: number;
  slew: number;
  /** In MHz. This and the next two are for clocked circuits. */
  highestClock?: number;
  holdSlack?: number;
  clockSkew?: number;
}

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));

export function summarise({ netlist: { top, gates }, library, plan, wires, timing, history }: Chip): Summary {
  const cellArea = sitesOf(gates) * SITE * ROW;
  const { clock } = timing;
  return {
    top,
    library: library.name,
    driver: library.driver.name,
    cells: gates.length,
    flipFlops: gates.filter(({ cell }) => cell.checks).length,
    buffers: gates.filter(({ purpose }) => purpose).length,
    cellArea: rounded(cellArea / 1e6, 2),
    coreArea: rounded(areaOf(plan.core) / 1e6, 2),
    dieWidth: plan.die[2] / 1000,
    dieHeight: plan.die[3] / 1000,
    utilisation: rounded(cellArea / areaOf(plan.core), 4),
    wireLength: wires.reduce((sum, { length }) => sum + length, 0) / 1000,
    vias: wires.reduce((sum, { cuts }) => sum + cuts.length, 0),
    antennasCured: history.cured,
    delay: rounded(timing.delay, 3),
    slew: rounded(timing.slew, 3),
    highestClock: clock && rounded(1000 / clock.period, 1),
    holdSlack: clock?.holdSlack === undefined ? undefined : rounded(clock.holdSlack, 3),
    clockSkew: clock && rounded(clock.skew, 3),
  };
}

const MOST_OF_A_LIBRARY = 5;

/** What the user should know of a chip that is sound, and of the library that it was made from. */
export function warningsOf({ netlist, timing }: Chip, { warnings }: Library): string[] {
  const more = warnings.length - MOST_OF_A_LIBRARY;
  const ofLibrary = more > 1 ? [...warnings.slice(0, MOST_OF_A_LIBRARY), `${more} more cells are left out`] : warnings;
  const slow = `the slowest edge takes ${rounded(timing.slew, 2)} ns, and the usual limit is ${MAX_SLEW}`;
  return [...ofLibrary, ...namingWarnings(netlist), ...(timing.slew > MAX_SLEW ? [slow] : [])];
}
