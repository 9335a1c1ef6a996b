import { ChevronDown, ChevronUp, CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import type { Diagnostic } from '../../escher/unwind/diagnostic.ts';
import { CommandButton } from '../commands/controls.tsx';
import { runCommand } from '../commands/table.ts';
import { reveal } from '../store/document.ts';
import { showPane, togglePane, useFrame } from '../store/frame.ts';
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

/** A bar of constant height, so that a problem coming or going in mid-drag never moves the drawing. */
export function Problems(): ReactNode {
  const diagnostics = useUnwound((state) => state.diagnostics);
  const failure = useUnwound((state) => state.failure);
  const collapsed = useFrame((frame) => frame.hidden.problems);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const sorted = [...errors, ...diagnostics.filter(({ severity }) => severity !== 'error')].slice(0, MOST_LISTED);
  const open = !collapsed && sorted.length > 1;
  return (
    <section className="problems" aria-label="Problems">
      <div className="problems-count" role="status">
        {sorted.length === 0 && !failure && <CircleCheck aria-hidden />}
        {failure
          ? 'Not checked: unwinding stopped'
          : sorted.length === 0
            ? 'No problems'
            : counted(diagnostics.length, 'problem')}
      </div>
      <ul className={open ? 'open' : undefined}>
        {(open ? sorted : sorted.slice(0, 1)).map((diagnostic, i) => (
          <Problem key={i} diagnostic={diagnostic} />
        ))}
      </ul>
      {sorted.length > 1 && (
        <Button
          variant="quiet"
          icon={open ? ChevronDown : ChevronUp}
          aria-expanded={open}
          onClick={() => togglePane('problems')}
        >
          {open ? 'Show the first' : 'Show all'}
        </Button>
      )}
      <span className="bar-divider" />
      {['cells', 'drawing', 'result', 'side'].map((pane) => (
        <CommandButton key={pane} id={`view.${pane}`} />
      ))}
    </section>
  );
}
