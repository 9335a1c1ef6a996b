import { useState, type CSSProperties, type ReactNode } from 'react';
import { InputError } from '../../common/errors.ts';
import { CARRIES } from '../../escher/inspect/follow.ts';
import type { Lane } from '../../escher/simulate/lanes.ts';
import { formatValue, formatValues, parseValue, splitValues, type Value } from '../../escher/simulate/value.ts';
import type { LanePort } from '../../escher/unwind/nesting-node.ts';
import { formatBits, LABEL_DECIMALS, parseBits } from '../../escher/waves/buses.ts';
import { TextInput } from '../ui/index.ts';
import { setInputs, useControls } from './controls.ts';
import { laneAction, type Values } from './use-values.ts';

/** A wider bus is one number, or one list. */
const MOST_BOXES = 64;
const BITS_IN_A_ROW = 8;

interface Props {
  port: LanePort;
  lanes: Lane[];
  /** Undefined where the values have not arrived. */
  values: (Value | undefined)[];
  circuit: Values;
}

const shownValue = (value?: Value): string => (value ? formatValue(value, LABEL_DECIMALS) : '·');
const isNumber = ({ type, lanes }: LanePort): boolean => type === 'bit' && lanes > 1;
const isLit = ({ simulation }: Values, { net }: Lane): boolean => simulation?.followed?.roles[net] === CARRIES;

/** A button for each lane. Bits stand as a number is written: the highest first, and the lowest at the right. */
function LaneButtons({ port, lanes, values, circuit }: Props): ReactNode {
  const buttons = lanes.map((lane, i) => {
    const { hint, run } = laneAction(circuit, lane, port);
    const high = port.type === 'bit' && values[i]?.re === 1;
    return (
      <button
        key={i}
        type="button"
        className={`lane ${port.dir}`}
        aria-label={port.dir === 'in' ? lane.name : `${lane.name} = ${shownValue(values[i])}`}
        title={hint}
        aria-pressed={port.dir === 'in' ? high : undefined}
        data-high={high}
        data-lit={isLit(circuit, lane)}
        onClick={({ shiftKey }) => run(shiftKey)}
      >
        {shownValue(values[i])}
      </button>
    );
  });
  return port.type === 'bit' ? buttons.reverse() : buttons;
}

function PortRow({ port, whole, children }: { port: LanePort; whole?: ReactNode; children: ReactNode }): ReactNode {
  const first = isNumber(port) ? BITS_IN_A_ROW - ((port.lanes - 1) % BITS_IN_A_ROW) : 1;
  return (
    <div className="port-values" role="group" aria-label={port.name}>
      <span className="port-name truncate" title={port.name}>
        {port.name}
      </span>
      <div className="grow port-lanes">
        {whole}
        {port.lanes <= MOST_BOXES && (
          <div className={`lanes ${port.type}`} style={{ '--first': first } as CSSProperties}>
            {children}
          </div>
        )}
      </div>
    </div>
  );
}

export function InputPort({ wordWidth, ...props }: Props & { wordWidth: number }): ReactNode {
  const { port, lanes, circuit } = props;
  const values = props.values as Value[];
  const radix = useControls((controls) => controls.radix);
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
  const box = (lane: Lane, i: number): ReactNode => (
    <TextInput
      key={i}
      className="lane"
      aria-label={lane.name}
      title={`${lane.name}: Shift-click to light where it goes`}
      data-lit={isLit(circuit, lane)}
      value={shownValue(values[i])}
      onFocus={(event) => event.target.select()}
      onClick={({ shiftKey }) => shiftKey && laneAction(circuit, lane, port).run(true)}
      onCommit={typeFrom(i)}
    />
  );
  const whole = isNumber(port) ? (
    <TextInput
      className="port-number"
      aria-label={`${port.name} as a number`}
      title="Type decimal digits, or 0x and hex, or 0b and binary"
      value={formatBits(values, radix)}
      onCommit={(text) => commit(0, () => parseBits(text, lanes.length))}
    />
  ) : (
    lanes.length > MOST_BOXES && (
      <TextInput aria-label={port.name} value={formatValues(values)} onCommit={typeFrom(0)} />
    )
  );
  return (
    <>
      <PortRow port={port} whole={whole}>
        {port.type === 'bit' ? <LaneButtons {...props} /> : lanes.map(box)}
      </PortRow>
      {error && (
        <p className="field-error" role="alert">
          {error}
        </p>
      )}
    </>
  );
}

export function OutputPort(props: Props): ReactNode {
  const { port, values } = props;
  const radix = useControls((controls) => controls.radix);
  const whole = isNumber(port) ? (
    <span className="port-number">= {values.every(Boolean) ? formatBits(values as Value[], radix) : '·'}</span>
  ) : (
    port.lanes > MOST_BOXES && (
      <textarea className="input" aria-label={port.name} readOnly rows={3} value={values.map(shownValue).join(', ')} />
    )
  );
  return (
    <PortRow port={port} whole={whole}>
      <LaneButtons {...props} />
    </PortRow>
  );
}
