import { inFile, InputError } from '../../common/errors.ts';
import { checkFileSize, decodeFile, extensionOf } from '../../common/text.ts';
import { isBuffer, isInverter, missingCell, type Cell, type Library, type Macro, type Pin } from '../model/library.ts';
import { LAYERS, ROW, SITE, SUPPLIES, SUPPLY_PINS, WIDEST_CELL, type LayerName } from '../model/process.ts';
import { findAccesses, largestPiece } from './access.ts';
import { isGds, readGds, shapesOf } from './read-gds.ts';
import { readLef, type LefMacro } from './read-lef.ts';
import { readLiberty, type Behaviour, type Liberty } from './read-liberty.ts';

export interface CellFile {
  name: string;
  bytes: Uint8Array;
}

interface Sources {
  layouts: Map<string, Uint8Array>;
  macros: Map<string, LefMacro>;
  liberty?: Liberty;
  /** The names of further Liberty files, which are not read. */
  unread: string[];
}

/** For a pin whose gate area the LEF leaves out: the least that the process can make, in nm². */
const LEAST_GATE_AREA = 420 * 150;
/**
 * Cells for power gating, probing, delaying and clocks, whose functions look like those of plain gates; and those that
 * the sky130A kit keeps out of its own flow, for faults against the design rules.
 */
const PASSED_OVER = /__(lpflow|probe|macro|dly|clk|bufbuf|bufinv|xn?or3_|buf_16)|_0$/;

function kindOf({ name, bytes }: CellFile): 'gds' | 'lef' | 'lib' | undefined {
  const extension = extensionOf(name);
  if (isGds(bytes) || extension === '.gds') return 'gds';
  if (extension === '.lef' || extension === '.tlef') return 'lef';
  return extension === '.lib' || extension === '.liberty' ? 'lib' : undefined;
}

function readSources(files: readonly CellFile[]): Sources {
  const sources: Sources = { layouts: new Map(), macros: new Map(), unread: [] };
  for (const file of files) {
    inFile(file.name, () => {
      const kind = kindOf(file);
      checkFileSize(file.name, file.bytes.length);
      if (!kind) throw new InputError('cells come as .gds, .lef and .lib files');
      if (kind === 'gds') return readGds(file.bytes).forEach((layout, name) => sources.layouts.set(name, layout));
      if (kind === 'lib' && sources.liberty) return sources.unread.push(file.name);
      const { text } = decodeFile(file.name, file.bytes);
      if (kind === 'lef') readLef(text).forEach((macro, name) => sources.macros.set(name, macro));
      else sources.liberty = readLiberty(text);
    });
  }
  const lacking = [
    sources.layouts.size === 0 && 'their layouts (a .gds file)',
    sources.macros.size === 0 && 'their pins (a .lef file with macros)',
    !sources.liberty && 'their timing (a .lib file)',
  ].filter(Boolean);
  if (lacking.length > 0) throw new InputError(`the cells lack ${lacking.join(' and ')}`);
  return sources;
}

function macroOf(name: string, { layouts, macros }: Sources, layers: LayerName[]): Macro {
  const [lef, gds] = [macros.get(name), layouts.get(name)];
  if (!lef || !gds) throw new InputError(`it is in no ${lef ? '.gds' : '.lef'} file`);
  const [width, height] = lef.size;
  if (height !== ROW || width <= 0 || width % SITE !== 0) {
    throw new InputError(`it is ${width} by ${height} nm, and a site of the high-density library is ${SITE} by ${ROW}`);
  }
  const supply = SUPPLIES.find((pin) => !lef.pins.has(pin));
  if (supply) throw new InputError(`its LEF has no pin ${supply}`);
  const shapes = shapesOf(gds);
  const bare = layers.find((layer) => shapes[layer].length === 0);
  if (bare) throw new InputError(`its layout has no layer ${bare} (${LAYERS[bare].join('/')})`);
  if (shapes.via.length > 0) throw new InputError('it has wires above met1');
  return { name, sites: width / SITE, shapes, gds };
}

function pinOf(name: string, { pins }: LefMacro, capacitance: Pin['capacitance'] = [0, 0]): Pin {
  const lef = pins.get(name);
  if (!lef) throw new InputError(`its LEF has no pin ${name}`);
  const layer = lef.boxes.has('met1') ? 'met1' : 'li1';
  const boxes = largestPiece(lef.boxes.get(layer) ?? []);
  if (boxes.length === 0) throw new InputError(`its pin ${name} has no shape on the layer li1 or met1`);
  return { name, layer, boxes, accesses: [], capacitance, gateArea: lef.gateArea || LEAST_GATE_AREA };
}

/** Undefined for a whole cell that does not suit the rows or the routing grid: a large library has others. */
function cellOf(behaviour: Behaviour, sources: Sources): Cell | undefined {
  const layers: LayerName[] = ['nwell', 'poly', 'licon', 'li1', 'mcon', 'met1'];
  // A tie may be two resistors.
  const macro = macroOf(behaviour.name, sources, behaviour.inputs.length > 0 ? [...layers, 'diff'] : layers);
  const lef = sources.macros.get(behaviour.name)!;
  const inputs = behaviour.inputs.map(({ name, capacitance }) => pinOf(name, lef, capacitance));
  const [output, ...spareOutputs] = [behaviour.output, ...behaviour.spareOutputs].map((name) => pinOf(name, lef));
  return macro.sites > WIDEST_CELL || findAccesses([...inputs, output], macro)
    ? undefined
    : { ...behaviour, ...macro, inputs, output, spareOutputs };
}

/** Taps and fill have no pins but the supplies, and are known by their names. */
function fillerNames({ macros }: Sources, kind: RegExp): string[] {
  const isPlain = ({ pins }: LefMacro): boolean => [...pins.keys()].every((pin) => pin in SUPPLY_PINS);
  return [...macros].filter(([name, lef]) => kind.test(name) && isPlain(lef)).map(([name]) => name);
}

/** Joins the layouts, pins and timing of a library's cells. Only the first Liberty file counts. */
export function loadLibrary(files: readonly CellFile[]): Library {
  const sources = readSources(files);
  const warnings = new Set<string>();
  function attempt<T extends Macro>(name: string, make: () => T | undefined): T[] {
    try {
      return [make() ?? []].flat() as T[];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.add(`the cell ${name} is left out: ${error.reason}`);
      return [];
    }
  }
  const narrowestFirst = <T extends Macro>(macros: T[]): T[] => macros.sort((a, b) => a.sites - b.sites);

  const first = sources.liberty!;
  for (const name of sources.unread)
    warnings.add(`the timing of ${name} is not used: that of ${first.name} came first`);
  const behaviours = first.behaviours.filter(({ name }) => !PASSED_OVER.test(name));
  const cells = narrowestFirst(behaviours.flatMap((each) => attempt(each.name, () => cellOf(each, sources))));
  const fillers = (kind: RegExp, layers: LayerName[]): Macro[] =>
    narrowestFirst(fillerNames(sources, kind).flatMap((name) => attempt(name, () => macroOf(name, sources, layers))));
  // SkyWater's other taps leave a well to be joined from outside.
  const [tap] = fillers(/__tapvpwrvgnd_/, ['nwell', 'tap', 'li1', 'met1']);
  // The kit's files also hold another maker's fill, which has diffusion of its own.
  const isKin = ({ name }: Macro): boolean => name.split('__')[0] === tap?.name.split('__')[0];
  const fills = fillers(/__fill_\d/, ['nwell', 'met1']).filter(isKin);
  const gates = cells.filter(({ checks }) => !checks);
  const inverters = gates.filter(isInverter);
  const driver = inverters.find(({ name }) => name.endsWith('__inv_2')) ?? inverters[0];

  const need = (present: unknown, what: string, hint: RegExp): void => {
    if (!present) throw missingCell([...warnings], what, hint);
  };
  need(driver, 'inverter, such as inv_2', /inv/);
  need(gates.some(isBuffer), 'buffer, such as buf_2', /buf/);
  need(tap?.sites === 1, 'tap of one site, tapvpwrvgnd_1', /tap/);
  need(fills[0]?.sites === 1, 'fill of one site, fill_1', /fill/);
  const flipFlops = cells.filter(({ checks }) => checks);
  return { name: first.name, libertyHead: first.head, gates, flipFlops, fills, tap, driver, warnings: [...warnings] };
}
