import { InputError } from '../../../common/errors.ts';
import type { Pool } from '../../../common/job.ts';
import { extensionOf, type TextFile } from '../../../common/text.ts';
import { isCrowded, type Chip } from '../../../thermal/chip.ts';
import type { Example } from '../../../thermal/examples.ts';
import { roleOf, type FileRole } from '../../../thermal/file-roles.ts';
import { readDie } from '../../../thermal/model/die.ts';
import { DEFAULT_SIMULATION } from '../../../thermal/simulate.ts';
import type { AnalysisRequest } from '../../../thermal/analysis.ts';
import type { ThermalTasks } from '../../../thermal/tasks.ts';
import type { Shown } from '../../store/unwound.ts';
import { packDesign } from '../fpga/design.ts';
import { useFpgaResult, type PlacedCircuit } from '../fpga/handoff.ts';
import { runner, useThermal, type Inputs } from './store.ts';

const NO_PROFILE = {
  source: 'simulated',
  files: {},
  choices: {},
  simulation: DEFAULT_SIMULATION,
  strokes: [],
} satisfies Partial<Inputs>;

export function requestOf({ chip, source, files, choices, simulation, die }: Inputs): AnalysisRequest {
  if (!chip) throw new InputError('open the circuit and its .place too');
  const { start, toggles } = chip;
  if (source === 'simulated') return { start, die, source: { kind: 'simulated', simulation, toggles } };
  if (!files.profile) throw new InputError('open the temperature profile too');
  return { start, die, source: { kind: 'files', files: { ...files, profile: files.profile }, choices } };
}

let analysesBegun = 0;

/** Analyses the inputs once `changes` are made. If that fails they are kept, for the user to complete or take back. */
export async function reanalyse(
  changes: (pool: Pool<ThermalTasks>) => Promise<Partial<Inputs>> | Partial<Inputs>,
): Promise<boolean> {
  const turn = ++analysesBegun;
  const analysed = await runner.load(async (pool) => {
    const changed = await changes(pool);
    // A load that was stopped, or gave way to a newer one, must leave the inputs alone.
    if (turn !== analysesBegun || !runner.useState.getState().running) return undefined;
    const inputs = { ...useThermal.getState().inputs, ...changed };
    useThermal.setState({ inputs });
    const analysis = await pool.start('analysis', { ...requestOf(inputs), preview: true }).result;
    return analysis && { inputs, analysis };
  });
  if (analysed) {
    const view = useThermal.getState().view === 'readings' ? 'readings' : 'profile';
    useThermal.setState({ analysed, view, step: undefined, picked: undefined });
  }
  return analysed !== undefined;
}

export function changeInputs(changes: Partial<Inputs>): void {
  void reanalyse(() => changes);
}

export function takeBackInputs(): void {
  const { analysed } = useThermal.getState();
  if (analysed) useThermal.setState({ inputs: analysed.inputs });
  runner.setError();
}

export function openExample(example: Example): Promise<boolean> {
  const { label: name, simulation } = example;
  useThermal.setState({ painting: simulation.base === 'uniform', opened: undefined });
  return reanalyse(async (pool) => {
    const chip = await pool.start('example', example).result;
    return chip ? { ...NO_PROFILE, name, chip, origin: 'example', fromFpga: undefined, simulation, die: {} } : {};
  });
}

/** A profile belongs to one circuit, unless it came ahead of its circuit. */
function withChip(chip: Chip, name: string, origin: Inputs['origin']): Partial<Inputs> {
  const old = useThermal.getState().inputs;
  const keepsProfile =
    old.source === 'files' &&
    (!old.chip || old.origin === 'example' || old.chip.start.circuit.name === chip.start.circuit.name);
  return { ...(keepsProfile ? {} : NO_PROFILE), chip, name, origin, fromFpga: undefined };
}

function withFpgaResult(result: PlacedCircuit): Partial<Inputs> {
  const { name, circuit, placement } = result;
  useThermal.setState({ opened: undefined });
  return { ...withChip({ start: { circuit, placement } }, name, 'fpga'), fromFpga: result };
}

/** The FPGA tool takes the smallest array, where nothing can move. Only a measured profile binds us to that one. */
export function openFpgaResult(result: PlacedCircuit): void {
  void reanalyse(async (pool) => {
    const inputs = withFpgaResult(result);
    if (inputs.source !== 'simulated' || !isCrowded(result)) return inputs;
    return { ...inputs, chip: await pool.start('load', { circuit: inputs.chip! }).result };
  });
}

/** Places the design in the editor, with room to spare. A simulated profile stays as it is set if the design is only taken afresh. */
export function openDesign(shown: Shown): Promise<boolean> {
  const { fromFpga, simulation } = useThermal.getState().inputs;
  return reanalyse(async (pool) => {
    const input = await packDesign(pool, shown, fromFpga?.drawn?.wordWidth);
    const placement = input && (await pool.start('placeLoosely', input.circuit).result);
    if (!placement) return {};
    const { name, circuit, drawn } = input;
    return {
      ...withFpgaResult({ name, circuit, drawn, placement }),
      ...NO_PROFILE,
      ...(fromFpga?.drawn && { simulation }),
    };
  });
}

function byRole(files: TextFile[]): Map<FileRole, TextFile> {
  const roles = new Map<FileRole, TextFile>();
  for (const file of files) {
    const kind = roleOf(file);
    const rival = roles.get(kind);
    if (rival) throw new InputError(`${rival.name} and ${file.name} both look like a ${kind} file; open one of them`);
    roles.set(kind, file);
  }
  return roles;
}

/** A .place that came ahead of its circuit. */
let earlyPlace: TextFile | undefined;

async function chipFrom(pool: Pool<ThermalTasks>, roles: Map<FileRole, TextFile>): Promise<Partial<Inputs>> {
  const { inputs } = useThermal.getState();
  const circuitFile = roles.get('circuit');
  const place = roles.get('place') ?? (circuitFile && earlyPlace);
  if (!circuitFile && !place) {
    // A profile that is dropped on the FPGA panel is meant for the circuit on show there.
    const { result } = useFpgaResult.getState();
    return result && !inputs.chip ? withFpgaResult(result) : {};
  }
  const circuit = circuitFile ?? (inputs.origin === 'example' ? undefined : inputs.chip);
  earlyPlace = circuit ? undefined : place;
  if (!circuit) throw new InputError('open the .net or BLIF file of this placement too', { file: place?.name });
  const opened = circuitFile ? { file: circuitFile } : useThermal.getState().opened;
  useThermal.setState({ opened: opened && { ...opened, place } });
  const chip = await pool.start('load', { circuit, place }).result;
  return chip ? withChip(chip, circuitFile?.name ?? inputs.name ?? chip.start.circuit.name, 'files') : {};
}

export function chooseTop(file: TextFile, place?: TextFile, top?: string): Promise<boolean> {
  useThermal.setState({ opened: { file, place, top } });
  return reanalyse(async (pool) => {
    const chip = await pool.start('load', { circuit: file, place, top }).result;
    return chip ? withChip(chip, file.name, 'files') : {};
  });
}

/** Companions may come before their profile or after it. A floorplan also serves the next profile of its format. */
function profileFrom(roles: Map<FileRole, TextFile>, old: Inputs['files']): Partial<Inputs> {
  const [profile, floorplan, calibration] = (['profile', 'floorplan', 'calibration'] as const).map((kind) =>
    roles.get(kind),
  );
  if (!profile && !floorplan && !calibration) return {};
  const isAlike = profile && old.profile && extensionOf(profile.name) === extensionOf(old.profile.name);
  const kept = profile && old.profile ? { floorplan: isAlike ? old.floorplan : undefined } : old;
  const files = {
    ...kept,
    ...(profile && { profile }),
    ...(floorplan && { floorplan }),
    ...(calibration && { calibration }),
  };
  return { source: 'files', files, ...(profile && { choices: {} }) };
}

export async function openFiles(files: TextFile[]): Promise<void> {
  await reanalyse(async (pool) => {
    const roles = byRole(files);
    const dieFile = roles.get('die');
    const die = dieFile && { die: readDie(dieFile) };
    const chip = await chipFrom(pool, roles);
    return { ...chip, ...die, ...profileFrom(roles, chip.files ?? useThermal.getState().inputs.files) };
  });
}
