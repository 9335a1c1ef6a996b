import { useState, type ReactNode } from 'react';
import { InputError } from '../../common/errors.ts';
import type { LanePort } from '../../escher/unwind/nesting-node.ts';
import type { Lane } from '../../escher/simulate/lanes.ts';
import {
  formatValue,
  formatValues,
  isKnown,
  parseValue,
  real,
  splitValues,
  type Value,
} from '../../escher/simulate/value.ts';
import { TextInput } from '../ui/index.ts';
import { LABEL_DECIMALS } from './colouring.ts';
import { setInputs } from './controls.ts';

/** A wider bus is one list. */
const MOST_BOXES = 64;

interface Props {
  port: LanePort;
  lanes: Lane[];
  /** Undefined where the values have not arrived. */
  values: (Value | undefined)[];
}

export const inputId = (lane: Lane): string => `simulate-input-${lane.net}`;
const shownValue = (value?: Value): string => (value ? formatValue(value, LABEL_DECIMALS) : '·');
const isBinary = ({ type, lanes }: LanePort): boolean => type === 'bit' && lanes > 1 && lanes <= MOST_BOXES;

/** The lanes as a binary number, lane 0 lowest. */
function numberOf(values: Props['values']): string {
  if (!values.every((value) => value && isKnown(value))) return '';
  return String(values.reduceRight((total, value) => 2n * total + BigInt(value?.re ?? 0), 0n));
}

function bitsOf(text: string, lanes: number): Value[] {
  const most = 2n ** BigInt(lanes) - 1n;
  if (!/^(\d+|0x[\da-f]+|0b[01]+)$/i.test(text.trim()) || BigInt(text) > most) {
    throw new InputError(`type a whole number from 0 to ${most}`);
  }
  return Array.from({ length: lanes }, (_, lane) => real(Number((BigInt(text) >> BigInt(lane)) & 1n)));
}

function PortRow({ port, beside, children }: { port: LanePort; beside?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="port-values" role="group" aria-label={port.name}>
      <span className="port-name truncate">{port.name}</span>
      <div className={`lanes ${port.lanes > MOST_BOXES ? 'list' : port.type}`}>{children}</div>
      {beside}
    </div>
  );
}

export function InputPort({ port, lanes, values, wordWidth }: Props & { wordWidth: number }): ReactNode {
  const [error, setError] = useState<string>();
  function commit(first: number, parse: () => Value[]): void {
    try {
      const typed = parse();
      if (first + typed.length > lanes.length) throw new InputError(`${port.name} has only ${lanes.length} lane(s)`);
      setInputs(lanes.slice(first), typed);
      setError(undefined);
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      setError(fault.message);
    }
  }
  // A list typed or pasted into one box goes on into the next.
  const typeFrom = (first: number) => (text: string) =>
    commit(first, () => splitValues(text).map((word) => parseValue(word, port.type, wordWidth)));
  const box = (lane: Lane, i: number): ReactNode =>
    port.type === 'bit' ? (
      <button
        key={i}
        type="button"
        className="lane"
        aria-label={lane.name}
        title={lane.name}
        aria-pressed={values[i]?.re === 1}
        onClick={() => commit(i, () => [real(values[i]?.re ? 0 : 1)])}
      >
        {shownValue(values[i])}
      </button>
    ) : (
      <TextInput
        key={i}
        id={inputId(lane)}
        className="lane"
        aria-label={lane.name}
        title={lane.name}
        value={shownValue(values[i])}
        onFocus={(event) => event.target.select()}
        onCommit={typeFrom(i)}
      />
    );
  const number = isBinary(port) && (
    <TextInput
      className="port-number"
      aria-label={`${port.name} as a number`}
      title="As a number, lane 0 lowest"
      value={numberOf(values)}
      onCommit={(text) => commit(0, () => bitsOf(text, lanes.length))}
    />
  );
  return (
    <>
      <PortRow port={port} beside={number}>
        {lanes.length > MOST_BOXES ? (
          <TextInput aria-label={port.name} value={formatValues(values as Value[])} onCommit={typeFrom(0)} />
        ) : (
          lanes.map(box)
        )}
      </PortRow>
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}

export function OutputPort({ port, lanes, values }: Props): ReactNode {
  const number = isBinary(port) && (
    <span className="port-number" title="As a number, lane 0 lowest">
      {numberOf(values) && `= ${numberOf(values)}`}
    </span>
  );
  return (
    <PortRow port={port} beside={number}>
      {lanes.length > MOST_BOXES ? (
        <textarea
          className="input"
          aria-label={port.name}
          readOnly
          rows={3}
          value={values.map(shownValue).join(', ')}
        />
      ) : (
        lanes.map(({ name }, i) => (
          <span key={i} className="lane" title={name} data-high={port.type === 'bit' && values[i]?.re === 1}>
            {shownValue(values[i])}
          </span>
        ))
      )}
    </PortRow>
  );
}
