import { Pencil, Plus, Square, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { callLabel } from '../../../escher/model/call.ts';
import type { CellTest } from '../../../escher/model/cell-test.ts';
import type { Call, Cell } from '../../../escher/model/design.ts';
import { describePass, onWords } from '../../../escher/simulate/verdict.ts';
import { useDesign } from '../../store/document.ts';
import { Button, IconButton, Menu, Section, showDialog } from '../../ui/index.ts';
import { showCounterexample } from '../culprit.ts';
import { SameAs } from './SameAs.tsx';
import { editTests, formatSizes } from './test-edits.ts';
import { startProofs, stopTests, useTestResults, type Outcome } from './test-results.ts';
import { TestDialog } from './TestDialog.tsx';
import { Breach, Doubts, StandingIcon, standingOf } from './Verdict.tsx';

function outcomeOf(test: CellTest, result: Outcome | undefined, isProving: boolean): string {
  if (result?.status === 'failed') return result.message + onWords(result.wordWidth);
  if (result?.status !== 'passed') return result?.message ?? 'running';
  if (test.kind === 'vectors') return `${counted(result.vectors, 'vector')} passed`;
  return isProving ? `held on ${counted(result.vectors, 'vector')}; proving…` : describePass(result);
}

interface Row {
  cell: Cell;
  index: number;
  result?: Outcome;
}

function TestRow({ cell, index, result, named }: Row & { named: boolean }): ReactNode {
  const test = (cell.tests ?? [])[index];
  const { proving, running } = useTestResults();
  const isProving = proving.some((place) => place.cell === cell.id && place.index === index);
  const retry = (effort: number): void => startProofs([{ cell: cell.id, index }], effort);
  const at = test.kind === 'property' ? test.at : [test.args];
  const sizes = formatSizes(at);
  // Parameters that are left to their defaults have no values to show.
  const params = cell.params.slice(0, Math.max(0, ...at.map(({ length }) => length)));
  // A failure names its own call.
  const isNamed = named && result?.status !== 'failed';
  const where = [isNamed && cell.name, sizes && `${params.join(', ')} = ${sizes}`].filter(Boolean).join(', ');
  return (
    <li className={`test ${standingOf(result)}`}>
      <StandingIcon result={result} />
      <div className="grow">
        {test.kind === 'property' ? <code>{test.property}</code> : counted(test.steps.length, 'test vector')}
        <p className="hint">{[where, outcomeOf(test, result, isProving)].filter(Boolean).join(': ')}</p>
        {result?.status === 'failed' && (
          <Breach counterexample={result.counterexample} show={(found) => showCounterexample(cell, found)} />
        )}
        {result?.status === 'passed' && test.kind === 'property' && !running && proving.length === 0 && (
          <Doubts pass={result} effort={result.effort} retry={retry} />
        )}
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
  const { results, running, proving } = useTestResults();
  const own = cells.find(({ id }) => id === call.cell);
  if (!own) return null;
  const rowsOf = (cell: Cell): Row[] =>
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
    <>
      <Section title={`Tests of ${own.name}`} actions={actions}>
        <ul className="tests" aria-label="Tests" aria-busy={running}>
          {rows.map((row) => (
            <TestRow key={`${row.cell.id} ${row.index}`} {...row} named={row.cell !== own} />
          ))}
        </ul>
        {proving.length > 0 && (
          <div className="row">
            <span className="grow hint">Proving {counted(proving.length, 'property', 'properties')}…</span>
            <Button icon={Square} onClick={stopTests}>
              Stop
            </Button>
          </div>
        )}
        {!own.tests?.length && (
          <p className="hint">{callLabel(own.name, own.params)} has no tests yet. They rerun after each edit.</p>
        )}
        {passing > 0 && (
          <p className="hint">{counted(passing, 'test of another cell passes', 'tests of other cells pass')}.</p>
        )}
      </Section>
      <SameAs call={call} show={(found) => showCounterexample(own, found)} />
    </>
  );
}
