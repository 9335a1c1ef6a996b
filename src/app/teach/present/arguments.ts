import { useState } from 'react';
import type { Shown } from '../../store/unwound.ts';
import { setCall, useView } from '../../store/view.ts';
import { useWorkingValues } from '../../unwinding/use-working-values.ts';

export interface Arguments {
  /** Those that have another value that works. */
  params: { name: string; value: number }[];
  /** To the next value that works: of one of `params`, or else of the one that was stepped last. */
  step(by: 1 | -1, param?: number): void;
}

export function useArguments({ design, call: shown }: Pick<Shown, 'design' | 'call'>): Arguments {
  const call = useView((view) => view.call) ?? shown;
  const working = useWorkingValues(call);
  const [latest, setLatest] = useState(0);
  const names = design.cells.find(({ id }) => id === call.cell)?.params ?? [];
  const free = [...names.keys()].filter((i) => working[i]?.some((value) => value !== call.args[i]));
  return {
    params: free.map((i) => ({ name: names[i], value: call.args[i] })),
    step(by, param = latest) {
      const i = free[param];
      const values = working[i] ?? [];
      const next = by > 0 ? values.find((one) => one > call.args[i]) : values.findLast((one) => one < call.args[i]);
      setLatest(param);
      if (next !== undefined) setCall({ ...call, args: call.args.with(i, next) });
    },
  };
}
