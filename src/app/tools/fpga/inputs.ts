import { InputError } from '../../../common/errors.ts';
import { extensionOf, type TextFile } from '../../../common/text.ts';
import { EXAMPLES as CIRCUITS } from '../../../fpga/examples.ts';
import { readPlace } from '../../../fpga/formats/place.ts';
import type { Packed } from '../../../fpga/pack.ts';
import { isNetFile } from '../../../fpga/read.ts';
import type { FpgaPool } from '../../../fpga/tasks.ts';
import type { Shown } from '../../store/unwound.ts';
import { drawnOf, exporter, packDesign } from './design.ts';
import { useFpgaResult } from './handoff.ts';
import { run, runner, useFpga, type FpgaState, type Input, type Source } from './store.ts';

/** A new circuit starts on an array of its own size, and is run at once. */
function setInput(input: Input, settings?: Partial<FpgaState>): void {
  const keepPlacement = input.placement !== undefined;
  runner.clear();
  useFpgaResult.setState({ result: undefined });
  useFpga.setState({
    input,
    keepPlacement,
    size: undefined,
    width: undefined,
    selected: [],
    ...(keepPlacement && { method: 'best' }),
    ...settings,
  });
  void run();
}

export function openPlacement(input: Input, width?: number): void {
  const { seed, effort, timingDriven, delays } = useFpga.getInitialState();
  setInput(input, width === undefined ? undefined : { width, seed, effort, timingDriven, delays });
}

/** What a link says besides its files. */
interface Given {
  name: string;
  settings: Partial<FpgaState>;
}

async function load(read: (pool: FpgaPool) => Promise<Input | undefined>, given?: Given): Promise<void> {
  const input = await runner.load(read);
  if (input) setInput({ ...input, name: given?.name ?? input.name }, given?.settings);
}

function pack(pool: FpgaPool, source: Source, remap: boolean): Promise<Packed | undefined> {
  return ('file' in source ? pool.start('read', { ...source, remap }) : pool.start('pack', { ...source, remap }))
    .result;
}

/** Gates, as an example gives them, are always worth mapping. */
async function mapped(pool: FpgaPool, name: string, source: Source): Promise<Input | undefined> {
  useFpga.setState({ opened: undefined });
  const packed = await pack(pool, source, true);
  return packed && { ...packed, name, source, remap: true };
}

export const EXAMPLES = CIRCUITS.map(({ label, build }) => ({
  label,
  open: () => void load((pool) => mapped(pool, label, { netlist: build() })),
}));

export function openDesign(shown: Shown, width = useFpga.getState().input?.words?.width): Promise<void> {
  useFpga.setState({ opened: undefined });
  return load((pool) => packDesign(pool, shown, width));
}

export function stop(): void {
  exporter.close();
  runner.stop();
}

export function setRemap({ name, words, drawn }: Input, source: Source, remap: boolean): Promise<void> {
  return load(async (pool) => {
    const packed = await pack(pool, source, remap);
    return (
      packed && {
        ...packed,
        name,
        source,
        remap,
        words,
        drawn: drawn?.owners && drawnOf(packed, drawn, drawn.owners),
      }
    );
  });
}

function isPlacement({ name, text }: TextFile): boolean {
  return extensionOf(name) === '.place' || /^[ \t]*Array size:/m.test(text.slice(0, 2000));
}

async function readInput(pool: FpgaPool, file: TextFile, top?: string): Promise<Input | undefined> {
  const packed = await pack(pool, { file, top }, false);
  return packed && { ...packed, name: file.name, source: isNetFile(file) ? undefined : { file, top } };
}

/** A circuit, a placement of the circuit that is open, or both. */
export function openFiles(files: TextFile[], top?: string, given?: Given): Promise<void> {
  return load(async (pool) => {
    const [places, circuits] = [files.filter(isPlacement), files.filter((file) => !isPlacement(file))];
    if (places.length > 1 || circuits.length > 1)
      throw new InputError('Open one circuit at a time, with at most one .place.');
    const open = useFpga.getState().input;
    if (circuits.length === 0 && !open)
      throw new InputError('a placement needs its circuit; open it with the BLIF or .net', { file: places[0].name });
    if (circuits.length > 0) useFpga.setState({ opened: { file: circuits[0], place: places.at(0), top } });
    const input = circuits.length > 0 ? await readInput(pool, circuits[0], top) : open;
    if (!input || places.length === 0) return input;
    return { ...input, placement: readPlace(places[0], input.circuit).placement, baseline: undefined };
  }, given);
}
