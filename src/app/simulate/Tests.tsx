import { CircleCheck, CircleDashed, CircleX, Pencil, Plus, Trash2, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import { callLabel } from '../../escher/model/call.ts';
import type { CellTest } from '../../escher/model/cell-test.ts';
import type { Call, Cell } from '../../escher/model/design.ts';
import { describeCounterexample, type Counterexample } from '../../escher/simulate/counterexample.ts';
import { laneNames } from '../../escher/simulate/lanes.ts';
import type { TestResult } from '../../escher/simulate/run-tests.ts';
import { DEFAULT_WORD_WIDTH } from '../../escher/simulate/value.ts';
import { setExportOptions } from '../export/options.ts';
import { useDesign } from '../store/document.ts';
import { setCall } from '../store/view.ts';
import { Button, IconButton, Menu, Section, showDialog } from '../ui/index.ts';
import { inputsByName, resetControls } from './controls.ts';
import { editTests, formatSizes } from './test-edits.ts';
import { useTestResults } from './test-results.ts';
import { TestDialog } from './TestDialog.tsx';

const ICONS = { passed: CircleCheck, failed: CircleX, broken: TriangleAlert, waiting: CircleDashed };

function showOnLayout(cell: Cell, { args, ticks, ports }: Counterexample): void {
  const lanes = ports.filter(({ dir }) => dir === 'in').flatMap((port) => laneNames(port).map((name) => ({ name })));
  const all = ticks.map((values) => inputsByName(lanes, values));
  resetControls(cell.id, { past: all.slice(0, -1), inputs: all[all.length - 1] });
  setExportOptions({ wordWidth: DEFAULT_WORD_WIDTH });
  setCall({ cell: cell.id, args });
}

function Breach({ cell, counterexample }: { cell: Cell; counterexample: Counterexample }): ReactNode {
  return (
    <div className="counterexample">
      {describeCounterexample(counterexample).map((line, i) => (
        <code key={i}>{line}</code>
      ))}
      <Button onClick={() => showOnLayout(cell, counterexample)}>Show on the layout</Button>
    </div>
  );
}

function outcomeOf(result?: TestResult): string {
  if (result?.status !== 'passed') return result?.message ?? 'running';
  return result.exhaustive ? 'holds for every input' : `${counted(result.vectors, 'vector')} passed`;
}

function TestRow({
  cell,
  index,
  result,
  named,
}: {
  cell: Cell;
  index: number;
  result?: TestResult;
  named: boolean;
}): ReactNode {
  const test = (cell.tests ?? [])[index];
  const status = result?.status ?? 'waiting';
  const Icon = ICONS[status];
  const sizes = formatSizes(test.kind === 'property' ? test.at : [test.args]);
  const where = [named && cell.name, sizes && `${cell.params.join(', ')} = ${sizes}`].filter(Boolean).join(', ');
  return (
    <li className={`test ${status}`}>
      <Icon role="img" aria-hidden={false} aria-label={status} />
      <div className="grow">
        {test.kind === 'property' ? <code>{test.property}</code> : counted(test.steps.length, 'test vector')}
        <p className="hint">{[where, outcomeOf(result)].filter(Boolean).join(': ')}</p>
        {result?.status === 'failed' && <Breach cell={cell} counterexample={result.counterexample} />}
      </div>
      <IconButton
        icon={Pencil}
        label="Edit test"
        onClick={() => showDialog(<TestDialog {...{ cell, test, index }} />)}
      />
      <IconButton
        icon={Trash2}
        label="Delete test"
        onClick={() => editTests('Delete test', cell.id, (tests) => tests.toSpliced(index, 1))}
      />
    </li>
  );
}

/** The tests of the cell that is unwound, and those of other cells that do not pass. `present` is what is on show. */
export function Tests({ call, present }: { call: Call; present?: () => CellTest }): ReactNode {
  const { cells } = useDesign();
  const { results, running } = useTestResults();
  const own = cells.find(({ id }) => id === call.cell);
  if (!own) return null;
  const rowsOf = (cell: Cell): { cell: Cell; index: number; result?: TestResult }[] =>
    (cell.tests ?? []).map((_, index) => ({ cell, index, result: results.get(cell.id)?.[index] }));
  const others = cells.filter((cell) => cell !== own).flatMap(rowsOf);
  const rows = [...rowsOf(own), ...others.filter(({ result }) => result && result.status !== 'passed')];
  const passing = others.filter(({ result }) => result?.status === 'passed').length;
  const add = (test: CellTest): void => showDialog(<TestDialog cell={own} test={test} />);
  const actions = (
    <Menu
      entries={() => [
        {
          label: 'A property that always holds…',
          onSelect: () => add({ kind: 'property', property: '', at: [call.args] }),
        },
        { label: 'These inputs and outputs…', disabled: !present, onSelect: () => present && add(present()) },
      ]}
    >
      <Button variant="quiet" icon={Plus}>
        Add test
      </Button>
    </Menu>
  );
  return (
    <Section title={`Tests of ${own.name}`} actions={actions}>
      <ul className="tests" aria-label="Tests" aria-busy={running}>
        {rows.map((row) => (
          <TestRow key={`${row.cell.id} ${row.index}`} {...row} named={row.cell !== own} />
        ))}
      </ul>
      {!own.tests?.length && (
        <p className="hint">{callLabel(own.name, own.params)} has no tests yet. They rerun after each edit.</p>
      )}
      {passing > 0 && (
        <p className="hint">{counted(passing, 'test of another cell passes', 'tests of other cells pass')}.</p>
      )}
    </Section>
  );
}
