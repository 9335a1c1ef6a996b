import { ArrowDown, Play, Square } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { formatNumber } from '../../../common/format.ts';
import { Button, Field, Notice, NumberInput, Section, Segmented, Table } from '../../ui/index.ts';
import type { RunState } from './runner.ts';

export interface MethodInfo<M extends string = string> {
  value: M;
  label: string;
  /** One sentence. */
  about: string;
}

interface MethodProps<M extends string> {
  methods: readonly MethodInfo<M>[];
  method: M;
  onMethod(method: M): void;
  /** For a tool that makes random choices. */
  seed?: number;
  onSeed?(seed: number): void;
  /** The tool's own settings. */
  children?: ReactNode;
}

export function SeedField({ seed, onSeed }: { seed: number; onSeed(seed: number): void }): ReactNode {
  return (
    <Field label="Seed" inline>
      <NumberInput whole min={0} max={2 ** 32 - 1} value={seed} onCommit={onSeed} />
    </Field>
  );
}

export function MethodSection<M extends string>({
  methods,
  method,
  onMethod,
  seed,
  onSeed,
  children,
}: MethodProps<M>): ReactNode {
  return (
    <Section title="Method">
      <Segmented label="Method" options={methods} value={method} onChange={onMethod} />
      <p className="hint">{methods.find(({ value }) => value === method)?.about}</p>
      {children}
      {seed !== undefined && onSeed && <SeedField {...{ seed, onSeed }} />}
    </Section>
  );
}

interface RunBarProps {
  /** From `runner.useState()`. */
  state: Pick<RunState<unknown, unknown>, 'running' | 'error' | 'stopped'>;
  onRun(): void;
  onStop(): void;
  /** The result in a few words. It leads to the section after the bar, which is often below the fold. */
  summary?: string;
  disabled?: boolean;
  /** The tool runs by itself, so the bar shows only for a long run, a stopped one or a failure. */
  live?: boolean;
}

function revealResult({ currentTarget }: MouseEvent): void {
  currentTarget.closest('.run-bar')?.nextElementSibling?.scrollIntoView({ block: 'start' });
}

/** Run, progress, Stop and the last failure. As a direct child of the side panel, it stays in sight however that scrolls. */
export function RunBar({
  state: { running, error, stopped },
  onRun,
  onStop,
  summary,
  disabled,
  live,
}: RunBarProps): ReactNode {
  if (live && !running && !error && !stopped) return null;
  return (
    <div className={`run-bar stack ${live && running ? 'passing' : ''}`}>
      {(!live || running || stopped) && (
        <div className="row">
          <Button
            variant="primary"
            icon={running ? Square : Play}
            disabled={disabled && !running}
            onClick={() => (running ? onStop() : onRun())}
          >
            {running ? 'Stop' : 'Run'}
          </Button>
          <div className="grow">
            <p className="hint truncate" title={running?.text}>
              {running?.text ?? (stopped && 'Stopped')}
            </p>
            {running && <progress aria-label="Progress" value={running.fraction} />}
          </div>
          {summary && !running && !stopped && (
            <Button variant="quiet" className="run-summary" title="Go to the figures" onClick={revealResult}>
              <span className="truncate">{summary}</span>
              <ArrowDown aria-hidden />
            </Button>
          )}
        </div>
      )}
      {error && <Notice tone="danger">{error}</Notice>}
    </div>
  );
}

export interface Measure<Result> {
  /** With the unit, unless it counts the things that it names. */
  label: string;
  /** One sentence, shown on hover. */
  about: string;
  value(result: Result): number | string | undefined;
  /** The better end, which is then set in bold. */
  better?: 'low' | 'high';
  digits?: number;
}

export interface Column<Result> {
  label: string;
  result: Result;
}

/** The methods that have a result, as columns. The head of one that did not finish says so. */
export function methodColumns<Result>(
  state: RunState<Result, unknown>,
  methods: readonly MethodInfo[],
): Column<Result>[] {
  return methods.flatMap(({ value, label }) => {
    const outcome = state.results.get(value);
    if (!outcome) return [];
    const unfinished = state.running?.key === value ? ' (so far)' : ' (stopped)';
    const note = state.outdated.has(value) ? ' (out of date)' : outcome.complete ? '' : unfinished;
    return { label: label + note, result: outcome.value };
  });
}

function cellsOf<Result>({ value, better, digits }: Measure<Result>, columns: readonly Column<Result>[]): ReactNode[] {
  const values = columns.map(({ result }) => value(result) ?? '–');
  const numbers = values.filter((each) => typeof each === 'number');
  const best = better && new Set(numbers).size > 1 ? Math[better === 'low' ? 'min' : 'max'](...numbers) : undefined;
  return values.map((each, i) => {
    const text = typeof each === 'number' ? formatNumber(each, digits) : each;
    return each === best ? <strong key={i}>{text}</strong> : text;
  });
}

/** The figures of several results side by side. */
export function Comparison<Result>(props: {
  columns: readonly Column<Result>[];
  measures: readonly Measure<Result>[];
}): ReactNode {
  const { columns, measures } = props;
  if (columns.length === 0) return <p className="hint">No result yet.</p>;
  return (
    <div className="comparison">
      <Table
        label="Figures"
        heads={['', ...columns.map(({ label }) => label)]}
        rows={measures.map((measure) => [
          <span key="label" title={measure.about}>
            {measure.label}
          </span>,
          ...cellsOf(measure, columns),
        ])}
      />
    </div>
  );
}
