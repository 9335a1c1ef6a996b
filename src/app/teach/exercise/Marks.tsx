import { CircleCheck, CircleX } from 'lucide-react';
import type { ReactNode } from 'react';
import { sentence } from '../../../common/format.ts';
import type { Mark } from '../../../escher/exercise/mark.ts';
import type { CellId } from '../../../escher/model/design.ts';
import type { Counterexample } from '../../../escher/simulate/counterexample.ts';
import { describePass } from '../../../escher/simulate/verdict.ts';
import { Breach } from '../../simulate/tests/Verdict.tsx';
import { Notice } from '../../ui/index.ts';
import type { Marking } from './use-marks.ts';

type Show = (cell: CellId, counterexample: Counterexample) => void;

function MarkRow({ mark: { cell, what, test, result }, show }: { mark: Mark; show?: Show }): ReactNode {
  const passed = result.status === 'passed';
  const Icon = passed ? CircleCheck : CircleX;
  const says = 'message' in result ? result.message : test?.kind === 'property' ? describePass(result) : 'passed';
  return (
    <li className={passed ? 'passed' : 'failed'}>
      <Icon role="img" aria-hidden={false} aria-label={passed ? 'passed' : 'failed'} />
      <div className="grow">
        <code>{what}</code>
        <p className="hint">{sentence(says)}</p>
        {show && cell && 'counterexample' in result && (
          <Breach counterexample={result.counterexample} show={(found) => show(cell, found)} />
        )}
      </div>
    </li>
  );
}

export function tallyOf({ marks, passed }: Marking): string {
  return marks.length > 0 ? `${passed} of ${marks.length} passed` : 'Marking…';
}

/** Each test and limit, with a counterexample where there is one and a way to `show` it. */
export function Marks({ marking, show }: { marking: Marking; show?: Show }): ReactNode {
  if (marking.error) return <Notice tone="danger">The marking stopped: {marking.error}</Notice>;
  return (
    <ul className="marks" aria-label="Marks" aria-busy={marking.busy}>
      {marking.marks.map((mark, i) => (
        <MarkRow key={i} mark={mark} show={show} />
      ))}
    </ul>
  );
}
