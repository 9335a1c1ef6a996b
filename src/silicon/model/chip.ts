import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import type { DrawnPart } from '../../common/logic/drawn-logic.ts';
import { square, wireBox } from './boxes.ts';
import type { Floorplan, Placed } from './floorplan.ts';
import type { Library } from './library.ts';
import type { Netlist, Sink } from './netlist.ts';
import { METALS, type LayerName } from './process.ts';

/** A piece of a net's resistance, between two of its points. Point 0 is the driver, and the piece i ends at point i + 1. */
export interface Branch {
  from: number;
  ohms: number;
  /** In pF, half at each end. */
  capacitance: number;
  /** What is at its far end, if anything. */
  end?: Sink | 'port';
}

/** The routing of one net. `metal` is an index of METALS. */
export interface Wire {
  runs: { metal: number; from: XY; to: XY }[];
  /** Each joins its metal to the layer below. */
  cuts: { metal: number; at: XY }[];
  /** Pads, and what fills the gap between two that are close. */
  patches: { metal: number; box: Bounds }[];
  pin?: { metal: number; box: Bounds };
  /** In nm. */
  length: number;
  branches: Branch[];
}

export interface Timing {
  /**
   * In ns, when the signal with the least time to spare arrives, if inputs change and the clock ticks at time 0. Each input
   * is driven by the library's inverter, and each output carries 5 fF.
   */
  delay: number;
  /** The nets of that path, with when each switches. */
  path: { net: number; rises: boolean; arrival: number }[];
  /** In ns: the slowest edge on any net. */
  slew: number;
  /** In ns, with the clock going through its tree. Hold is absent if no flip-flop feeds another. */
  clock?: { period: number; holdSlack?: number; skew: number };
}

/** A finished layout, as plain data. */
export interface Chip {
  label: string;
  parts: DrawnPart[];
  library: Pick<Library, 'name' | 'libertyHead' | 'driver'>;
  netlist: Netlist;
  plan: Floorplan;
  /** The gates, in step with the netlist's, and then the taps and the fill. */
  placed: Placed[];
  /** By net. */
  wires: Wire[];
  timing: Timing;
  /** For showing the flow: where each gate's middle was after global placement, and what routing took. */
  history: { spread: XY[]; rounds: number; cured: number };
}

export function eachWireShape(
  { runs, cuts, patches, pin }: Wire,
  visit: (layer: LayerName, box: Bounds) => void,
): void {
  for (const { metal, from, to } of runs) visit(METALS[metal].name, wireBox(from, to, METALS[metal].width));
  for (const { metal, at } of cuts) visit(METALS[metal].cut.name, square(at, METALS[metal].cut.side));
  for (const { metal, box } of pin ? [...patches, pin] : patches) visit(METALS[metal].name, box);
}
