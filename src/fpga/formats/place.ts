import { inFile, InputError, quote } from '../../common/errors.ts';
import { statementsOf } from '../../common/logic/blif-lines.ts';
import { asWord } from '../../common/logic/write-blif.ts';
import type { TextFile } from '../../common/text.ts';
import { checkArchitecture, describeArray, type Architecture } from '../architecture.ts';
import type { Circuit } from '../circuit.ts';
import { emptyPlacement, isOnLegalSite, siteKey, type Placement } from '../placement.ts';

/** `classic` is VPR 4. `vtr8` counts the pad ring in the array's size, and `vtr9` also has a layer column. */
export type PlaceDialect = 'classic' | 'vtr8' | 'vtr9';

const SIZE = /^Array size: (\d+) x (\d+)(?: x (\d+))? logic blocks\.?$/;
const PAD_RING = 2;

interface Row {
  line: number;
  name: string;
  numbers: number[];
}

interface Table {
  modern: boolean;
  size: Architecture;
  sizeLine: number;
  rows: Row[];
}

function readTable(text: string, circuit: Circuit): Table {
  const names = new Set(circuit.blocks.map((block) => block.name));
  let table: Table | undefined;
  let modern = false;
  for (const { line, words } of statementsOf(text)) {
    const [name, ...rest] = words;
    if (table) {
      if (rest.length < 3 || rest.length > 4 || !rest.every((word) => /^\d{1,9}$/.test(word))) {
        throw new InputError(`expected a block's name, x, y and slot, not ${quote(words.join(' '))}`, { line });
      }
      if (!names.has(name)) {
        const reason = `${quote(circuit.name)} has no block ${quote(name)}; is this the placement of another circuit?`;
        throw new InputError(reason, { line });
      }
      // One row too many is sure to repeat a block, so there is no need to read on.
      if (table.rows.push({ line, name, numbers: rest.map(Number) }) > names.size) break;
      continue;
    }
    const size = SIZE.exec(words.join(' '));
    if (size)
      table = { modern, size: { nx: +size[1], ny: +size[2], layers: +(size[3] ?? 1) }, sizeLine: line, rows: [] };
    else if (name === 'Netlist_File:') modern = true;
    else if (name !== 'Netlist') throw new InputError('expected "Array size: X x Y logic blocks"', { line });
  }
  if (!table) throw new InputError('there is no "Array size" line');
  return table;
}

/** VTR's first line is optional. Without it, pads on the stated grid's last row or column give the dialect away. */
function countsPadRing({ modern, size, rows }: Table, circuit: Circuit): boolean {
  if (modern) return true;
  const pads = new Set(circuit.blocks.filter((block) => block.kind !== 'logic').map((block) => block.name));
  return rows.some(
    ({ name, numbers: [x, y] }) =>
      pads.has(name) && x > 0 && y > 0 && x < size.nx && y < size.ny && (x === size.nx - 1 || y === size.ny - 1),
  );
}

function seatBlocks(rows: Row[], circuit: Circuit, architecture: Architecture): Placement {
  const placement = emptyPlacement(architecture, circuit.blocks.length);
  const unplaced = new Map(circuit.blocks.map((block, index) => [block.name, index]));
  const occupants = new Map<number, string>();
  for (const { line, name, numbers } of rows) {
    const block = unplaced.get(name);
    if (block === undefined) throw new InputError(`block ${quote(name)} is placed twice`, { line });
    unplaced.delete(name);
    const [x, y, slot, layer = 0] = numbers;
    [placement.x[block], placement.y[block], placement.slot[block], placement.layer[block]] = [x, y, slot, layer];
    const { kind } = circuit.blocks[block];
    const site = `(${x}, ${y}), slot ${slot}${layer > 0 ? `, layer ${layer}` : ''}`;
    if (!isOnLegalSite(placement, block, kind)) {
      const what = kind === 'logic' ? 'logic block' : 'pad';
      throw new InputError(`${what} ${quote(name)} cannot sit at ${site} of a ${describeArray(architecture)} array`, {
        line,
      });
    }
    const rival = occupants.get(siteKey(placement, block));
    if (rival !== undefined) throw new InputError(`${quote(name)} and ${quote(rival)} are both at ${site}`, { line });
    occupants.set(siteKey(placement, block), name);
  }
  const [missing] = unplaced.keys();
  if (missing === undefined) return placement;
  const others = unplaced.size > 1 ? ` (nor are ${unplaced.size - 1} more)` : '';
  throw new InputError(`block ${quote(missing)} of ${quote(circuit.name)} is not placed${others}`);
}

/** The line that names the netlist, or ''. VPR checks its names and its digest, so it must be written back. */
export function headerOf({ text }: TextFile): string {
  return /^[ \t]*(Netlist(?:_File:| file:).*)/im.exec(text)?.[1].trimEnd() ?? '';
}

/** Reads a placement of `circuit`, classic or modern, and checks that it is legal. */
export function readPlace(file: TextFile, circuit: Circuit): { placement: Placement; dialect: PlaceDialect } {
  return inFile(file.name, () => {
    const table = readTable(file.text, circuit);
    const { size, rows } = table;
    const ring = countsPadRing(table, circuit) ? PAD_RING : 0;
    const layers = ring
      ? rows.reduce((most, row) => Math.max(most, (row.numbers[3] ?? 0) + 1), size.layers)
      : size.layers;
    const architecture = { nx: size.nx - ring, ny: size.ny - ring, layers };
    checkArchitecture(architecture, table.sizeLine);
    const dialect = !ring ? 'classic' : rows.some((row) => row.numbers.length > 3) ? 'vtr9' : 'vtr8';
    return { placement: seatBlocks(rows, circuit, architecture), dialect };
  });
}

/** VPR 4 wants a lone pad in slot 0. Both slots of a tile reach the same wires, so nothing else changes. */
export function writtenSlots(placement: Placement): Int32Array {
  const taken = new Set(placement.slot.map((_, block) => siteKey(placement, block)));
  return placement.slot.map((slot, block) => (slot > 0 && !taken.has(siteKey(placement, block) - 1) ? slot - 1 : slot));
}

/** `header` is that of the file which the placement came from. */
export function writePlace(
  circuit: Circuit,
  placement: Placement,
  dialect: PlaceDialect = 'classic',
  header?: string,
): string {
  const { architecture, x, y, layer } = placement;
  const netFile = `${asWord(circuit.name)}.net`;
  const head =
    dialect === 'classic'
      ? [
          header || `Netlist file: ${netFile}   Architecture file: 4lut_sanitized.arch`,
          `Array size: ${describeArray(architecture)} logic blocks`,
        ]
      : [
          header ?? `Netlist_File: ${netFile} Netlist_ID: none`,
          `Array size: ${architecture.nx + PAD_RING} x ${architecture.ny + PAD_RING} logic blocks`,
        ];
  const layered = dialect === 'vtr9' || architecture.layers > 1;
  const slot = writtenSlots(placement);
  const rows = circuit.blocks.map(({ name }, b) =>
    [name, x[b], y[b], slot[b], ...(layered ? [layer[b]] : [])].join('\t'),
  );
  return `${[...head.filter(Boolean), '', `#block\tx\ty\tslot${layered ? '\tlayer' : ''}`, ...rows].join('\n')}\n`;
}
