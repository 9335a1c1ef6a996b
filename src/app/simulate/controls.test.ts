import { expect, test } from 'vitest';
import type { CellId } from '../../escher/model/design.ts';
import { real } from '../../escher/simulate/value.ts';
import { goToTick, resetControls, useControls } from './controls.ts';

test('going to a tick runs on to one that lies ahead, and keeps the run on the way back', () => {
  const from = (start: number) => (tick: number) => new Map([['d', real(start + tick)]]);
  const run = () => useControls.getState().past.map((inputs) => inputs.get('d')?.re);
  resetControls('SHIFT' as CellId);
  goToTick(3, from(0));
  expect([run(), useControls.getState().cursor]).toEqual([[0, 1, 2], undefined]);
  goToTick(1, from(10));
  expect([run(), useControls.getState().cursor]).toEqual([[0, 1, 2], 1]);
  goToTick(5, from(20));
  expect([run(), useControls.getState().cursor]).toEqual([[0, 1, 2, 23, 24], undefined]);
});
