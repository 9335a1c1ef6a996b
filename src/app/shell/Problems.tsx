import { BookOpen, ChevronDown, ChevronUp, CircleAlert, CircleCheck, CircleDashed, TriangleAlert } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import type { Problem } from '../../escher/check/problem.ts';
import { applyFix } from '../../escher/edit/fixes.ts';
import type { Case, Design } from '../../escher/model/design.ts';
import type { Fix } from '../../escher/model/fix.ts';
import { CommandButton } from '../commands/controls.tsx';
import { runCommand } from '../commands/table.ts';
import { openPanel } from '../panels/registry.ts';
import { currentDesign, edit, openCell, reveal } from '../store/document.ts';
import { showPane, togglePane, usePanes } from '../store/panes.ts';
import { useProblems } from '../store/problems.ts';
import { useUnwound } from '../store/unwound.ts';
import { setCall, useView } from '../store/view.ts';
import { Button, IconButton } from '../ui/index.ts';

const MOST_LISTED = 200;
/** Most checks end sooner than this, and the bar should not flicker at every edit. */
const SLOW_CHECK_MS = 800;

function goTo(problem: Problem): void {
  showPane('drawing');
  reveal(problem);
  if (problem.code !== 'test') return;
  if (useView.getState().call?.cell !== problem.cell) setCall({ cell: problem.cell, args: problem.args });
  openPanel('simulate');
}

/** Makes a fix, and opens the case that it adds, which is yet to be drawn. */
function mend(fix: Fix): void {
  const [{ cell }] = fix.changes;
  const casesIn = ({ cells }: Design): Case[] =>
    cells.flatMap((one) => (one.id === cell && 'cases' in one ? one.cases : []));
  const before = casesIn(currentDesign());
  edit(fix.label, (design) => applyFix(design, fix));
  const added = casesIn(currentDesign()).find(({ id }) => !before.some((old) => old.id === id));
  if (!added) return;
  showPane('drawing');
  openCell(cell, added.id);
}

function Row({ problem }: { problem: Problem }): ReactNode {
  const { severity, message, advice, chain, fix, meant } = problem;
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  // A fix is for the design as it was last checked.
  const outdated = useProblems((state) => state.checking);
  const text = advice ? `${message}. ${advice}.` : message;
  return (
    <li>
      <button type="button" className={`problem ${severity}`} title={text} onClick={() => goTo(problem)}>
        <Icon role="img" aria-label={severity} aria-hidden={false} />
        <span>
          {text} <span className="muted">{chain.join(' > ')}</span>
        </span>
      </button>
      {[fix, meant].map(
        (one) =>
          one && (
            <Button
              key={one.label}
              variant={one === meant ? 'quiet' : undefined}
              disabled={outdated}
              onClick={() => mend(one)}
            >
              {one.label}
            </Button>
          ),
      )}
      <IconButton
        icon={BookOpen}
        label="This problem in the manual"
        onClick={() => void runCommand('help.manual', `problems#${problem.code}`)}
      />
    </li>
  );
}

function List({ problems }: { problems: readonly Problem[] }): ReactNode {
  return (
    <ul>
      {problems.map((problem, i) => (
        <Row key={i} problem={problem} />
      ))}
    </ul>
  );
}

/** Whether something has been so for a while. */
function useLasting(so: boolean): boolean {
  const [lasting, setLasting] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setLasting(so), so ? SLOW_CHECK_MS : 0);
    return () => clearTimeout(timer);
  }, [so]);
  return so && lasting;
}

function Count({ count }: { count: number }): ReactNode {
  const { checked, checking, testing } = useProblems();
  const failure = useUnwound((state) => state.failure) ?? checked?.failure;
  const waiting = useUnwound((state) => state.busy) || checking || testing;
  const unknown = useLasting(waiting) || !checked;
  const clear = failure ? 'Not checked' : unknown ? 'Checking…' : 'No problems';
  return (
    <div className="problems-count" role="status" aria-busy={waiting} title={failure}>
      {count === 0 && !failure && (waiting || unknown ? <CircleDashed aria-hidden /> : <CircleCheck aria-hidden />)}
      {count > 0 ? counted(count, 'problem') : clear}
    </div>
  );
}

/** Its height never depends on the problems, so that one coming or going in mid-drag does not move the drawing. */
export function Problems(): ReactNode {
  const problems = useProblems((state) => state.problems);
  const open = usePanes((panes) => !panes.hidden.problems);
  return (
    <section className="problems" aria-label="Problems">
      {open && (
        <div className="problems-list">
          <List problems={problems.slice(0, MOST_LISTED)} />
        </div>
      )}
      <div className="problems-bar">
        <Count count={problems.length} />
        {!open && <List problems={problems.slice(0, 1)} />}
        {(open || problems.length > 1) && (
          <Button
            variant="quiet"
            icon={open ? ChevronDown : ChevronUp}
            aria-expanded={open}
            onClick={() => togglePane('problems')}
          >
            {open ? 'Hide the list' : 'Show all'}
          </Button>
        )}
        <span className="bar-divider" />
        {['cells', 'drawing', 'result', 'side', 'fill'].map((pane) => (
          <CommandButton key={pane} id={`view.${pane}`} />
        ))}
      </div>
    </section>
  );
}
