import type { XY } from '../../common/geometry/bounds.ts';
import { onDie, type Floorplan, type Placed } from '../model/floorplan.ts';
import { innerMetal, type Pin } from '../model/library.ts';
import { netsOf, type Netlist, type Sink } from '../model/netlist.ts';
import { powerShapes } from '../model/power.ts';
import { METALS, SITE, TRACK, TRACKS_IN_ROW } from '../model/process.ts';
import { Grid, NO_NEXT, NO_PAD, NO_WIRE } from './grid.ts';

/** A node of met1 from which a pin can be reached. */
export interface Door {
  node: number;
  /** The middle of the contact, unless the cell has its own. */
  contact?: XY;
  /** A second node, which the pad of a contact off the grid covers. */
  spill?: number;
}

export interface Terminal {
  /** Absent for the driver. */
  sink?: Sink;
  doors: Door[];
  /** In nm². */
  gateArea: number;
}

/** One net to route. */
export interface Job {
  net: number;
  terminals: Terminal[];
  /** The node of its port, if that is fixed. */
  port?: number | 'edge';
}

const MET4 = METALS.length - 1;

function doorsOf(grid: Grid, plan: Floorplan, { macro, row, site, mirrored }: Placed, { accesses }: Pin): Door[] {
  const [xSign, ySign] = [mirrored ? -1 : 1, row % 2 ? -1 : 1];
  return accesses.map(({ column, track, contact, reach }) => {
    const node = grid.node(
      0,
      (plan.core[0] - plan.grid.x) / SITE + site + (mirrored ? macro.sites - 1 - column : column),
      (plan.core[1] - plan.grid.y) / TRACK + row * TRACKS_IN_ROW + (row % 2 ? TRACKS_IN_ROW - 1 - track : track),
    );
    const [x, y] = grid.pointOf(node);
    return {
      node,
      contact: contact && [x + xSign * contact[0], y + ySign * contact[1]],
      spill: reach ? node + xSign * reach : undefined,
    };
  });
}

function avoidFixedShapes(grid: Grid, plan: Floorplan, placed: readonly Placed[]): void {
  for (const { layer, box } of powerShapes(plan)) {
    const metal = METALS.findIndex(({ name }) => name === layer);
    if (metal >= 0) grid.avoid(metal, box);
  }
  for (const cell of placed) {
    for (const box of innerMetal(cell.macro)) grid.avoid(0, onDie(plan, cell, box));
  }
  for (const box of plan.tile?.pins.values() ?? []) grid.avoid(MET4, box);
}

/** Lays the grid over a placement, and lists what each net must join. `placed` is in step with the gates. */
export function routingJobs(netlist: Netlist, plan: Floorplan, placed: readonly Placed[]): { grid: Grid; jobs: Job[] } {
  const grid = new Grid(plan);
  avoidFixedShapes(grid, plan, placed);
  const jobs = netsOf(netlist).map(({ driver, sinks, port }, net): Job => {
    const terminal = (gate: number, pin: Pin, sink?: Sink): Terminal => ({
      sink,
      doors: doorsOf(grid, plan, placed[gate], pin),
      gateArea: sink ? pin.gateArea : 0,
    });
    const terminals = sinks.map((sink) => terminal(sink.gate, netlist.gates[sink.gate].cell.inputs[sink.pin], sink));
    if (driver >= 0) terminals.unshift(terminal(driver, netlist.gates[driver].cell.output));
    for (const { doors } of terminals) {
      for (const { node, contact, spill } of doors) {
        if (!contact || doors.length === 1) grid.open(node, net, NO_WIRE | NO_PAD);
        if (spill !== undefined) grid.open(spill, net, 0);
      }
    }
    if (!port || !plan.tile) return { net, terminals, port: port && 'edge' };
    const node = grid.nodeIn(MET4, plan.tile.pins.get(port.name)!);
    grid.open(node, net, NO_WIRE);
    grid.open(node - grid.step[MET4], net, NO_WIRE | NO_PAD | NO_NEXT);
    return { net, terminals, port: node };
  });
  return { grid, jobs };
}
