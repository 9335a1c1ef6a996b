import { ChevronLeft, ChevronRight, CopyPlus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { InputError } from '../../../common/errors.ts';
import { FORMAL_COLUMNS, networkOf, rowsOf, type Formal, type KernelRow } from '../../../wafer/formats/kernel-table.ts';
import { MAX_ARGUMENT } from '../../../wafer/limits.ts';
import { FORMALS, type KernelKind } from '../../../wafer/network.ts';
import { Button, closeDialog, Dialog, IconButton, Notice, NumberInput, Select, TextInput } from '../../ui/index.ts';
import { removeRow, renameRow, repeatRow } from './rows.ts';
import { setNetwork, useWafer } from './store.ts';

const PAGE = 50;
const KINDS = (Object.keys(FORMALS) as KernelKind[]).map((kind) => ({ value: kind, label: kind }));
/** What a kernel gets for the formals that its former kind lacked. */
const FRESH: Record<Formal, number> = { H: 56, W: 56, C: 64, K: 64, R: 3, S: 3, T: 1, U: 1, F: 256 };

interface RowProps {
  rows: KernelRow[];
  index: number;
  faulty: boolean;
  onChange(rows: KernelRow[]): void;
}

function Row({ rows, index, faulty, onChange }: RowProps): ReactNode {
  const row = rows[index];
  const set = (changes: Partial<KernelRow>): void => onChange(rows.with(index, { ...row, ...changes }));
  const used: readonly Formal[] = FORMALS[row.kind as KernelKind];
  const label = (column: string): string => `${column} of row ${index + 1}`;
  return (
    <tr className={faulty ? 'faulty' : undefined}>
      <th scope="row">{index + 1}</th>
      <td>
        <TextInput
          aria-label={label('Name')}
          value={row.name}
          onCommit={(name) => onChange(renameRow(rows, index, name.trim()))}
        />
      </td>
      <td>
        <Select
          label={label('Kind')}
          options={KINDS}
          value={row.kind}
          onChange={(kind) => set({ kind, formals: { ...FRESH, ...row.formals } })}
        />
      </td>
      {FORMAL_COLUMNS.map((formal) => (
        <td key={formal}>
          {used.includes(formal) && (
            <NumberInput
              whole
              min={1}
              max={MAX_ARGUMENT}
              aria-label={label(formal)}
              value={row.formals[formal]!}
              onCommit={(value) => set({ formals: { ...row.formals, [formal]: value } })}
            />
          )}
        </td>
      ))}
      <td>
        <TextInput aria-label={label('Inputs')} value={row.inputs} onCommit={(inputs) => set({ inputs })} />
      </td>
      <td>
        <div className="row">
          <IconButton
            icon={CopyPlus}
            label={`Add a kernel after row ${index + 1}`}
            onClick={() => onChange(repeatRow(rows, index))}
          />
          <IconButton
            icon={Trash2}
            label={`Remove row ${index + 1}`}
            disabled={rows.length === 1}
            onClick={() => onChange(removeRow(rows, index))}
          />
        </div>
      </td>
    </tr>
  );
}

function Pager({ first, count, onFirst }: { first: number; count: number; onFirst(first: number): void }): ReactNode {
  if (count <= PAGE) return null;
  return (
    <div className="row">
      <IconButton
        icon={ChevronLeft}
        label="Earlier rows"
        disabled={first === 0}
        onClick={() => onFirst(first - PAGE)}
      />
      <span className="hint">
        Rows {first + 1} to {Math.min(count, first + PAGE)} of {count}
      </span>
      <IconButton
        icon={ChevronRight}
        label="Later rows"
        disabled={first + PAGE >= count}
        onClick={() => onFirst(first + PAGE)}
      />
    </div>
  );
}

const pageOf = (index: number): number => index - (index % PAGE);

/** Edits a draft of the network, which replaces it only once it is sound. */
export function KernelTable(): ReactNode {
  const network = useWafer((state) => state.network);
  const [original] = useState(() => rowsOf(network));
  const [rows, setRows] = useState(original);
  const [wanted, setFirst] = useState(0);
  const [fault, setFault] = useState<InputError>();
  const first = Math.min(wanted, pageOf(rows.length - 1));

  function apply(): void {
    try {
      const numbered = rows.map((row, i) => ({ ...row, line: i + 1 }));
      if (rows !== original) setNetwork(networkOf(network.name, network.parameters, numbered));
      closeDialog();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      setFault(error);
      if (error.place.line) setFirst(pageOf(error.place.line - 1));
    }
  }

  const footer = (
    <>
      <Pager first={first} count={rows.length} onFirst={setFirst} />
      <div className="grow">
        {fault && (
          <Notice tone="danger">
            {fault.place.line ? `Row ${fault.place.line}` : 'The table'}: {fault.reason}.
          </Notice>
        )}
      </div>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button variant="primary" onClick={apply}>
        Apply
      </Button>
    </>
  );
  return (
    <Dialog title={`Kernels of ${network.name}`} size="large" footer={footer}>
      <p className="hint">
        A conv has an H × W image, C channels in and K out, an R × S filter and strides T and U. A block has F channels
        out. Inputs are the names of the kernels that feed it.
      </p>
      <table className="wafer-kernels" aria-label="Kernels">
        <thead>
          <tr>
            {['Row', 'Name', 'Kind', ...FORMAL_COLUMNS, 'Inputs'].map((head) => (
              <th key={head} data-column={head}>
                {head}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.slice(first, first + PAGE).map((_, i) => (
            <Row
              key={first + i}
              rows={rows}
              index={first + i}
              faulty={fault?.place.line === first + i + 1}
              onChange={setRows}
            />
          ))}
        </tbody>
      </table>
    </Dialog>
  );
}
