import { useEffect, useRef, useState, type ReactNode } from 'react';
import { valueAt } from '../../../escher/inspect/recorder.ts';
import { lanesOf } from '../../../escher/simulate/lanes.ts';
import type { Value } from '../../../escher/simulate/value.ts';
import type { NestingNode } from '../../../escher/unwind/nesting-node.ts';
import { formatLanes } from '../../../escher/waves/buses.ts';
import { portSignals, signalsOf } from '../../../escher/waves/signals.ts';
import { useExportOptions } from '../../export/options.ts';
import type { Shown } from '../../store/unwound.ts';
import { messageOf } from '../../ui/toast.ts';
import { setInputs, useControls } from '../controls.ts';
import { inspectionPool } from '../use-simulation.ts';
import type { Values } from '../use-values.ts';

/** The rows, or why there are none. */
function useRows({ design }: Shown, node: NestingNode): Value[][] | string {
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const [found, setFound] = useState<{ node: NestingNode; rows: Value[][] | string }>();
  useEffect(() => {
    const { result, cancel } = inspectionPool.start('truthTable', {
      design,
      call: { cell: node.cell, args: node.args },
      wordWidth,
    });
    result.then(
      (table) => table && setFound({ node, rows: table.rows ?? `${node.label} is clocked, so it has no truth table.` }),
      (error: unknown) => setFound({ node, rows: messageOf(error) }),
    );
    return cancel;
  }, [design, node, wordWidth]);
  return found?.node === node ? found.rows : 'Working it out…';
}

/** Every input of the instance on show, with the row that it has now marked. For the top, a click sets the inputs. */
export function TruthTable({ values, shown }: { values: Values; shown: Shown }): ReactNode {
  const { layout, chain = [], simulation, inputLanes } = values;
  const node = chain.at(-1)?.node ?? layout.top.node;
  const radix = useControls((controls) => controls.radix);
  const rows = useRows(shown, node);
  const marked = useRef<HTMLTableRowElement>(null);
  const nets = simulation?.instance.ports[chain.length];
  const now = nets && lanesOf(node.ports, nets, 'in').map(({ net }) => valueAt(simulation.nets, net).re);
  const current =
    typeof rows === 'string' ? -1 : rows.findIndex((row) => now?.every((bit, lane) => bit === row[lane].re));
  useEffect(() => void marked.current?.scrollIntoView({ block: 'nearest' }), [current]);
  if (typeof rows === 'string') return <p className="dock-body hint wave-help">{rows}</p>;
  const signals = portSignals(node.ports);
  const firstOutput = signalsOf(node.ports, 'in').length;
  const isTop = chain.length === 0;
  return (
    <div className="dock-body truth" tabIndex={0} role="group" aria-label="Rows of the truth table">
      <strong className="dock-title">{node.label}</strong>
      <table aria-label={`Truth table of ${node.label}`} data-settable={isTop}>
        <thead>
          <tr>
            {signals.map(({ name }, i) => (
              <th key={i} data-divides={i === firstOutput}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, r) => (
            <tr
              key={r}
              ref={r === current ? marked : undefined}
              aria-current={r === current}
              onClick={() => isTop && setInputs(inputLanes, row.slice(0, inputLanes.length))}
            >
              {signals.map(({ type, lanes }, i) => (
                <td key={i} data-divides={i === firstOutput}>
                  {formatLanes(
                    type,
                    lanes.map((lane) => row[lane]),
                    radix,
                  )}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
