import type { Cell } from '../../escher/model/design.ts';
import type { Counterexample } from '../../escher/simulate/counterexample.ts';
import { lanesOf } from '../../escher/simulate/lanes.ts';
import { setExportOptions } from '../export/options.ts';
import { currentDesign, useDocument } from '../store/document.ts';
import { setCall, useView } from '../store/view.ts';
import { showError } from '../ui/index.ts';
import { resetControls, runOf, useControls } from './controls.ts';
import { inspectionPool } from './use-simulation.ts';

/** Puts the inputs that fail a test on the layout, and then finds the smallest instance that is to blame. */
export function showCounterexample(cell: Cell, { args, ticks, ports, wordWidth }: Counterexample): void {
  const run = runOf(lanesOf(ports, new Int32Array(), 'in'), ticks);
  const call = { cell: cell.id, args };
  resetControls(cell.id, run);
  setExportOptions({ wordWidth });
  setCall(call);
  const setup = { design: currentDesign(), call, wordWidth };
  inspectionPool.start('culprit', { setup, ticks }).result.then((culprit) => {
    if (useControls.getState().inputs === run.inputs) useControls.setState({ culprit });
  }, showError);
}

// The blame was for one call of one design.
const acquit = (): void => useControls.setState({ culprit: undefined });
useDocument.subscribe((now, before) => now.design !== before.design && acquit());
useView.subscribe((now, before) => now.call !== before.call && acquit());
