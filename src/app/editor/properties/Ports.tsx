import { Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { addPort, changePort, fixPorts, releasePorts, type PortChanges } from '../../../escher/edit/interface/ports.ts';
import { withCell } from '../../../escher/edit/interface/upkeep.ts';
import { removePin } from '../../../escher/edit/pins.ts';
import { withOptional } from '../../../escher/edit/sheet.ts';
import {
  SIDE_ORDERS,
  SIDES,
  type Side,
  type SideOrder,
  VALUE_TYPES,
  type BasicPort,
  type BusPort,
  type CompositeCell,
} from '../../../escher/model/design.ts';
import { edit } from '../../store/document.ts';
import { useView } from '../../store/view.ts';
import { Field, IconButton, Section, Select, Switch, type Option } from '../../ui/index.ts';
import { ExpressionInput } from '../fields/ExpressionInput.tsx';
import { behaviourWords, readBehaviour, readCounts, wordsFor } from '../fields/expressions.ts';
import { setTool } from '../tools/machine.ts';
import { FieldInput } from '../fields/inputs.tsx';
import { tryDrawing, type PropertiesProps } from '../fields/parts.tsx';

function optionsOf<T extends string>(values: readonly T[]): Option<T>[] {
  return values.map((value) => ({ value, label: value }));
}

function PortCard({ port, ...props }: PropertiesProps & { port: BasicPort | BusPort }): ReactNode {
  const { open } = props;
  const { cell } = open;
  const { id, name } = port;
  const selected = useView((view) => cell.kind === 'basic' && view.selection.includes(id));
  const change = (changes: PortChanges): void => edit('Edit port', (design) => changePort(design, cell, id, changes));
  const fixed = cell.kind === 'composite' && cell.fixedPorts;
  function remove(): void {
    if (cell.kind === 'basic') return tryDrawing('Delete port', ({ sheet }) => removePin(sheet, { pin: id }));
    edit('Delete port', (design) =>
      fixPorts(
        design,
        cell,
        cell.ports.filter((other) => other !== port),
      ),
    );
  }
  return (
    <div className={`port-card ${selected ? 'selected' : ''}`} role="group" aria-label={`Port ${name}`}>
      <div className="row">
        <FieldInput {...props} fields={[{ kind: 'port', id }]} />
        <Select
          label="Direction"
          value={port.dir}
          options={optionsOf(['in', 'out'] as const)}
          onChange={(dir) => change({ dir })}
        />
        <Select label="Type" value={port.type} options={optionsOf(VALUE_TYPES)} onChange={(type) => change({ type })} />
        {(fixed || cell.kind === 'basic') && <IconButton icon={Trash2} label="Delete port" onClick={remove} />}
      </div>
      {'width' in port && (
        <Field label="Width" inline>
          <ExpressionInput
            aria-label="Width"
            value={port.width}
            words={wordsFor(cell)}
            read={(text) => readCounts([text], props.scope)}
            onCommit={(width) => change({ width })}
          />
        </Field>
      )}
      {fixed && (
        <Field label="Side" inline>
          <Select value={port.side} options={optionsOf(SIDES)} onChange={(side) => change({ side })} />
        </Field>
      )}
      {'offset' in port && port.dir === 'out' && (
        <ExpressionInput
          aria-label={`Behaviour of ${name}`}
          placeholder="Its value, such as a & b"
          value={port.behaviour ?? ''}
          words={behaviourWords(cell)}
          read={(text) => readBehaviour(text, cell)}
          onCommit={(behaviour) => change({ behaviour: behaviour.trim() })}
        />
      )}
    </div>
  );
}

function Upkeep({ cell }: { cell: CompositeCell }): ReactNode {
  const set = (on: boolean): void =>
    edit('Edit interface', (design) => (on ? releasePorts(design, cell) : fixPorts(design, cell, cell.ports)));
  return <Switch label="Follow the drawing" checked={!cell.fixedPorts} onChange={set} />;
}

const ORDERS = [{ value: '' as const, label: 'in order' }, ...optionsOf(SIDE_ORDERS)];

/** Where the lanes of each side lie in the layout. This never changes the circuit. */
function SideOrders({ cell }: { cell: CompositeCell }): ReactNode {
  const sides = SIDES.filter((side) => cell.sides?.[side] || cell.ports.some((port) => port.side === side));
  function set(side: Side, order: SideOrder | ''): void {
    const orders = withOptional(cell.sides ?? {}, side, order || undefined);
    const next = withOptional(cell, 'sides', Object.keys(orders).length > 0 ? orders : undefined);
    edit('Order a side', (design) => withCell(design, next));
  }
  if (sides.length === 0) return null;
  return (
    <Section title="Lanes along each side">
      {sides.map((side) => (
        <Field key={side} label={side[0].toUpperCase() + side.slice(1)} inline>
          <Select value={cell.sides?.[side] ?? ''} options={ORDERS} onChange={(order) => set(side, order)} />
        </Field>
      ))}
    </Section>
  );
}

/** A cell's interface. A composite cell's follows its drawing until the user changes more than a name. */
export function Ports(props: PropertiesProps): ReactNode {
  const { cell } = props.open;
  const add = (): void =>
    cell.kind === 'basic' ? setTool('pin') : edit('Add port', (design) => addPort(design, cell));
  return (
    <>
      <Section
        title="Ports"
        actions={
          (cell.kind === 'basic' || cell.fixedPorts) && <IconButton icon={Plus} label="Add a port" onClick={add} />
        }
      >
        {cell.kind === 'composite' && <Upkeep cell={cell} />}
        {cell.ports.length === 0 && <p className="hint">Ports appear here as you put pins on the boundary.</p>}
        {cell.ports.map((port) => (
          <PortCard key={port.id} {...props} port={port} />
        ))}
      </Section>
      {cell.kind === 'composite' && <SideOrders cell={cell} />}
    </>
  );
}
