// What the tools' links have in common.
import * as z from 'zod/mini';
import { InputError } from '../../../common/errors.ts';

export const sharedFile = z.object({ name: z.string(), text: z.string() });
export const sharedSeed = z.int().check(z.gte(0), z.lte(2 ** 32 - 1));

export const between = (least: number, most: number): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(least), z.lte(most));
export const wholeBetween = (least: number, most: number): z.ZodMiniType<number> =>
  z.int().check(z.gte(least), z.lte(most));

export function readShared<T>(schema: z.ZodMiniType<T>, state: unknown): T {
  const { data, error } = schema.safeParse(state);
  if (error)
    throw new InputError(`the tool's input in this view cannot be read, at "${error.issues[0].path.join('.')}"`);
  return data;
}
