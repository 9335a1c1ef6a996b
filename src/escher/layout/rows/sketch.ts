import { SeparationProblem } from '../place/separation.ts';
import { pinX, type Netlist } from './netlist.ts';
import { keepPattern, type Pattern } from './pattern.ts';
import { FIRST_CELL, RIGHT, type Habits, type Sketch, type Spot } from './rows.ts';

// The cost of one column: of wire, of wire that runs against the lean, and of width.
const WIRE = 2;
const AGAINST_LEAN = 4;
const WIDTH = 1;

/** Costs `weight` for each column of the span of some spots. Returns the variables at its ends. */
export function addSpan(problem: SeparationProblem, spots: Spot[], weight: number): [number, number] {
  const [low, high] = [problem.addVariable(), problem.addVariable()];
  for (const { variable, offset } of spots) {
    problem.separate(low, variable, -offset);
    problem.separate(variable, high, offset);
  }
  problem.shorten(low, high, weight);
  return [low, high];
}

/** The same, with no variables where one arc will do. */
export function pullTogether(problem: SeparationProblem, spots: Spot[], weight: number): void {
  if (spots.length > 2) addSpan(problem, spots, weight);
  else if (spots.length === 2)
    problem.align(spots[0].variable, spots[1].variable, spots[0].offset - spots[1].offset, weight);
}

/** Makes a net's ports stay in line with its source, and its pins keep to one side of that. */
function leanFrom(problem: SeparationProblem, source: Spot, pins: Spot[], ports: Spot[], lean: number): void {
  for (const spot of [...pins, ...ports]) {
    const [a, b] = lean > 0 ? [source, spot] : [spot, source];
    problem.separate(a.variable, b.variable, a.offset - b.offset, AGAINST_LEAN);
  }
  for (const port of ports) pullTogether(problem, [source, port], 1);
}

/** Places cells and ports by wire length alone. Only the cells of one band keep clear of each other, in its order. */
export function sketchOf(
  { cells, nets, laneNets, sides }: Netlist,
  bands: number[][],
  { lean }: Habits,
  pattern: Pattern,
): Sketch {
  const firstLane = FIRST_CELL + cells.length;
  const problem = new SeparationProblem(firstLane + laneNets.length);
  const chain = (variables: number[]): void => {
    let [previous, size] = [0, 1];
    for (const variable of [...variables, RIGHT]) {
      problem.separate(previous, variable, size);
      [previous, size] = [variable, (cells[variable - FIRST_CELL]?.width ?? 0) + 1];
    }
  };
  for (const band of bands) chain(band.map((cell) => FIRST_CELL + cell));
  const ports = nets.map((): Spot[] => []);
  for (const { lanes, free } of sides[1]) {
    const variables = lanes.map((lane) => firstLane + lane);
    for (const ordered of free ? variables.map((variable) => [variable]) : [variables]) chain(ordered);
    for (const lane of lanes) ports[laneNets[lane]].push({ variable: firstLane + lane, offset: 0 });
  }
  nets.forEach((pins, net) => {
    const spots = pins.map((pin): Spot => ({ variable: FIRST_CELL + pin.cell, offset: pinX(pin, cells) }));
    pullTogether(problem, spots.concat(ports[net]), WIRE);
    const source = spots[pins.findIndex(({ drives }) => drives)] ?? ports[net][0];
    if (lean !== 0 && source) leanFrom(problem, source, spots, ports[net], lean);
  });
  keepPattern(problem, pattern, WIRE);
  problem.shorten(0, RIGHT, WIDTH);
  return sketchFrom(problem.solve({ centred: true }), cells.length);
}

export function sketchFrom(columns: Float64Array, cells: number): Sketch {
  return { cells: columns.subarray(FIRST_CELL), lanes: columns.subarray(FIRST_CELL + cells) };
}
