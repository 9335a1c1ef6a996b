import { InputError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { TooLarge, type DrawnFamily, type DrawnLogic } from '../../common/logic/drawn-logic.ts';
import { bisect } from '../../common/maths/bisect.ts';
import { mapToCells } from '../map/map.ts';
import type { Tile } from '../model/floorplan.ts';
import type { Library } from '../model/library.ts';
import { sitesOf } from '../model/netlist.ts';
import { ROW, SITE } from '../model/process.ts';
import { tileSites } from '../place/plan.ts';
import { BYTE, TILES } from './tiles.ts';
import { pinsSuffice, portBits } from './wrap.ts';

/** The share of a tile's sites that mapped cells may take. The rest is for buffers, the clock tree and routing. */
const USABLE = 0.75;

const areaText = (sites: number): string => `${formatNumber((sites * SITE * ROW) / 1e6)} µm²`;

/** The tiles that have room for a circuit, or why none has. */
export function tilesFor(logic: DrawnLogic, library: Library): Tile[] | string {
  const [inputs, outputs] = [portBits(logic, 'in').length, portBits(logic, 'out').length];
  if (!pinsSuffice(inputs, outputs)) {
    return (
      `it needs ${inputs + outputs} pins (${inputs} in, ${outputs} out), and a tile has ${3 * BYTE}: ` +
      `${BYTE} in, ${BYTE} out and ${BYTE} that go either way`
    );
  }
  const largest = TILES.at(-1)!;
  const room = `the largest tile that Escher fills, ${largest.name}, takes ${areaText(USABLE * tileSites(largest))} of cells`;
  const { gates } = mapToCells(logic, library).netlist;
  const tiles = TILES.filter((tile) => sitesOf(gates) <= USABLE * tileSites(tile));
  return tiles.length > 0
    ? tiles
    : `its ${counted(gates.length, 'cell')} cover ${areaText(sitesOf(gates))}, and ${room}`;
}

/** Powers of two go first, as many cells take nothing else. `fits` has no answer for a size that the cell does not take. */
function largestBelow(limit: number, fits: (size: number) => boolean | undefined): number | undefined {
  let best: number | undefined;
  for (let size = 0; size < limit; size = Math.max(1, 2 * size)) {
    const answer = fits(size);
    if (answer === false) break;
    if (answer) best = size;
  }
  return best && bisect(best + 1, Math.min(2 * best, limit), (size) => !fits(size)) - 1;
}

/** Says which smaller calls fit: with each argument lowered by itself, with all lowered together, or with narrower words. */
export function smallerThatFit({ args, wordWidth, at }: DrawnFamily, library: Library): string {
  function fits(sizes: number[], width: number): boolean | undefined {
    try {
      return typeof tilesFor(at(sizes, width), library) !== 'string';
    } catch (error) {
      if (error instanceof InputError) return error instanceof TooLarge ? false : undefined;
      throw error;
    }
  }
  function lower(limit: number, argsAt: (size: number) => number[]): string[] {
    const size = largestBelow(limit, (each) => fits(argsAt(each), wordWidth));
    return !size ? [] : [at(argsAt(size), wordWidth).label];
  }
  const calls = new Set([
    ...args.flatMap((arg, i) => lower(arg, (size) => args.with(i, size))),
    ...(args.length > 1 ? lower(Math.max(...args), (size) => args.map((arg) => Math.min(arg, size))) : []),
  ]);
  const width = largestBelow(wordWidth, (each) => (each > 0 ? fits(args, each) : undefined));
  const advice = [
    ...(calls.size > 0 ? [`the largest that fits is ${[...calls].join(' or ')}`] : []),
    ...(width ? [`this size fits with words of ${counted(width, 'bit')}`] : []),
  ];
  return advice.join(', and ') || 'no smaller size fits by itself; try a smaller size with narrower words';
}
