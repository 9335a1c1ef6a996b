import * as z from 'zod/mini';
import { MAX_COORDINATE, MAX_DRAWING_ELEMENTS } from '../limits.ts';

// The fields that the schemas of a design's parts are made of.

export const id = z.string().check(z.minLength(1));
export const whole = (least: number): z.ZodMiniType<number> => z.int().check(z.gte(least), z.lte(MAX_COORDINATE));
export const point = { x: whole(-MAX_COORDINATE), y: whole(-MAX_COORDINATE) };
export const size = { width: whole(1), height: whole(1) };
export const flag = z.optional(z.boolean());
export const text = z.optional(z.string());
export const list = <T>(item: z.ZodMiniType<T>): z.ZodMiniType<T[]> =>
  z.array(item).check(z.maxLength(MAX_DRAWING_ELEMENTS));
