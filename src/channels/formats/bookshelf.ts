import { InputError, listNames, quote } from '../../common/errors.ts';
import { boundsOf, type XY } from '../../common/geometry/bounds.ts';
import type { TextFile } from '../../common/text.ts';
import { readNets, readPositions } from './bookshelf-files.ts';
import type { ListedModule, ListedPin, Orientation, Position } from './bookshelf-files.ts';
import { boundsOfModules, boxModule } from '../floorplan.ts';
import type { Floorplan, Module, Pin } from '../floorplan.ts';
import { tidy } from '../spacing.ts';

const TURNS: Record<Orientation, (x: number, y: number) => XY> = {
  N: (x, y) => [x, y],
  S: (x, y) => [-x, -y],
  E: (x, y) => [y, -x],
  W: (x, y) => [-y, x],
  FN: (x, y) => [-x, y],
  FS: (x, y) => [x, -y],
  FE: (x, y) => [-y, -x],
  FW: (x, y) => [y, x],
};

/** DIMS is the size as placed, so it wins over the orientation where the two disagree. */
function placeBlock(name: string, block: ListedModule | undefined, { at, dims, orientation, line }: Position): Module {
  if (block?.kind !== 'hard') {
    if (!dims) throw line.fault(`${quote(name)} is a soft block, so it needs DIMS = (width, height)`);
    return boxModule(name, [at[0], at[1], tidy(at[0] + dims[0]), tidy(at[1] + dims[1])]);
  }
  const turned = block.points.flatMap((x, i) => (i % 2 ? [] : TURNS[orientation](x, block.points[i + 1])));
  const box = boundsOf(turned);
  const points = turned.map((value, i) => {
    const [axis, offset] = [i % 2, value - box[i % 2]];
    return tidy(at[axis] + (dims && offset ? (offset * dims[axis]) / (box[axis + 2] - box[axis]) : offset));
  });
  return { name, points };
}

function moduleNames(pl: TextFile, positions: Map<string, Position>, blocks?: Map<string, ListedModule>): string[] {
  const file = pl.name;
  if (!blocks) {
    const sized = [...positions].filter(([, { dims }]) => dims?.every(Boolean)).map(([name]) => name);
    if (sized.length === 0)
      throw new InputError('this placement has no sizes; give its .blocks file too, or its .nodes', { file });
    return sized;
  }
  for (const [name, { line }] of positions) {
    if (!blocks.has(name))
      throw line.fault(`${quote(name)} is not in the .blocks file, or the .nodes; are they of the same circuit?`);
  }
  const names = [...blocks].filter(([, { kind }]) => kind !== 'terminal').map(([name]) => name);
  const missing = names.filter((name) => !positions.has(name));
  if (missing.length > 0)
    throw new InputError(`the floorplan is unplaced: no position for ${listNames(missing)}`, { file });
  if (names.length === 0) throw new InputError('the floorplan has no blocks', { file });
  return names;
}

/** No file gives a die, so the boundary is the box around the blocks. Terminals become pads of the nets. */
export function readBookshelf(pl: TextFile, blocks?: Map<string, ListedModule>, netsFile?: TextFile): Floorplan {
  const positions = readPositions(pl);
  const names = moduleNames(pl, positions, blocks);
  const modules = names.map((name) => placeBlock(name, blocks?.get(name), positions.get(name) as Position));
  const indices = new Map(names.map((name, index) => [name, index]));

  function placePin({ offset, relative, line }: ListedPin): Pin {
    const [name] = line.words;
    const [position, module] = [positions.get(name), indices.get(name)];
    if (!position) throw line.fault(`${quote(name)} has no position in the .pl file`);
    if (module === undefined) return { at: position.at };
    if (!offset) return { module };
    const [x, y] = TURNS[position.orientation](...offset);
    const [x0, y0, x1, y1] = relative ? [0, 0, 100, 100] : boundsOf(modules[module].points);
    return { module, offset: [x / (x1 - x0 || 1), y / (y1 - y0 || 1)] };
  }

  const nets = netsFile ? readNets(netsFile).map(({ name, pins }) => ({ name, pins: pins.map(placePin) })) : [];
  return { boundary: boundsOfModules(modules), modules, nets };
}
