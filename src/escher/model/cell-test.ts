import * as z from 'zod/mini';

/** Lane values as typed, in the order of the cell's input or output lanes. */
export interface VectorTest {
  kind: 'vector';
  args: number[];
  inputs: string[];
  outputs: string[];
}

export type CellTest = VectorTest;

export const cellTestSchema: z.ZodMiniType<CellTest> = z.object({
  kind: z.literal('vector'),
  args: z.array(z.int().check(z.gte(0))),
  inputs: z.array(z.string()),
  outputs: z.array(z.string()),
});
