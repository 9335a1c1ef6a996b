import { InputError } from '../common/errors.ts';
import { clamp } from '../common/maths/clamp.ts';
import { Random } from '../common/random.ts';
import { countLogicBlocks } from '../fpga/circuit.ts';
import type { Toggles } from './activity.ts';
import { dot, occupancy, statistics, type Field, type PlacedCircuit } from './grid.ts';
import { Conduction, networkOf, type Network } from './model/conduction.ts';
import { defaultDie, type Die } from './model/die.ts';
import { fitPackage } from './model/fit-die.ts';
import { totalPower, type Power } from './model/power.ts';
import { PowerRecovery } from './model/recover.ts';
import { coarsened, Sensors } from './model/sensors.ts';
import { readProfile, type Profile, type ProfileChoices, type ProfileFiles } from './profile/profile.ts';
import { celsiusOf, upsideDown, type Readings } from './profile/reading.ts';
import { readSensorGrid, simulatedPower, type Simulation } from './simulate.ts';

export type ProfileSource =
  | { kind: 'files'; files: ProfileFiles; choices?: ProfileChoices }
  | { kind: 'simulated'; simulation: Simulation; toggles?: Toggles };

export interface AnalysisRequest {
  /** The placement that the profile was taken with. */
  start: PlacedCircuit;
  source: ProfileSource;
  die?: Partial<Die>;
  /** Leaves out `errors`, which only a run needs. */
  preview?: boolean;
}

/** All that is known of a chip before any block moves. Plain data. */
export interface Analysis {
  start: PlacedCircuit;
  /** No finer than the array. */
  profile: Readings;
  /** How the file was read; absent for a simulated profile. */
  reading?: Omit<Profile, keyof Readings>;
  /** Whether the profile would suit the placement much better the other way up. */
  looksUpsideDown: boolean;
  die: Die;
  /** The fields of `die` that the user did not give. */
  assumed: (keyof Die)[];
  network: Network;
  power: Power;
  /** The model's map of the start, in °C. */
  before: Field;
  misfit: number;
  unexplained: boolean;
  /** Samples of how `power.moving` may be wrong. */
  errors: Field[];
}

/** Fewer samples are drawn on large arrays, where each takes long. */
const ERROR_SAMPLES = { most: 12, least: 3, work: 10_000_000 };
/** Heat that correlates this well with where the blocks are, and this much better than upside down, tells the top. */
const TELLING_CORRELATION = { least: 0.5, lead: 0.25 };

function correlation(first: Float64Array, second: Float64Array): number {
  const [a, b] = [first, second].map((values) => {
    const { mean } = statistics(values);
    return values.map((value) => value - mean);
  });
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b) + 1e-12);
}

/** Chips are warm where their blocks are, which often shows which way up a profile is. */
function likelyWayUp(profile: Readings, model: Conduction, occupied: Field): 'as read' | 'flipped' | undefined {
  const warmth = model.localRise(occupied);
  const [asRead, flipped] = [profile.readings, profile.readings.map(upsideDown)].map((zones) =>
    correlation(celsiusOf(profile), new Sensors(zones, profile.averaged, model.network).read(warmth)),
  );
  if (Math.max(asRead, flipped) < TELLING_CORRELATION.least || Math.abs(asRead - flipped) < TELLING_CORRELATION.lead)
    return undefined;
  return asRead > flipped ? 'as read' : 'flipped';
}

function acquire({ start, source, die: given = {} }: AnalysisRequest): Pick<Analysis, 'profile' | 'reading' | 'die'> {
  const size = start.placement.architecture;
  if (source.kind === 'simulated') {
    const die = { ...defaultDie(size), ...given };
    const power = simulatedPower(start, source.simulation, source.toggles);
    return {
      die,
      profile: coarsened(readSensorGrid(new Conduction(networkOf(die, size)), power, source.simulation), size),
    };
  }
  const { readings, averaged, ...reading } = readProfile(
    source.files,
    { ...size, tilePitch: given.tilePitch },
    source.choices,
  );
  const profile = coarsened({ readings, averaged }, size);
  const measured = statistics(celsiusOf(profile));
  const die = fitPackage({ ...defaultDie(size, reading.dieArea), ...given }, given, size, measured);
  if (measured.mean <= die.ambient) {
    const reason = `the readings average ${measured.mean.toFixed(1)} °C, which is not above the ambient of ${die.ambient} °C`;
    throw new InputError(reason, { file: reading.name });
  }
  return { profile, reading, die };
}

/** Reads or simulates a profile, and recovers the power behind it. */
export function analyseChip(request: AnalysisRequest): Analysis {
  const { start, die: given = {}, preview } = request;
  if (start.placement.architecture.layers > 1)
    throw new InputError('the thermal model covers one layer, and this placement is stacked');
  if (countLogicBlocks(start.circuit) === 0)
    throw new InputError('the circuit has no logic blocks, so nothing can be cooled');
  const { profile, reading, die } = acquire(request);
  const model = new Conduction(networkOf(die, start.placement.architecture));
  const occupied = occupancy(start);
  const wayUp = reading?.topRow.by === 'assumed' ? likelyWayUp(profile, model, occupied) : undefined;
  const recovery = new PowerRecovery(model, profile, occupied);
  const { power, misfit, unexplained } = recovery;
  const samples = preview ? 0 : clamp(ERROR_SAMPLES.work / model.work, ERROR_SAMPLES.least, ERROR_SAMPLES.most);
  const random = new Random(1);
  return {
    start,
    profile,
    reading: reading && wayUp === 'as read' ? { ...reading, topRow: { ...reading.topRow, by: 'detected' } } : reading,
    looksUpsideDown: wayUp === 'flipped',
    die,
    assumed: (Object.keys(die) as (keyof Die)[]).filter((key) => given[key] === undefined),
    network: model.network,
    power,
    before: model.temperatures(totalPower(power)),
    misfit,
    unexplained,
    errors: Array.from({ length: samples }, () => recovery.sampleError(random)),
  };
}
