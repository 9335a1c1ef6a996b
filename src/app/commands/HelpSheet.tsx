import type { ReactNode } from 'react';
import { Dialog } from '../ui/index.ts';
import { keyLabel } from './keys.ts';
import { commandsByGroup } from './table.ts';

type Row = [what: string, how: string[]];

const POINTER: Row[] = [
  ['Zoom at the pointer', ['Wheel', 'Pinch']],
  ['Pan', ['Space+drag', 'Two fingers']],
  ['Light a whole net', ['Click a wire']],
  ['Find a copy’s drawing', ['Click it']],
  ['Close a copy into a box', ['Double-click']],
];

function Rows({ heading, rows }: { heading: string; rows: Row[] }): ReactNode {
  return (
    <section>
      <h3>{heading}</h3>
      <dl className="figures">
        {rows.map(([what, how], i) => (
          <div key={i}>
            <dt>{what}</dt>
            <dd>
              {how.map((keys) => (
                <kbd key={keys}>{keys}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function HelpSheet(): ReactNode {
  return (
    <Dialog title="Help and shortcuts" size="large">
      <p className="muted">
        Draw a cell on the left. It may contain itself with a smaller argument, as long as one of its cases stops the
        recursion. The layout on the right follows every edit. {keyLabel('Mod+K')} finds any command.
      </p>
      <div className="help-sheet" role="group" aria-label="Shortcuts" tabIndex={0}>
        <Rows heading="Pointer" rows={POINTER} />
        {[...commandsByGroup(({ keys }) => keys !== undefined)].map(([heading, commands]) => (
          <Rows
            key={heading}
            heading={heading}
            rows={commands.map(({ label, keys = [] }) => [label, keys.slice(0, 2).map(keyLabel)])}
          />
        ))}
      </div>
    </Dialog>
  );
}
