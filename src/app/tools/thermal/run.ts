import type { CoolOptions } from '../../../thermal/cool.ts';
import { coolRouted } from '../../../thermal/routed.ts';
import { traceTradeOff } from '../../../thermal/trade-off.ts';
import { degrees } from '../../../thermal/describe.ts';
import type { Analysis } from '../../../thermal/analysis.ts';
import type { Shown } from '../../store/unwound.ts';
import { openDesign, requestOf } from './inputs.ts';
import { runner, useThermal, type Inputs } from './store.ts';

/** With the samples of error that a run needs and a preview does without. */
const fullAnalyses = new WeakMap<Inputs, Analysis>();

export function run({ tradeOff: traced = true } = {}): void {
  const { inputs, method, budgets, routed, teshop, teshopKeepsBudgets, effort, seed, view, picked } =
    useThermal.getState();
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
    const analysis = fullAnalyses.get(inputs) ?? (await pool.start('analysis', requestOf(inputs)).result);
    if (!analysis) return undefined;
    fullAnalyses.set(inputs, analysis);
    const cooling = await (routed && method === 'best'
      ? coolRouted(analysis, options, pool, ({ text, fraction, live, estimated }) =>
          report({ text, fraction, preview: live, best: estimated && { cooling: estimated, tradeOff: [] } }),
        )
      : pool.start('cool', { analysis, options }, ({ fraction, live, best }) =>
          report({
            text: `Predicted peak ${degrees(best.after.peak)}`,
            fraction,
            preview: live,
            best: { cooling: best, tradeOff: [] },
          }),
        ).result);
    if (!cooling || method === 'teshop' || !traced) return cooling && { cooling, tradeOff: [] };
    report({ text: 'Trying other budgets', fraction: 0, preview: false, best: { cooling, tradeOff: [] } });
    const tradeOff = await traceTradeOff(pool, analysis, cooling, options, (points, fraction) =>
      report({ fraction, best: { cooling, tradeOff: points } }),
    );
    return { cooling, tradeOff };
  });
}

export async function coolDesign(shown: Shown): Promise<void> {
  if (await openDesign(shown)) run();
}
