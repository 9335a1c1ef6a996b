import type { CSSProperties, ReactNode } from 'react';
import { instanceKey } from '../../../escher/inspect/copies.ts';
import { valueAt } from '../../../escher/inspect/recorder.ts';
import { formatValue, isKnown, real, TOLERANCE, type Value } from '../../../escher/simulate/value.ts';
import type { LanePort, NestingNode } from '../../../escher/unwind/nesting-node.ts';
import { LABEL_DECIMALS } from '../../../escher/waves/buses.ts';
import type { Values } from '../use-values.ts';
import { toggleFollow } from '../watch.ts';

const MOST_BARS = 4096;
const MOST_GAPPED_BARS = 96;

const isPlotted = ({ type, lanes }: LanePort): boolean => type !== 'bit' && lanes > 1 && lanes <= MOST_BARS;
const nodesOf = ({ layout, chain = [] }: Values): NestingNode[] => [layout.top, ...chain].map(({ node }) => node);

/** The depth of the instance on show, or of the nearest above it, that has buses of words or complex numbers. */
export function plottedLevel(values: Values): number | undefined {
  const level = nodesOf(values).findLastIndex(({ ports }) => ports.some(isPlotted));
  return level < 0 ? undefined : level;
}

interface Bus {
  port: LanePort;
  nets: number[];
  /** Whether the heights are magnitudes, since some lane has an imaginary part. */
  magnitudes: boolean;
  /** NaN where there is no value. */
  heights: number[];
}

function busOf(port: LanePort, nets: number[], valueOf: (net: number) => Value): Bus {
  const lanes = nets.map(valueOf);
  const magnitudes = lanes.some(({ im }) => Math.abs(im) > TOLERANCE);
  const heights = lanes.map((value) =>
    !isKnown(value) ? NaN : magnitudes ? Math.hypot(value.re, value.im) : value.re,
  );
  return { port, nets, magnitudes, heights };
}

function rangeOf(buses: Bus[]): [number, number] {
  const known = buses.flatMap(({ heights }) => heights.filter(Number.isFinite));
  const [least, most] = [known.reduce((a, b) => Math.min(a, b), 0), known.reduce((a, b) => Math.max(a, b), 0)];
  return [least, most - least > TOLERANCE ? most : 1];
}

function Plot({ bus, range: [least, most], values }: { bus: Bus; range: [number, number]; values: Values }): ReactNode {
  const { port, nets, magnitudes, heights } = bus;
  const percent = (length: number): string => `${(100 * length) / (most - least)}%`;
  const texts = heights.map((height) => formatValue(real(height), 1));
  const characters = texts.reduce((longest, { length }) => Math.max(longest, length), 0) * nets.length;
  const style = { flexGrow: nets.length, '--characters': characters } as CSSProperties;
  const span = [least, most].map((end) => formatValue(real(end), LABEL_DECIMALS)).join(' to ');
  return (
    <div className="bar-plot" style={style} role="group" aria-label={`Bars of ${port.name}`}>
      <p>
        <strong>{port.name}</strong> {port.dir === 'in' ? 'in' : 'out'} · {magnitudes && 'magnitudes, '} {span}
      </p>
      <div className="bars" data-dense={nets.length > MOST_GAPPED_BARS}>
        {nets.map((net, lane) => {
          const [height, name] = [heights[lane] || 0, `${port.name}[${lane}]`];
          const label = `${name} = ${values.colouring?.label(net) ?? 'yet to arrive'}`;
          const box = { bottom: percent(Math.min(0, height) - least), height: percent(Math.abs(height)) };
          return (
            <button
              key={lane}
              type="button"
              tabIndex={-1}
              aria-label={label}
              title={`${label}: click to light ${port.dir === 'in' ? 'where it goes' : 'what decided it'}`}
              onClick={() =>
                toggleFollow(
                  values.layout,
                  net,
                  port.dir === 'in' ? 'forward' : 'back',
                  values.chain?.length ? undefined : name,
                )
              }
            >
              <i style={{ ...box, background: values.colouring?.portColour(net) }}>
                {nets.length <= MOST_GAPPED_BARS && !Number.isNaN(heights[lane]) && <span>{texts[lane]}</span>}
              </i>
            </button>
          );
        })}
      </div>
    </div>
  );
}

/** The buses of words and complex numbers that go into an instance and come out of it. */
export function Bars({ values }: { values: Values }): ReactNode {
  const { simulation, colouring, chain = [] } = values;
  const level = plottedLevel(values) ?? 0;
  const node = nodesOf(values)[level];
  const current = chain.slice(0, level).every((instance, i) => instanceKey(instance) === simulation?.instance.path[i]);
  if (!simulation || !colouring || !current) return <div className="dock-body" />;
  const valueOf = (net: number): Value => valueAt(simulation.nets, colouring.label(net) === undefined ? -1 : net);
  const buses = (['in', 'out'] as const).flatMap((dir) =>
    node.ports
      .filter((port) => port.dir === dir && isPlotted(port))
      .map((port) =>
        busOf(
          port,
          [...simulation.instance.ports[level].subarray(port.firstLane, port.firstLane + port.lanes)],
          valueOf,
        ),
      ),
  );
  // Words share a scale, so that a value keeps its height as it moves. A transform's gain would flatten its input.
  const words = buses.filter(({ port }) => port.type === 'word');
  return (
    <div className="dock-body bar-plots">
      <strong className="dock-title">{node.label}</strong>
      {buses.map((bus, i) => (
        <Plot key={i} bus={bus} range={rangeOf(words.includes(bus) ? words : [bus])} values={values} />
      ))}
    </div>
  );
}
