import type { ReactNode } from 'react';
import { mintermRow } from '../../../dcvs/read/truth-table.ts';
import type { ValueTable } from '../../../dcvs/value-table.ts';
import { clickValue } from './inputs.ts';
import { useDcvs } from './store.ts';

/** Rows count up with the first input as the lowest bit, as the leaves of the full tree do. */
export function TruthTable({ table, marksRow }: { table: ValueTable; marksRow: boolean }): ReactNode {
  const { inputs, outputs, values } = table;
  const high = useDcvs((state) => state.high);
  const present = inputs.map((_, input) => Number(high.has(input))).join('');
  const rows = Array.from(values[0], (_, minterm) => mintermRow(minterm, inputs.length));
  const apply = (row: string): void =>
    useDcvs.setState({ high: new Set([...inputs.keys()].filter((input) => row[input] === '1')) });
  return (
    <div className="truth-table">
      <table aria-label="Truth table">
        <thead>
          <tr>
            {[...inputs, ...outputs].map((name, column) => (
              <th key={column} className={column >= inputs.length ? 'output' : undefined} title={name}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, minterm) => (
            <tr key={row} className={marksRow && row === present ? 'present' : undefined}>
              {Array.from(row, (bit, input) => (
                <td key={input} onClick={() => apply(row)}>
                  {bit}
                </td>
              ))}
              {values.map((column, output) => (
                <td key={`output ${output}`} className="output">
                  <button
                    type="button"
                    data-value={column[minterm]}
                    aria-label={`${outputs[output]} at minterm ${minterm}: ${column[minterm]}`}
                    title="Click for 0, 1 or don't-care"
                    onClick={() => clickValue(output, minterm)}
                  >
                    {column[minterm] === '-' ? '–' : column[minterm]}
                  </button>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
