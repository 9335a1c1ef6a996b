import { ChevronDown, ChevronUp, CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import type { Diagnostic } from '../../escher/unwind/diagnostic.ts';
import { CommandButton } from '../commands/controls.tsx';
import { runCommand } from '../commands/table.ts';
import { reveal } from '../store/document.ts';
import { showPane, togglePane, usePanes } from '../store/panes.ts';
import { useUnwound } from '../store/unwound.ts';
import { Button } from '../ui/index.ts';

const MOST_LISTED = 200;

function Problem({ diagnostic }: { diagnostic: Diagnostic }): ReactNode {
  const { severity, message, chain, baseCase } = diagnostic;
  const Icon = severity === 'error' ? CircleAlert : TriangleAlert;
  function goThere(): void {
    showPane('drawing');
    reveal(diagnostic);
  }
  return (
    <li>
      <button type="button" className={`problem ${severity}`} onClick={goThere}>
        <Icon role="img" aria-label={severity} aria-hidden={false} />
        <span>
          {message} <span className="muted">{chain.join(' > ')}</span>
        </span>
      </button>
      {baseCase && <Button onClick={() => void runCommand('cell.add-base-case', baseCase)}>Add base case</Button>}
    </li>
  );
}

function List({ diagnostics }: { diagnostics: readonly Diagnostic[] }): ReactNode {
  return (
    <ul>
      {diagnostics.map((diagnostic, i) => (
        <Problem key={i} diagnostic={diagnostic} />
      ))}
    </ul>
  );
}

/** Its height never depends on the problems, so that one coming or going in mid-drag does not move the drawing. */
export function Problems(): ReactNode {
  const diagnostics = useUnwound((state) => state.diagnostics);
  const failure = useUnwound((state) => state.failure);
  const open = usePanes((panes) => !panes.hidden.problems);
  const errorsFirst = diagnostics.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
  const summary = diagnostics.length > 0 ? counted(diagnostics.length, 'problem') : failure && 'Not checked';
  return (
    <section className="problems" aria-label="Problems">
      {open && (
        <div className="problems-list">
          <List diagnostics={errorsFirst.slice(0, MOST_LISTED)} />
        </div>
      )}
      <div className="problems-bar">
        <div className="problems-count" role="status">
          {!summary && <CircleCheck aria-hidden />}
          {summary || 'No problems'}
        </div>
        {!open && <List diagnostics={errorsFirst.slice(0, 1)} />}
        {(open || diagnostics.length > 1) && (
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
        {['cells', 'drawing', 'result', 'side'].map((pane) => (
          <CommandButton key={pane} id={`view.${pane}`} />
        ))}
      </div>
    </section>
  );
}
