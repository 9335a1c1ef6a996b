import { X } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { clamp } from '../../../common/maths/clamp.ts';
import { real, type Value } from '../../../escher/simulate/value.ts';
import { formatLanes, type Radix } from '../../../escher/waves/buses.ts';
import type { Signal } from '../../../escher/waves/signals.ts';
import { IconButton } from '../../ui/index.ts';
import { showTick, useControls, type Probe } from '../controls.ts';
import { recordedSignals } from '../files.ts';
import type { Values } from '../use-values.ts';

const ROW = 24;
const [HIGH, LOW, MIDDLE] = [4, ROW - 4, ROW / 2];
/** The slant where a bus changes. */
const SLANT = 3;
const CHARACTER = 6.4;
const TICK_WIDTH = { least: 24, most: 140 };
const COMPLEX_CHARACTERS = 11;
const MOST_ROWS = 64;

/** A stretch of ticks over which a signal keeps one value. */
interface Stretch {
  from: number;
  to: number;
  text: string;
}

function stretchesOf(texts: readonly string[], first: number): Stretch[] {
  const stretches: Stretch[] = [];
  texts.forEach((text, tick) => {
    const last = stretches.at(-1);
    if (last?.text === text) last.to++;
    else stretches.push({ from: first + tick, to: first + tick + 1, text });
  });
  return stretches;
}

function BitWave({ stretches, unit }: { stretches: Stretch[]; unit: number }): ReactNode {
  const level = (text: string): number => (text === '1' ? HIGH : text === '0' ? LOW : MIDDLE);
  const steps = stretches.map(({ to, text }) => `V${level(text)}H${to * unit}`).join('');
  return (
    <>
      <path className="wave-fill" d={`M${stretches[0].from * unit} ${LOW}${steps}V${LOW}z`} />
      <path className="wave-line" d={`M${stretches[0].from * unit} ${level(stretches[0].text)}${steps}`} />
    </>
  );
}

function BusWave({ stretches, unit }: { stretches: Stretch[]; unit: number }): ReactNode {
  const outline = stretches.map(({ from, to }) => {
    const [left, right] = [from * unit, to * unit];
    return `M${left} ${MIDDLE}L${left + SLANT} ${HIGH}H${right - SLANT}L${right} ${MIDDLE}L${right - SLANT} ${LOW}H${left + SLANT}z`;
  });
  return (
    <>
      <path className="wave-line wave-bus" d={outline.join('')} />
      {stretches.map(({ from, to, text }) => {
        const room = Math.floor(((to - from) * unit - 2 * SLANT) / CHARACTER);
        return (
          <text key={from} x={from * unit + SLANT + 2} y={MIDDLE + 4}>
            {text.length > room ? `${text.slice(0, room - 1)}…` : text}
          </text>
        );
      })}
    </>
  );
}

function Name({ signal: { name, probe }, value }: { signal: Signal & { probe?: Probe }; value: string }): ReactNode {
  const remove = (): void =>
    useControls.setState(({ probes }) => ({ probes: probes.filter((other) => other !== probe) }));
  return (
    <div className="wave-name" role="group" aria-label={`Waveform of ${name}`}>
      <span className="truncate grow" title={name}>
        {name}
      </span>
      {probe && <IconButton icon={X} label={`Remove the probe ${probe.name}`} onClick={remove} />}
      <strong className="truncate" title={value}>
        {value}
      </strong>
    </div>
  );
}

/** The width of a tick that has room for the longest value that any signal takes. */
function tickWidth(signals: readonly Signal[], history: readonly Value[][], radix: Radix): number {
  const lengths = signals.map(({ type, lanes }) => {
    if (type === 'complex') return COMPLEX_CHARACTERS;
    const largest = type === 'bit' ? 1 : history.reduce((most, row) => Math.max(most, row[lanes[0]].re || 0), 0);
    return formatLanes(
      type,
      lanes.map(() => real(largest)),
      radix,
    )[0].length;
  });
  return clamp(Math.ceil(Math.max(...lengths) * CHARACTER) + 2 * SLANT + 4, TICK_WIDTH.least, TICK_WIDTH.most);
}

function moveByKey(event: KeyboardEvent, cursor: number): void {
  const to = { ArrowLeft: cursor - 1, ArrowRight: cursor + 1, Home: 0, End: Infinity }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  showTick(to);
}

/** The ports and the probes over time. The cursor is the tick whose values are on the layout. */
export function Waveforms({ values }: { values: Values }): ReactNode {
  const radix = useControls((controls) => controls.radix);
  const marker = useRef<SVGRectElement>(null);
  const [scrolled, setScrolled] = useState(0);
  const history = values.simulation?.history ?? [];
  const cursor = Math.min(values.cursor, history.length - 1);
  useEffect(() => {
    const body = marker.current?.closest('.dock-body');
    const top = body?.scrollTop ?? 0;
    marker.current?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
    body?.scrollTo({ top });
  }, [cursor]);
  if (history.length === 0) return <div className="dock-body" />;

  const all = recordedSignals(values);
  const signals = all.filter(({ probe }, i) => probe || i < MOST_ROWS);
  const unit = tickWidth(signals, history, radix);
  const textOf = ({ type, lanes }: Signal, tick: number): string =>
    formatLanes(
      type,
      lanes.map((lane) => history[tick][lane]),
      radix,
    )[0];
  // Only the ticks in view are drawn, so that a long run costs no more than a short one.
  const first = Math.min(Math.floor(scrolled / unit), history.length - 1);
  const ticks = Array.from(
    { length: Math.min(history.length - first, Math.ceil(innerWidth / unit)) },
    (_, i) => first + i,
  );
  const [width, height] = [history.length * unit, (signals.length + 1) * ROW];
  const every = Math.ceil((String(history.length).length * CHARACTER + 8) / unit);
  function scrub(event: PointerEvent): void {
    if (event.buttons !== 1) return;
    useControls.setState({ running: false });
    showTick(Math.floor((event.clientX - event.currentTarget.getBoundingClientRect().left) / unit));
  }
  return (
    <div className="dock-body waveforms" onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollLeft)}>
      <div className="wave-names">
        <div className="wave-name muted">
          <span className="grow">tick</span> {cursor}
        </div>
        {signals.map((signal, i) => (
          <Name key={i} signal={signal} value={textOf(signal, cursor)} />
        ))}
        {all.length > signals.length && <p className="hint">The files have {all.length - signals.length} more.</p>}
      </div>
      <svg
        {...{ width, height }}
        role="slider"
        tabIndex={0}
        aria-label="Cursor"
        aria-valuemin={0}
        aria-valuemax={history.length - 1}
        aria-valuenow={cursor}
        onPointerDown={scrub}
        onPointerMove={scrub}
        onKeyDown={(event) => moveByKey(event, cursor)}
      >
        <rect ref={marker} className="wave-cursor" x={cursor * unit} width={unit} height={height} />
        <path className="wave-grid" d={ticks.map((tick) => `M${(tick + 1) * unit - 0.5} ${ROW}V${height}`).join('')} />
        {ticks.map(
          (tick) =>
            tick % every === 0 && (
              <text key={tick} className="wave-tick" x={(tick + 0.5) * unit} y={MIDDLE + 4}>
                {tick}
              </text>
            ),
        )}
        {signals.map((signal, i) => {
          const Wave = signal.type === 'bit' && signal.lanes.length === 1 ? BitWave : BusWave;
          return (
            <g key={i} transform={`translate(0 ${(i + 1) * ROW})`}>
              <Wave
                stretches={stretchesOf(
                  ticks.map((tick) => textOf(signal, tick)),
                  first,
                )}
                unit={unit}
              />
            </g>
          );
        })}
      </svg>
      {history.length === 1 && (
        <p className="hint wave-help">
          Press Tick or Run. To add a probe, click a wire of the layout or a value on the drawing.
        </p>
      )}
    </div>
  );
}
