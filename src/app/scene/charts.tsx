import type { ReactNode } from 'react';
import { categoryColour, resolveColour, type Colour } from '../../common/colour.ts';
import { formatNumber } from '../../common/format.ts';
import { useTokens } from '../theme/theme.ts';
import { Legends } from './Legends.tsx';

const [WIDTH, HEIGHT] = [256, 132];
const PLOT = { left: 38, right: 246, top: 20, bottom: 102 };
const BINS = 24;

type Pair = readonly [x: number, y: number];

interface Axis {
  at(value: number): number;
  ticks: number[];
}

/** Covers the values, with a few ticks at round numbers. */
function axisOf(values: readonly number[], from: number, to: number): Axis {
  let [low, high] = [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  if (!(high > low)) [low, high] = Number.isFinite(low) ? [low - 1, low + 1] : [0, 1];
  const rough = (high - low) / 4;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const step = values.every(Number.isInteger) ? Math.max(1, round) : round;
  const first = Math.ceil(low / step);
  return {
    at: (value) => from + ((value - low) / (high - low)) * (to - from),
    ticks: Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step),
  };
}

/** For positive values that span powers of ten. */
function logAxisOf(values: readonly number[], from: number, to: number): Axis {
  const { at } = axisOf(values.map(Math.log10), from, to);
  const [first, last] = [Math.ceil(Math.log10(Math.min(...values))), Math.floor(Math.log10(Math.max(...values)))];
  const step = Math.ceil((last - first + 1) / 4);
  return {
    at: (value) => at(Math.log10(value)),
    ticks: Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => 10 ** (first + i * step)),
  };
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

interface Labelled {
  label: string;
  /** By default, one for its place in the list. */
  colour?: Colour;
}

interface ChartProps {
  xLabel: string;
  yLabel: string;
}

interface AxesProps extends ChartProps {
  x: Axis;
  y: Axis;
  series: readonly Labelled[];
  /** The marks of one series, drawn in `currentColor`. */
  children(index: number): ReactNode;
}

function Axes({ x, y, xLabel, yLabel, series, children }: AxesProps): ReactNode {
  const tokens = useTokens();
  const keys = series.map(({ label, colour }, i) => ({
    label,
    colour: colour ?? (series.length > 1 ? categoryColour(i) : 'accent'),
  }));
  return (
    <div className="chart">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="group" aria-label={`${yLabel} against ${xLabel}`}>
        <text y={10}>{yLabel}</text>
        {y.ticks.map((tick) => (
          <g key={tick} transform={`translate(0 ${y.at(tick)})`}>
            <line x1={PLOT.left} x2={PLOT.right} />
            <text x={PLOT.left - 5} y={3} textAnchor="end">
              {compact.format(tick)}
            </text>
          </g>
        ))}
        {x.ticks.map((tick) => (
          <text key={tick} x={x.at(tick)} y={PLOT.bottom + 14} textAnchor="middle">
            {compact.format(tick)}
          </text>
        ))}
        <text x={(PLOT.left + PLOT.right) / 2} y={HEIGHT - 3} textAnchor="middle">
          {xLabel}
        </text>
        {keys.map(({ colour }, i) => (
          <g key={i} color={resolveColour(colour, tokens)}>
            {children(i)}
          </g>
        ))}
      </svg>
      {series.length > 1 && <Legends legends={[{ keys }]} />}
    </div>
  );
}

export interface Series extends Labelled {
  points: readonly Pair[];
  /** Each value holds until the next, as a best score does. */
  stepped?: boolean;
}

interface LineChartProps extends ChartProps {
  series: readonly Series[];
  /** A point to mark. */
  marked?: Pair;
  /** Both axes, where all values are positive: a power law is then a straight line. */
  logarithmic?: boolean;
  /** Makes each point a button. */
  onPick?(point: number, series: number): void;
}

export function LineChart({ series, marked, logarithmic, onPick, ...labels }: LineChartProps): ReactNode {
  const all = [...series.flatMap(({ points }) => points), ...(marked ? [marked] : [])];
  const cover = logarithmic && all.flat().every((value) => value > 0) ? logAxisOf : axisOf;
  const x = cover(
    all.map((point) => point[0]),
    PLOT.left,
    PLOT.right,
  );
  const y = cover(
    all.map((point) => point[1]),
    PLOT.bottom,
    PLOT.top,
  );

  function line({ points, stepped }: Series): string {
    const to = ([u, v]: Pair, i: number): string =>
      i > 0 && stepped ? `H${x.at(u)}V${y.at(v)}` : `${i > 0 ? 'L' : 'M'}${x.at(u)} ${y.at(v)}h0`;
    return points.map(to).join('');
  }

  function button([u, v]: Pair, point: number, index: number): ReactNode {
    const name = `${labels.xLabel} ${formatNumber(u)}: ${labels.yLabel} ${formatNumber(v)}`;
    const choose = (): void => onPick?.(point, index);
    return (
      <circle
        key={point}
        className="chart-point"
        cx={x.at(u)}
        cy={y.at(v)}
        r={2.5}
        role="button"
        tabIndex={0}
        aria-label={name}
        onClick={choose}
        onKeyDown={({ key }) => (key === 'Enter' || key === ' ') && choose()}
      >
        <title>{name}</title>
      </circle>
    );
  }

  return (
    <Axes {...{ x, y, series }} {...labels}>
      {(index) => (
        <>
          <path className="chart-line" d={line(series[index])} />
          {onPick && series[index].points.map((point, i) => button(point, i, index))}
          {marked && index === series.length - 1 && (
            <circle className="chart-mark" cx={x.at(marked[0])} cy={y.at(marked[1])} r={5} />
          )}
        </>
      )}
    </Axes>
  );
}

export interface Sample extends Labelled {
  values: ArrayLike<number>;
}

/** Samples over one another, in shared bins. */
export function Histogram({ series, ...labels }: ChartProps & { series: readonly Sample[] }): ReactNode {
  const samples = series.map(({ values }) => Array.from(values).filter(Number.isFinite));
  const all = samples.flat();
  const x = axisOf(all, PLOT.left, PLOT.right);
  const binWidth = (PLOT.right - PLOT.left) / BINS;
  const counts = samples.map((values) => {
    const bins = new Array<number>(BINS).fill(0);
    for (const value of values) bins[Math.min(BINS - 1, Math.floor((x.at(value) - PLOT.left) / binWidth))]++;
    return bins;
  });
  const y = axisOf([0, 1, ...counts.flat()], PLOT.bottom, PLOT.top);
  const bars = (bins: number[]): string => bins.map((count) => `V${y.at(count)}h${binWidth}`).join('');
  return (
    <Axes {...{ x, y, series }} {...labels}>
      {(index) => (
        <path className="chart-bars" d={`M${PLOT.left} ${PLOT.bottom}${bars(counts[index])}V${PLOT.bottom}`} />
      )}
    </Axes>
  );
}
