import type { CoolOptions } from '../../../thermal/cool.ts';
import { traceCurve } from '../../../thermal/curve.ts';
import { degrees } from '../../../thermal/describe.ts';
import type { Study } from '../../../thermal/study.ts';
import { requestOf } from './inputs.ts';
import { runner, useThermal, type Inputs } from './store.ts';

/** With the samples of error that a run needs and a preview does without. */
const fullStudies = new WeakMap<Inputs, Study>();

export function run(): void {
  const { inputs, method, budgets, teshop, teshopKeepsBudgets, effort, seed, view, picked } = useThermal.getState();
  const options: CoolOptions = {
    method,
    teshop,
    effort,
    seed,
    budgets: method === 'best' || teshopKeepsBudgets ? budgets : {},
  };
  useThermal.setState({
    view: view === 'moves' ? view : 'heat',
    step: undefined,
    picked: method === 'best' ? undefined : picked,
  });
  void runner.start(method, async (pool, report) => {
    report({ text: 'Recovering power' });
    const study = fullStudies.get(inputs) ?? (await pool.start('study', requestOf(inputs)).result);
    if (!study) return undefined;
    fullStudies.set(inputs, study);
    const cooling = await pool.start('cool', { study, options }, ({ fraction, live, best }) =>
      report({
        text: `Predicted peak ${degrees(best.after.peak)}`,
        fraction,
        preview: live,
        best: { cooling: best, curve: [] },
      }),
    ).result;
    if (!cooling || method === 'teshop') return cooling && { cooling, curve: [] };
    report({ text: 'Trying other budgets', fraction: 0, preview: false, best: { cooling, curve: [] } });
    const curve = await traceCurve(pool, study, cooling, options, (points, fraction) =>
      report({ fraction, best: { cooling, curve: points } }),
    );
    return { cooling, curve };
  });
}
