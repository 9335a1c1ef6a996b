import { InputError } from '../../../common/errors.ts';
import { extensionOf, textFile, type TextFile } from '../../../common/text.ts';
import type { tasks as exportTasks } from '../../../escher/export/tasks.ts';
import { EXAMPLES as CIRCUITS } from '../../../fpga/examples.ts';
import { readPlace } from '../../../fpga/formats/place.ts';
import type { Packed } from '../../../fpga/pack.ts';
import { isNetFile } from '../../../fpga/read.ts';
import type { FpgaPool } from '../../../fpga/tasks.ts';
import { useExportOptions } from '../../export/options.ts';
import type { Shown } from '../../store/unwound.ts';
import { fileStem } from '../../ui/index.ts';
import { workerPool } from '../kit/index.ts';
import { useFpgaResult } from './handoff.ts';
import { run, runner, useFpga, type Input, type Source } from './store.ts';

/** A new circuit starts on an array of its own size, and is run at once. */
export function setInput(input: Input): void {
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
  });
  void run();
}

async function load(read: (pool: FpgaPool) => Promise<Input | undefined>): Promise<void> {
  const input = await runner.load(read);
  if (input) setInput(input);
}

function pack(pool: FpgaPool, source: Source, remap: boolean): Promise<Packed | undefined> {
  return ('file' in source ? pool.start('read', { ...source, remap }) : pool.start('pack', { ...source, remap }))
    .result;
}

/** Gates, as an example or the editor gives them, are always worth mapping. */
async function mapped(pool: FpgaPool, name: string, source: Source): Promise<Input | undefined> {
  useFpga.setState({ opened: undefined });
  const packed = await pack(pool, source, true);
  return packed && { ...packed, name, source, remap: true };
}

export const EXAMPLES = CIRCUITS.map(({ label, build }) => ({
  label,
  open: () => void load((pool) => mapped(pool, label, { netlist: build() })),
}));

const exporter = workerPool<typeof exportTasks>('escher/export');

/** Export's wider words would make a first run on a design take minutes. */
const FIRST_WORD_WIDTH = 4;

function carriesWords({ layout }: Shown): boolean {
  return layout.top.node.ports.some(({ type }) => type === 'word');
}

/** The design comes as the BLIF that Export would write, so the panel and the command agree on it. */
export function openDesign(
  shown: Shown,
  width = useFpga.getState().input?.words?.width ?? FIRST_WORD_WIDTH,
): Promise<void> {
  const { design, call } = shown;
  const words = carriesWords(shown) ? { shown, width } : undefined;
  return load(async (pool) => {
    const options = { ...useExportOptions.getState(), ...(words && { wordWidth: width }) };
    const blif = await exporter.start('exportFile', { format: 'blif', design, call, compact: false, options }).result;
    if (!blif) return undefined;
    const file = textFile(`${fileStem(blif.name)}.blif`, blif.parts.join(''));
    const input = await mapped(pool, blif.name, { file });
    return input && { ...input, words };
  });
}

export function stop(): void {
  exporter.close();
  runner.stop();
}

export function setRemap({ name, words }: Input, source: Source, remap: boolean): Promise<void> {
  return load(async (pool) => {
    const packed = await pack(pool, source, remap);
    return packed && { ...packed, name, source, remap, words };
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
export function openFiles(files: TextFile[], top?: string): Promise<void> {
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
  });
}

/** Gives a panel that has never had an input something to show. */
export function openFirstExample(): void {
  const { running, error } = runner.useState.getState();
  if (!useFpga.getState().input && !running && !error) EXAMPLES[0].open();
}
