import { InputError } from '../../../common/errors.ts';
import type { TextFile } from '../../../common/text.ts';
import { EXAMPLES } from '../../../wafer/examples.ts';
import type { Fallback } from '../../../wafer/formats/kgraph.ts';
import { readPaint } from '../../../wafer/formats/paint.ts';
import { isPaint, readNetwork, TABLE_EXTENSIONS } from '../../../wafer/formats/read.ts';
import { putPlacement, run, runner, setNetwork, useWafer, type WaferState } from './store.ts';

export const EXTENSIONS = ['.kgraph', '.paint', ...TABLE_EXTENSIONS];

export const EXAMPLE_INPUTS = EXAMPLES.map(({ title, build }) => ({
  label: title,
  open() {
    setNetwork(build());
    // The paper's method is done within a second or two.
    run('poker');
  },
}));

/** A graph, a .paint for the graph that is open, or both. Nothing changes unless all of it can be read. */
export function openFiles(files: TextFile[]): void {
  const [graphs, paints] = [files.filter((file) => !isPaint(file)), files.filter(isPaint)];
  if (graphs.length > 1 || paints.length > 1) throw new InputError('Open one graph, one .paint, or one of each.');
  const open = useWafer.getState().network;
  let unset: WaferState['unset'];
  const keepOpenOnes: Fallback = (missing) => {
    unset = missing;
    return open.parameters;
  };
  const network = graphs.length > 0 ? readNetwork(graphs[0], keepOpenOnes) : open;
  const placement = paints.length > 0 ? readPaint(paints[0], network) : undefined;
  runner.setError();
  if (graphs.length > 0) setNetwork(network, unset);
  if (placement) putPlacement('file', placement);
}
