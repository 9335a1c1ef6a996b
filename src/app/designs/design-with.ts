import { InputError, quote } from '../../common/errors.ts';
import { designAbout } from '../../escher/model/call.ts';
import type { Design } from '../../escher/model/design.ts';
import { EXAMPLES, fetchExample } from './examples.ts';

let examples: Promise<Design[]> | undefined;

export function allExamples(): Promise<Design[]> {
  examples ??= Promise.all(EXAMPLES.map(({ file }) => fetchExample(file)));
  // A lost connection may come back.
  examples.catch(() => (examples = undefined));
  return examples;
}

/** The open design if it has the cell, or else an example. */
export async function designWith(name: string, open: Design): Promise<Design> {
  const found = designAbout(name, [open]) ?? designAbout(name, await allExamples());
  if (!found) throw new InputError(`neither this design nor an example has a cell named ${quote(name)}`);
  return found;
}
