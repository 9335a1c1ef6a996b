import type { ReactNode } from 'react';
import type { Call, Cell } from '../../escher/model/design.ts';
import { setCall } from '../store/view.ts';
import { NumberInput, Slider } from '../ui/index.ts';
import { useWorkingValues } from './use-working-values.ts';

const LARGEST_ARGUMENT = 1e9;

interface ParameterProps {
  name: string;
  value: number;
  working: readonly number[];
  onChange(value: number): void;
}

/** Any value can be typed; the slider and the arrow keys step through those that work. */
function Parameter({ name, value, working, onChange }: ParameterProps): ReactNode {
  const nearest = Math.max(
    0,
    working.findLastIndex((one) => one <= value),
  );
  function step(key: string): void {
    const up = working.length > 0 ? working.find((one) => one > value) : value + 1;
    const down = working.length > 0 ? working.findLast((one) => one < value) : Math.max(0, value - 1);
    const next = key === 'ArrowUp' ? up : key === 'ArrowDown' ? down : undefined;
    if (next !== undefined) onChange(next);
  }
  return (
    <div className="parameter">
      <span className="truncate">
        <var>{name}</var> =
      </span>
      <NumberInput
        aria-label={`Parameter ${name}`}
        whole
        min={0}
        max={LARGEST_ARGUMENT}
        value={value}
        onCommit={onChange}
        onKeyDown={({ key }) => step(key)}
      />
      <Slider
        bare
        label={`Step ${name}`}
        text={String(value)}
        min={0}
        max={Math.max(0, working.length - 1)}
        value={nearest}
        disabled={working.length === 0}
        onChange={(index) => onChange(working[index])}
      />
    </div>
  );
}

/** Sets the arguments of the call that is unwound. */
export function Parameters({ cell, call }: { cell: Cell; call: Call }): ReactNode {
  const working = useWorkingValues(call);
  return cell.params.map((name, i) => (
    <Parameter
      key={i}
      name={name}
      value={call.args[i] ?? 0}
      working={working[i] ?? []}
      onChange={(value) => setCall({ ...call, args: call.args.with(i, value) })}
    />
  ));
}
