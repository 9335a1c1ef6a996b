import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { fitOrder, formatOrder } from '../../escher/inspect/growth-order.ts';
import type { UnwindRequest } from '../../escher/layout/tasks.ts';
import { LineChart } from '../scene/charts.tsx';
import type { Shown } from '../store/unwound.ts';
import { setCall } from '../store/view.ts';
import { Empty, Field, Notice, Section, Select } from '../ui/index.ts';
import { messageOf } from '../ui/toast.ts';
import { GaugeSwitches } from './GaugeSwitches.tsx';
import { GAUGES, titleOf, unlessAborted, useGauges, type Measure, type Measurements } from './measures.ts';
import { pool } from './pool.ts';

const PAUSE_MS = 300;
/** A plot stops growing once one of its points has taken this long, though not before it has enough for a fit. */
const POINT_MS = 1500;
const LEAST_POINTS = { quick: 6, slow: 4 };
/** A fit with a greater relative error than this is called rough. */
const CLOSE_FIT = 0.01;

interface Growth {
  /** By the parameter's value, in rising order. */
  points: ReadonlyMap<number, Measurements>;
  done?: boolean;
  failure?: string;
}

async function grow(
  request: UnwindRequest,
  parameter: number,
  signal: AbortSignal,
  report: (growth: Growth) => void,
): Promise<void> {
  const { call } = request;
  const points = new Map<number, Measurements>();
  const values = (await unlessAborted(pool.start('values', request), signal))?.[parameter] ?? [];
  for (const gauge of useGauges.getState()) {
    for (const [i, value] of values.entries()) {
      const start = performance.now();
      const found = await unlessAborted(
        gauge.start({ ...request, call: { ...call, args: call.args.with(parameter, value) } }),
        signal,
      );
      if (!found) return;
      report({ points: new Map(points.set(value, { ...points.get(value), ...found })) });
      const hasEnough = value >= call.args[parameter] && i + 1 >= LEAST_POINTS[gauge.offer ? 'slow' : 'quick'];
      if (hasEnough && performance.now() - start > POINT_MS) break;
    }
  }
  if (!signal.aborted) report({ points, done: true });
}

function useGrowth({ design, call, layout: { compact } }: Shown, parameter: number): Growth {
  const [growth, setGrowth] = useState<Growth>({ points: new Map() });
  // Stepping along the plotted parameter leaves the plot as it is.
  const held = `${call.cell} ${call.args.with(parameter, 0)}`;
  const gauges = useGauges();
  const currentCall = useEffectEvent(() => call);
  useEffect(() => {
    const stop = new AbortController();
    const timer = setTimeout(() => {
      grow({ design, call: currentCall(), compact }, parameter, stop.signal, setGrowth).catch((error: unknown) =>
        setGrowth(({ points }) => ({ points, done: true, failure: messageOf(error) })),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      stop.abort();
    };
  }, [design, held, compact, parameter, gauges]);
  return growth;
}

interface PlotProps extends Growth {
  measure: Measure;
  /** The parameter's name, and its present value. */
  name: string;
  value: number;
  onPick(value: number): void;
}

function Plot({ measure, points: all, name, value, onPick }: PlotProps): ReactNode {
  const points = [...all].flatMap(([n, found]) =>
    found[measure.key] === undefined ? [] : [[n, found[measure.key]] as [number, number]],
  );
  if (points.length === 0) return null;
  const fit = fitOrder(points);
  const label = titleOf(measure);
  // Values that double would crowd into one corner of a linear plot.
  const wide = points[points.length - 1][0] >= 20 * points[0][0] || (fit?.order.base ?? 1) > 1;
  return (
    <div className="growth-plot">
      <p className="growth-order" role="status" aria-label={`Growth of ${label}`}>
        {fit && (
          <>
            {fit.error > CLOSE_FIT ? 'roughly ' : 'as '}
            <strong>{formatOrder(fit.order, name)}</strong>
          </>
        )}
      </p>
      <LineChart
        xLabel={name}
        yLabel={label}
        series={[{ label, points }]}
        marked={points.find(([n]) => n === value)}
        logarithmic={wide}
        onPick={(index) => onPick(points[index][0])}
      />
    </div>
  );
}

/** Those that a switch turns on come first, where they are seen. */
const PLOTTED = GAUGES.toSorted((a, b) => Number(!a.offer) - Number(!b.offer)).flatMap(({ measures }) => measures);

function Plots({ shown, parameter, name }: { shown: Shown; parameter: number; name: string }): ReactNode {
  const { call } = shown;
  const growth = useGrowth(shown, parameter);
  const onPick = (value: number): void => setCall({ ...call, args: call.args.with(parameter, value) });
  return (
    <div className="stack" aria-busy={!growth.done}>
      {!growth.done && <p className="hint">Measuring each value; more plots and points are on their way…</p>}
      {growth.failure && <Notice tone="danger">{growth.failure}</Notice>}
      {PLOTTED.map((measure) => (
        <Plot key={measure.key} {...growth} {...{ measure, name, onPick }} value={call.args[parameter]} />
      ))}
      <p className="hint">Orders of growth are fitted to the larger values, not proved. A fit needs four points.</p>
    </div>
  );
}

export function GrowthTab({ shown }: { shown: Shown }): ReactNode {
  const params = shown.design.cells.find(({ id }) => id === shown.call.cell)?.params ?? [];
  const [chosen, setChosen] = useState(0);
  if (params.length === 0) return <Empty title="This cell has no parameter to vary" />;
  const parameter = Math.min(chosen, params.length - 1);
  return (
    <Section title={`${shown.layout.top.node.cellName} as ${params[parameter]} grows`}>
      {params.length > 1 && (
        <Field label="Parameter" inline>
          <Select<number>
            value={parameter}
            options={params.map((label, value) => ({ label, value }))}
            onChange={setChosen}
          />
        </Field>
      )}
      <GaugeSwitches />
      <Plots key={`${shown.call.cell} ${parameter}`} shown={shown} parameter={parameter} name={params[parameter]} />
    </Section>
  );
}
