import { InputError } from '../../common/errors.ts';
import { counted } from '../../common/format.ts';
import { boundsOf, type XY } from '../../common/geometry/bounds.ts';
import type { DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { clamp } from '../../common/maths/clamp.ts';
import { Random } from '../../common/random.ts';
import { checkGeometry } from '../check/geometry.ts';
import { checkLogic } from '../check/logic.ts';
import { mapToCells } from '../map/map.ts';
import type { Chip } from '../model/chip.ts';
import type { Floorplan, Placed, Tile } from '../model/floorplan.ts';
import type { Library } from '../model/library.ts';
import { netsOf, sitesOf, type Netlist } from '../model/netlist.ts';
import { WIDEST_CELL } from '../model/process.ts';
import { anneal } from '../place/anneal.ts';
import { tapsAndFill } from '../place/fill.ts';
import { foldInto, placeGlobally, type Effort } from '../place/global.ts';
import { legalise } from '../place/legalise.ts';
import { planDie, planTile, tileSites } from '../place/plan.ts';
import { aspectsToTry, roomNeeded } from '../place/room.ts';
import { routingJobs } from '../route/jobs.ts';
import { route, type Jam } from '../route/router.ts';
import { wireOf } from '../route/wires.ts';
import { bufferFanOuts, buildClockTree, mendHold, sharpenEdges } from '../timing/buffers.ts';
import { timeChip } from '../timing/sign-off.ts';
import { speedUp } from '../timing/sizing.ts';

export interface Progress {
  text: string;
  /** The cells, once they have their places. */
  placement?: Pick<Chip, 'netlist' | 'plan' | 'placed'>;
}

export interface FlowOptions {
  seed?: number;
  /** Lays the circuit out in this tile, whose pins must be its ports. */
  tile?: Tile;
  report?: (progress: Progress) => void;
}

/** Thrown if the circuit does not fit the tile that it was given. */
export class TooCrowded extends InputError {}

/** The sites that are left free for the placer to work with, as a share of the cells'. */
const SLACK = 0.025;
/** How the room for each cell grows when routing fails, by the share of clashes left, and how often that is tried. */
const GROWTH = { least: 1.12, perClash: 1.5, most: 1.7 };
const ATTEMPTS = 14;
/** The share of that room which goes with the cells. The rest stays free, or wide cells could not be seated near their places. */
const PADDING = 0.5;
/** Annealing moves for each cell, and the least and most in all. */
const MOVES = { each: 900, least: 400_000, most: 10_000_000 };
/** The first temperature, in nm of wire. */
const HEAT = 3500;
/** Global placement from the drawing, and again once buffers are in. */
const SKETCH: Effort = { rounds: 20, firstHold: 0.05 };
const REFINE: Effort = { rounds: 10, firstHold: 0.3 };
/** In ns. It covers what routing may change. */
const HOLD_MARGIN = 0.1;

/** One run of the flow from mapped cells to checked geometry. */
class Flow {
  private readonly netlist: Netlist;
  private readonly library: Library;
  private readonly random: Random;
  private readonly tile?: Tile;
  private readonly report: (progress: Progress) => void;
  private aspect = 1;
  /** How many times its own width each cell gets. */
  private roominess = 1;

  constructor(netlist: Netlist, library: Library, { seed = 1, tile, report = () => {} }: FlowOptions) {
    [this.netlist, this.library, this.random, this.tile, this.report] = [
      netlist,
      library,
      new Random(seed),
      tile,
      report,
    ];
  }

  private plan(sites: number): Floorplan {
    return this.tile ? planTile(sites, this.tile) : planDie(Math.ceil(sites), this.aspect);
  }

  /** Places the drawing roughly, in cores of a few shapes, and keeps the one with the least wire and room. */
  sketch(): void {
    const { gates } = this.netlist;
    const drawn = gates.map(({ x, y }): XY => [x, y]);
    const [x0, y0, x1, y1] = boundsOf(drawn.flat());
    const tries = (this.tile ? [1] : aspectsToTry(this.netlist, (x1 - x0 + 1) / (y1 - y0 + 1) || 1)).map((aspect) => {
      gates.forEach((gate, i) => ([gate.x, gate.y] = drawn[i]));
      this.aspect = aspect;
      const plan = this.plan(sitesOf(gates));
      foldInto(gates, plan.core);
      const length = placeGlobally(this.netlist, plan, SKETCH);
      const cost = length * roomNeeded(this.netlist, plan, length);
      return { aspect, cost, places: gates.map(({ x, y }): XY => [x, y]) };
    });
    const best = tries.reduce((a, b) => (b.cost < a.cost ? b : a));
    gates.forEach((gate, i) => ([gate.x, gate.y] = best.places[i]));
    this.aspect = best.aspect;
  }

  strengthen(): void {
    const { netlist, library } = this;
    buildClockTree(netlist, library);
    bufferFanOuts(netlist, library);
    sharpenEdges(netlist, library);
    speedUp(netlist, library);
    mendHold(netlist, library, HOLD_MARGIN);
  }

  /** Places the strengthened circuit roughly, and guesses the room that its wires and ports need. */
  refine(): void {
    const plan = this.plan(sitesOf(this.netlist.gates));
    this.roominess = roomNeeded(this.netlist, plan, placeGlobally(this.netlist, plan, REFINE));
  }

  private place(): Pick<Chip, 'plan' | 'placed'> {
    const { netlist, tile, roominess } = this;
    let owed = 0;
    const widths = netlist.gates.map(({ cell }) => {
      owed += cell.sites * (roominess - 1) * PADDING;
      const spare = Math.min(Math.floor(owed), Math.max(0, WIDEST_CELL - cell.sites));
      owed -= spare;
      return cell.sites + spare;
    });
    for (let sites = Math.max(1, sitesOf(netlist.gates)) * roominess * (1 + SLACK); ; sites *= 1 + SLACK / 2) {
      if (tile && sites > tileSites(tile))
        throw new TooCrowded(`the cells and their wires do not fit a ${tile.name} tile`);
      const plan = this.plan(sites);
      placeGlobally(netlist, plan);
      const rough = legalise(netlist.gates, widths, plan);
      if (!rough) continue;
      const moves =
        widths.length > 0
          ? clamp(MOVES.each * widths.length, Math.min(MOVES.least, 20_000 * widths.length), MOVES.most)
          : 0;
      const seats = anneal(netlist, plan, widths, rough, { moves, heat: HEAT }, this.random);
      return { plan, placed: seats.map((seat, gate): Placed => ({ ...seat, macro: netlist.gates[gate].cell })) };
    }
  }

  /** Makes room after a jam: in height if the wires across were short of tracks, and otherwise in width. */
  loosen({ left, across }: Jam): void {
    const growth = clamp(1 + GROWTH.perClash * left, GROWTH.least, GROWTH.most);
    this.roominess *= growth;
    this.aspect *= growth ** clamp(2 - 4 * across, -1, 1);
    placeGlobally(this.netlist, this.plan(sitesOf(this.netlist.gates) * this.roominess), REFINE);
  }

  layOut(): Omit<Chip, 'label' | 'parts' | 'library'> | Jam {
    const { netlist, library, report } = this;
    report({ text: `Placing ${counted(netlist.gates.length, 'cell')}` });
    const { plan, placed: gates } = this.place();
    const placed = [...gates, ...tapsAndFill(gates, plan, library)];
    report({ text: 'Routing', placement: { netlist, plan, placed } });
    const { grid, jobs } = routingJobs(netlist, plan, gates);
    const routing = route(grid, jobs, this.random, (round, shared) =>
      report({ text: `Routing: round ${round}, ${counted(shared, 'clash', 'clashes')} left` }),
    );
    if (!('trees' in routing)) return routing;
    const wires = netsOf(netlist).map(({ port }, net) =>
      wireOf(jobs[net], routing.trees[net], grid, plan, port && plan.tile?.pins.get(port.name)),
    );
    const history = {
      spread: netlist.gates.map(({ x, y }): XY => [x, y]),
      rounds: routing.rounds,
      cured: routing.cured,
    };
    return { netlist, plan, placed, wires, timing: timeChip(netlist, library.driver, wires), history };
  }
}

/** Maps, places, routes, times and checks a circuit. Throws InputError if it cannot be made. */
export function makeChip(logic: DrawnLogic, library: Library, options: FlowOptions = {}): Chip {
  if (logic.netlist.outputs.length === 0)
    throw new InputError(`${logic.label} has no output, so a chip of it would be empty`);
  options.report?.({ text: 'Mapping to cells' });
  const { netlist, stateNets } = mapToCells(logic, library);
  const flow = new Flow(netlist, library, options);
  options.report?.({ text: 'Sketching' });
  flow.sketch();
  options.report?.({ text: 'Adding buffers and sizing gates' });
  flow.strengthen();
  flow.refine();
  let trouble = 'its wires could not be routed';
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const laid = flow.layOut();
    if ('left' in laid) {
      flow.loosen(laid);
      continue;
    }
    options.report?.({ text: 'Checking' });
    const wrong = checkLogic(logic, netlist, stateNets);
    if (wrong) throw new Error(`the cells do not compute ${wrong} as it is drawn`);
    const [fault] = checkGeometry(laid);
    const holds = (laid.timing.clock?.holdSlack ?? 0) >= 0;
    const { name, libertyHead, driver } = library;
    if (!fault && holds)
      return { ...laid, label: logic.label, parts: logic.parts, library: { name, libertyHead, driver } };
    trouble = fault?.message ?? 'a flip-flop misses its hold time';
    if (!holds) mendHold(netlist, library, HOLD_MARGIN * (attempt + 1));
  }
  throw new InputError(`no sound layout of ${logic.label} was found: ${trouble}`);
}
