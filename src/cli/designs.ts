import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inFile, InputError, quote } from '../common/errors.ts';
import type { TextFile } from '../common/text.ts';
import { checkedLayout } from '../escher/check/checked-layout.ts';
import type { Layout } from '../escher/layout/layout.ts';
import { designAbout, parseCall, splitCall, topName } from '../escher/model/call.ts';
import { readDesign } from '../escher/model/design-file.ts';
import type { Call, Design } from '../escher/model/design.ts';
import { outputsOf, UsageError, type Invocation } from './command.ts';
import { isSameFile, readTextFile } from './files.ts';

/** The example that is about the cell or, failing that, the first that has it. */
export function exampleWith(name: string, otherwise?: Design): Design {
  // The built command lies in dist/cli. A path that is not a literal keeps the bundler's hands off it.
  const folder = join(fileURLToPath(import.meta.url), '..', '..', '..', 'public', 'examples');
  const files = readdirSync(folder).filter((file) => file.endsWith('.escher.json'));
  // Those that the index lists come first, so that a new example takes over no name.
  const { search } = JSON.parse(readTextFile(join(folder, 'index.json')).text) as { search: string[] };
  const designs = [...new Set([...search, ...files.sort()])].map((file) =>
    readDesign(readTextFile(join(folder, file))),
  );
  const found = designAbout(name, designs) ?? otherwise;
  if (found) return found;
  const tops = designs.flatMap((design) => topName(design) ?? []).sort();
  throw new InputError(`no example has a cell named ${quote(name)}; try ${tops.join(', ')}, or give --design FILE`);
}

function callOf(text: string | undefined, design: Design): Call {
  const call = text === undefined ? design.top : parseCall(text, design);
  if (!call) throw new UsageError('the design has no top cell, so name a call, such as "SORT(16)"');
  return call;
}

/** Reads a file that no -o may overwrite. `what` names it, as in "the design". */
export function readKept(path: string, what: string, options: Invocation['options']): TextFile {
  const file = readTextFile(path);
  if (outputsOf(options).some((output) => isSameFile(output, path)))
    throw new UsageError(`-o would overwrite ${what} ${path}`);
  return file;
}

export interface Unwound {
  design: Design;
  call: Call;
  layout: Layout;
}

/** Hands on a command's CALL, from --design or else from the examples. With no CALL, the design's top cell. */
export function withCall<T>(
  command: string,
  { operands, options }: Invocation,
  use: (design: Design, call: Call) => T,
): T {
  const [text, path] = [operands.at(0), options.design as string | undefined];
  if (text === undefined && path === undefined) throw new UsageError(`${command} needs a call, such as "SORT(16)"`);
  const design =
    path === undefined ? exampleWith(splitCall(text ?? '').name) : readDesign(readKept(path, 'the design', options));
  return inFile(path ?? '', () => use(design, callOf(text, design)));
}

export function unwindCall(command: string, invocation: Invocation, compact: boolean): Unwound {
  return withCall(command, invocation, (design, call) => {
    return { design, call, layout: checkedLayout(design, call, compact, invocation.warn) };
  });
}
