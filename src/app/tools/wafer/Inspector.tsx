import { RotateCw } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { formatNumber } from '../../../common/format.ts';
import { shapeCurveOf } from '../../../wafer/shape-curves.ts';
import { moveKernel, reshapeKernel } from '../../../wafer/edit.ts';
import { FORMALS } from '../../../wafer/network.ts';
import { formatExact, type Score, type Violation } from '../../../wafer/score.ts';
import type { Solution } from '../../../wafer/search.ts';
import { memoryOf, rotate, type Shape, type Site } from '../../../wafer/shape.ts';
import { Field, Figures, IconButton, Notice, NumberInput, Section, Select, Table } from '../../ui/index.ts';
import { LineChart, type Series } from '../kit/index.ts';
import { edit } from './edits.ts';
import { METHODS, runner, useWafer } from './store.ts';

const NO_KERNEL = -1;

function ScoreParts({ score, violations }: { score: Score; violations: Violation[] }): ReactNode {
  const { wdeltat, wlength, wadapter } = useWafer((state) => state.network.parameters);
  const part = (label: string, value: number, weight: number): ReactNode[] => [
    label,
    `${formatExact(value)} × ${weight}`,
    formatExact(value * weight),
  ];
  const rows = [
    part('Time, steps', score.maxTime, wdeltat),
    part('Wires, tiles', score.wirelength, wlength),
    part('Adapters', score.adapters, wadapter),
    ['Score', '', <strong key="total">{formatExact(score.total)}</strong>],
  ];
  const more = violations.length > 1 ? `, and ${formatNumber(violations.length - 1)} more` : '';
  return (
    <section className="section">
      <Table label="Score" heads={['', 'Value × weight', 'Cost']} rows={rows} />
      <Notice tone={violations.length > 0 ? 'warning' : 'good'}>
        {violations.length > 0 ? `Not legal: ${violations[0].message}${more}.` : 'Legal'}
      </Notice>
    </section>
  );
}

function ScoreHistory(): ReactNode {
  const results = runner.useState((state) => state.results);
  const series = METHODS.flatMap(({ value, label }): Series[] => {
    const outcome = results.get(value);
    if (!outcome) return [];
    const { history, score } = outcome.value;
    const points = history.map(({ seconds, total }) => [seconds, total] as const);
    return [{ label, stepped: true, points: [...points, [outcome.seconds, score.total]] }];
  });
  if (series.length === 0) return null;
  return (
    <Section title="During the search">
      <LineChart xLabel="Seconds" yLabel="Score" series={series} />
    </Section>
  );
}

function reshape(kernel: number, shape: Shape): void {
  edit((placement) => reshapeKernel(useWafer.getState().network, placement, kernel, shape));
}

function Shapes({ kernel, shape, maxTime }: { kernel: number; shape: Shape; maxTime: number }): ReactNode {
  const { network, target = maxTime } = useWafer();
  const shapes = useMemo(() => {
    const { width, height } = network.parameters;
    const curve = shapeCurveOf(network.kernels[kernel], target, network.parameters);
    return curve.shapes.filter(({ dx, dy }) => dx <= width && dy <= height);
  }, [network, kernel, target]);
  return (
    <>
      {shapes.length > 0 ? (
        <LineChart
          xLabel="Width, tiles"
          yLabel="Height, tiles"
          series={[{ label: 'Optimal shapes', points: shapes.map(({ dx, dy }) => [dx, dy]) }]}
          marked={[shape.dx, shape.dy]}
          onPick={(point) => reshape(kernel, shapes[point])}
        />
      ) : (
        <Notice>No shape on this fabric is that fast.</Notice>
      )}
      <Field label="Target time" inline hint="Each point is an optimal shape within this time. Click one to use it.">
        <NumberInput min={0} value={target} onCommit={(time) => useWafer.setState({ target: time })} />
      </Field>
    </>
  );
}

function Arguments({ kernel, site }: { kernel: number; site: Site }): ReactNode {
  const network = useWafer((state) => state.network);
  const { kind, formals } = network.kernels[kernel];
  const { h, w, c, k, dx, dy, rotated, time } = site.shape;
  const figures = [
    { label: 'h, w', value: `${h}, ${w}`, about: "Into how many parts the image's height and width are split." },
    { label: 'c', value: c.join(', '), about: "Into how many parts each convolution's input channels are split." },
    { label: 'k', value: k.join(', '), about: "Into how many parts each convolution's output channels are split." },
    {
      label: rotated ? 'Tiles, rotated' : 'Tiles',
      value: `${dx} × ${dy}`,
      about: 'The width and height of its rectangle.',
    },
    { label: 'Time, steps', value: formatExact(time), about: 'What it takes for one input.' },
    {
      label: 'Memory per tile',
      value: memoryOf(network.kernels[kernel], site.shape),
      about: 'What each of its tiles must hold, in the units of the memory limit.',
    },
  ];
  return (
    <>
      <p className="hint">
        {kind}: {FORMALS[kind].map((formal, i) => `${formal}\u00a0${formals[i]}`).join(', ')}
      </p>
      <Figures figures={figures} />
    </>
  );
}

function Corner({ kernel, site }: { kernel: number; site: Site }): ReactNode {
  const network = useWafer((state) => state.network);
  return (
    <div className="row wafer-corner">
      {(['x', 'y'] as const).map((axis) => (
        <Field key={axis} label={axis} inline>
          <NumberInput
            whole
            value={site[axis]}
            onCommit={(at) => edit((placement) => moveKernel(network, placement, kernel, { ...site, [axis]: at }))}
          />
        </Field>
      ))}
      <IconButton icon={RotateCw} label="Rotate the kernel" onClick={() => reshape(kernel, rotate(site.shape))} />
    </div>
  );
}

/** The score of the placement in view, and the chosen kernel. It stands beside the picture, so both follow a drag. */
export function Inspector({ solution, violations }: { solution: Solution; violations: Violation[] }): ReactNode {
  const { network, selected } = useWafer();
  const options = useMemo(
    () => [{ value: NO_KERNEL, label: 'None' }, ...network.kernels.map(({ name }, i) => ({ value: i, label: name }))],
    [network],
  );
  const choose = (kernel: number): void => useWafer.setState({ selected: kernel === NO_KERNEL ? undefined : kernel });
  const picker = <Select label="Kernel" options={options} value={selected ?? NO_KERNEL} onChange={choose} />;
  return (
    <div className="wafer-inspector" role="group" aria-label="Score and kernel">
      <ScoreParts score={solution.score} violations={violations} />
      <Section title="Kernel" actions={picker}>
        {selected === undefined ? (
          <p className="hint">Click a kernel to see its arguments and pick another shape.</p>
        ) : (
          <>
            <Arguments kernel={selected} site={solution.placement[selected]} />
            <Shapes kernel={selected} shape={solution.placement[selected].shape} maxTime={solution.score.maxTime} />
            <Corner kernel={selected} site={solution.placement[selected]} />
          </>
        )}
      </Section>
      <ScoreHistory />
    </div>
  );
}
