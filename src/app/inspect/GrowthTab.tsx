import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import type { GrowthPoint } from '../../escher/inspect/tasks.ts';
import type { Shown } from '../store/unwound.ts';
import { setCall } from '../store/view.ts';
import { LineChart } from '../scene/charts.tsx';
import { Empty, Field, Notice, Section, Select, Table } from '../ui/index.ts';
import { messageOf } from '../ui/toast.ts';
import { pool } from './pool.ts';

const PAUSE_MS = 300;
const MEASURES = [
  ['area', 'Area'],
  ['wireLength', 'Wire length'],
  ['cells', 'Cells'],
] as const;

interface Growth {
  points: GrowthPoint[];
  done?: boolean;
  failure?: string;
}

function useGrowth({ design, call, layout: { compact } }: Shown, parameter: number): Growth {
  const [growth, setGrowth] = useState<Growth>({ points: [] });
  // Stepping along the plotted parameter leaves the plot as it is.
  const held = `${call.cell} ${call.args.with(parameter, 0)}`;
  const currentCall = useEffectEvent(() => call);
  useEffect(() => {
    let cancel: (() => void) | undefined;
    const timer = setTimeout(() => {
      let points: GrowthPoint[] = [];
      const running = pool.start('growth', { design, call: currentCall(), compact, parameter }, (point) =>
        setGrowth({ points: (points = [...points, point]) }),
      );
      cancel = running.cancel;
      running.result.then(
        (count) => count !== undefined && setGrowth({ points, done: true }),
        (error) => setGrowth({ points, done: true, failure: messageOf(error) }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      cancel?.();
    };
  }, [design, held, compact, parameter]);
  return growth;
}

/** The exponent k in "grows as n to the k", from the last point and one at about half its value. */
function exponentText(points: GrowthPoint[], key: (typeof MEASURES)[number][0]): string {
  const last = points.at(-1);
  const earlier = points.findLast(({ value }) => last && value > 0 && value <= last.value / 2);
  if (!last || !earlier || earlier[key] === 0) return '';
  return (Math.log(last[key] / earlier[key]) / Math.log(last.value / earlier.value)).toFixed(2);
}

function Plots({ shown, parameter, name }: { shown: Shown; parameter: number; name: string }): ReactNode {
  const { call, figures } = shown;
  const { points, done, failure } = useGrowth(shown, parameter);
  // Values that double would crowd into one corner of a linear plot.
  const wide = points.length > 0 && points[points.length - 1].value >= 50 * points[0].value;
  const pick = (index: number): void => setCall({ ...call, args: call.args.with(parameter, points[index].value) });
  return (
    <div className="stack" aria-busy={!done}>
      {failure && <Notice tone="danger">{failure}</Notice>}
      {MEASURES.map(([key, label]) => (
        <LineChart
          key={key}
          xLabel={name}
          yLabel={label}
          series={[{ label, points: points.map((point) => [point.value, point[key]]) }]}
          marked={[call.args[parameter], figures[key]]}
          logarithmic={wide}
          onPick={pick}
        />
      ))}
      {done ? (
        <Table
          label="Growth at the largest values"
          heads={['At the largest values', `as ${name} to the`]}
          rows={MEASURES.map(([key, label]) => [label, exponentText(points, key)])}
        />
      ) : (
        <p className="hint">Unwinding each value…</p>
      )}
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
      <Plots key={`${shown.call.cell} ${parameter}`} shown={shown} parameter={parameter} name={params[parameter]} />
    </Section>
  );
}
