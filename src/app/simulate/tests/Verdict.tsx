import './tests.css';
import { CircleCheck, CircleDashed, CircleX, ShieldCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import {
  describeCounterexample,
  type Counterexample,
  type PortFormat,
} from '../../../escher/simulate/counterexample.ts';
import { formatValues } from '../../../escher/simulate/value.ts';
import { describeObstacles, isProved, type Pass, type TestResult } from '../../../escher/simulate/verdict.ts';
import { formatBits } from '../../../escher/waves/buses.ts';
import { Button } from '../../ui/index.ts';

/** What the panel needs of the simulator: to put a counterexample on the layout. */
export type Show = (counterexample: Counterexample) => void;

const ICONS = {
  proved: ShieldCheck,
  passed: CircleCheck,
  failed: CircleX,
  broken: TriangleAlert,
  waiting: CircleDashed,
};
const MOST_VALUES_SHOWN = 32;
const MOST_BITS_SHOWN = 16;
/** Each further try has this many times the budget of the last. */
const HARDER = 8;

/** A bus of bits is one number, as it is elsewhere in the panel. A short one shows its bits too. */
const briefly: PortFormat = (values, { type }) => {
  if (type === 'bit' && values.length > 0) {
    const hasDigits = values.length > 1 && values.length <= MOST_BITS_SHOWN;
    return formatBits(values, 'decimal') + (hasDigits ? ` (${formatBits(values, 'binary')})` : '');
  }
  return formatValues(values.slice(0, MOST_VALUES_SHOWN)) + (values.length > MOST_VALUES_SHOWN ? ', …' : '');
};

export function standingOf(result?: TestResult): keyof typeof ICONS {
  return result?.status === 'passed' && isProved(result) ? 'proved' : (result?.status ?? 'waiting');
}

export function StandingIcon({ result }: { result?: TestResult }): ReactNode {
  const Icon = ICONS[standingOf(result)];
  return <Icon role="img" aria-hidden={false} aria-label={standingOf(result)} />;
}

export function Breach({ counterexample, show }: { counterexample: Counterexample; show?: Show }): ReactNode {
  return (
    <div className="counterexample">
      {describeCounterexample(counterexample, briefly).map((line, i) => (
        <code key={i}>{line}</code>
      ))}
      {show && <Button onClick={() => show(counterexample)}>Show on the layout</Button>}
    </div>
  );
}

/** Why a claim is not proved, and a way to go on if there is one. */
export function Doubts({
  pass,
  effort,
  retry,
}: {
  pass: Pass;
  effort?: number;
  retry(effort: number): void;
}): ReactNode {
  if (isProved(pass)) return null;
  const canGoOn = pass.holdings?.some(({ obstacle }) => obstacle === 'budget') ?? true;
  return (
    <div className="doubts">
      {pass.holdings && <p className="hint">{describeObstacles(pass).join(' ')}</p>}
      {canGoOn && (
        <Button onClick={() => retry(effort ? effort * HARDER : 1)}>{effort ? 'Try harder' : 'Prove'}</Button>
      )}
    </div>
  );
}
