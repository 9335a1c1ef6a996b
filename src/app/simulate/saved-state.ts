import * as z from 'zod/mini';
import { InputError } from '../../common/errors.ts';
import { MAX_WORD_WIDTH } from '../../escher/limits.ts';
import { PRESETS } from '../../escher/waves/presets.ts';
import { useExportOptions } from '../export/options.ts';
import { useView } from '../store/view.ts';
import { resetControls, useControls, type Inputs } from './controls.ts';

const count = z.int().check(z.gte(0));
/** A lane's name, and the two parts of its value. An unknown value is null. */
const inputs = z.array(z.tuple([z.string(), z.nullable(z.number()), z.nullable(z.number())]));
const MOST_TICKS = 2000;

const schema = z.object({
  preset: z.enum(PRESETS),
  seed: count,
  since: count,
  ticks: z.array(inputs).check(z.minLength(1), z.maxLength(MOST_TICKS + 1)),
  cursor: z.optional(count),
  stage: z.optional(count),
  radix: z.enum(['binary', 'decimal', 'hex']),
  wordWidth: z.int().check(z.gte(1), z.lte(MAX_WORD_WIDTH)),
});

/** The inputs, the tick and the stage, for a link or a lesson. */
export function saveState(): z.infer<typeof schema> {
  const { preset, seed, since, past, inputs: latest, cursor, stage, radix } = useControls.getState();
  return {
    ...{ preset, seed, since, cursor, radix },
    ticks: [...past, latest].map((tick) => [...tick].map(([name, { re, im }]) => [name, re, im])),
    stage: stage < Infinity ? stage : undefined,
    wordWidth: useExportOptions.getState().wordWidth,
  };
}

export function restoreState(state: unknown): void {
  const { data } = schema.safeParse(state);
  const { call } = useView.getState();
  if (!data) throw new InputError('the inputs that were kept with this view cannot be read');
  const { ticks, cursor, stage = Infinity, wordWidth, ...pattern } = data;
  const all = ticks.map(
    (tick): Inputs => new Map(tick.map(([name, re, im]) => [name, { re: re ?? NaN, im: im ?? NaN }])),
  );
  const past = all.slice(0, -1);
  const shown = cursor !== undefined && cursor < past.length ? cursor : undefined;
  // For this visit only: a link does not change what its reader prefers.
  useExportOptions.setState({ wordWidth });
  if (call) resetControls(call.cell, { ...pattern, past, inputs: all[past.length], cursor: shown, stage });
}
