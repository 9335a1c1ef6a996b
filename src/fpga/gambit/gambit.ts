import { InputError } from '../../common/errors.ts';
import { Random } from '../../common/random.ts';
import type { Architecture } from '../architecture.ts';
import { isRouted, type Circuit } from '../circuit.ts';
import { MAX_PARTITIONS, MAX_PARTS_PER_SIDE } from '../limits.ts';
import { incidence } from '../place/lists.ts';
import { emptyPlacement } from '../placement.ts';
import { problemOf, type Problem } from '../route/router.ts';
import type { RoutedChip } from '../routing.ts';
import { BaseCases } from './base-case.ts';
import { placeBaseCase } from './base-placement.ts';
import { countColours, type Colouring } from './colouring.ts';
import { Conflicts } from './conflicts.ts';
import { holdingsOf, type Level } from './level.ts';
import { partition, type Design } from './partition.ts';
import { Grid, isBaseCase, middleOf, type Region } from './region.ts';
import { assignTerminals } from './terminals.ts';
import { chooseThumbnails } from './thumbnails.ts';
import { inducedRouting } from './trees.ts';

export interface GambitOptions {
  /** A region is cut into p columns and q rows. */
  p: number;
  q: number;
  colouring: Colouring;
  /** Leave all colouring to the end, which is Spiffy. */
  spiffy: boolean;
}

export const DEFAULT_GAMBIT: GambitOptions = { p: 3, q: 3, colouring: 'interference', spiffy: false };

export interface GambitInput {
  circuit: Circuit;
  architecture: Architecture;
  options: GambitOptions;
  seed: number;
  /** Stop saving colours once there are this few. */
  width?: number;
}

export type GambitProgress = { level: Level } | { layout: RoutedChip };

/** The paper recolours after every region. On large chips that is thinned out to about so many times a level. */
const RECOLOURINGS_PER_LEVEL = 16;

function checkGrid({ p, q }: GambitOptions): void {
  const fits = (parts: number): boolean => Number.isInteger(parts) && parts >= 2 && parts <= MAX_PARTS_PER_SIDE;
  if (fits(p) && fits(q) && p * q <= MAX_PARTITIONS) return;
  throw new InputError(
    `a ${p} x ${q} grid is outside the limits: 2 to ${MAX_PARTS_PER_SIDE} a side, ${MAX_PARTITIONS} partitions`,
  );
}

class Gambit {
  private readonly input: GambitInput;
  private readonly problem: Problem;
  private readonly design: Design;
  private readonly conflicts: Conflicts;
  private readonly random: Random;
  regions: Region[];

  constructor(input: GambitInput) {
    const { circuit, architecture, seed } = input;
    const { nx, ny, layers } = architecture;
    this.input = input;
    this.problem = problemOf(circuit, architecture);
    this.design = { circuit, architecture, netsOf: incidence(circuit).netsOf };
    this.conflicts = new Conflicts(circuit.nets.length, this.problem.fabric.size);
    this.random = new Random(seed);
    this.regions = [{ low: [0, 0, -1], high: [nx, ny, layers - 1], blocks: [...circuit.blocks.keys()], terminals: [] }];
  }

  private split(region: Region, record: Pick<Level, 'thumbnails' | 'terminals'>): Region[] {
    const { design, conflicts } = this;
    const { p, q, spiffy } = this.input.options;
    const grid = new Grid(region, p, q, this.problem.fabric);
    const { lattice, cells } = grid;
    const crossings = lattice.edges.map((_, edge) => grid.crossings(edge));
    const cellsOf = partition(region.blocks, grid, design, this.random);
    const thumbnails = chooseThumbnails(cellsOf, lattice, crossings, conflicts, !spiffy);
    for (const terminal of assignTerminals(thumbnails, grid, crossings, conflicts, design))
      record.terminals.push(terminal);
    if (!spiffy) conflicts.mend(thumbnails.map(({ net }) => net));
    for (const { net, edges } of thumbnails) {
      for (const { from, to } of edges.map((edge) => lattice.edges[edge])) {
        record.thumbnails.push({ net, from: middleOf(cells[from]), to: middleOf(cells[to]) });
      }
    }
    return cells.filter(({ blocks, terminals }) => blocks.length + terminals.length > 0);
  }

  /** Splits every region that is not yet a base case. */
  descend(depth: number): Level {
    const { conflicts } = this;
    const { colouring, spiffy } = this.input.options;
    const record: Pick<Level, 'thumbnails' | 'terminals'> = { thumbnails: [], terminals: [] };
    const open = this.regions.filter((region) => !isBaseCase(region));
    const period = Math.ceil(open.length / RECOLOURINGS_PER_LEVEL);
    const children = open.flatMap((region, i) => {
      const cells = this.split(region, record);
      if (!spiffy && (open.length - 1 - i) % period === 0) conflicts.recolour(colouring);
      return cells;
    });
    this.regions = [...this.regions.filter(isBaseCase), ...children];
    const partitions = this.regions.map(({ low, high, blocks }) => ({ low, high, blocks }));
    return { depth, partitions, ...record, holdings: holdingsOf(conflicts), colours: conflicts.colours.slice() };
  }

  finish(report: (progress: GambitProgress) => void): RoutedChip {
    const { problem, conflicts } = this;
    const { circuit, architecture, options, width = 1 } = this.input;
    const placement = emptyPlacement(architecture, circuit.blocks.length);
    for (const region of this.regions) placeBaseCase(region, placement, this.design);
    const baseCases = new BaseCases(problem, placement, conflicts);
    baseCases.route(this.regions);
    if (!options.spiffy) conflicts.mend([...circuit.nets.keys()].filter((net) => isRouted(circuit.nets[net])));
    for (;;) {
      conflicts.recolour(options.colouring);
      const layout = { placement, routing: inducedRouting(problem, placement, conflicts, baseCases.sides), excess: 0 };
      report({ layout });
      if (options.spiffy || countColours(conflicts.colours) <= width || !baseCases.dropColour(this.random))
        return layout;
    }
  }
}

/** Karro and Cohoon's simultaneous placement and detailed routing. Every net keeps to one track. */
export function gambit(input: GambitInput, report: (progress: GambitProgress) => void): RoutedChip {
  checkGrid(input.options);
  const run = new Gambit(input);
  for (let depth = 1; !run.regions.every(isBaseCase); depth++) report({ level: run.descend(depth) });
  return run.finish(report);
}
