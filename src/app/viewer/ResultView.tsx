import { TriangleAlert, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { Button, Empty } from '../ui/index.ts';
import { unwindAgain } from '../unwinding/live.ts';
import { CallBar } from './CallBar.tsx';
import { LayoutCanvas } from './LayoutCanvas.tsx';
import { ViewBar } from './ViewBar.tsx';

/** Why the layout is dimmed or missing. */
function Trouble(): ReactNode {
  const failure = useUnwound((state) => state.failure);
  const first = useUnwound((state) => state.diagnostics.find(({ severity }) => severity === 'error')?.message);
  if (!failure) return <p>{first}</p>;
  return (
    <>
      <p>Unwinding stopped: {failure}</p>
      <Button onClick={unwindAgain}>Try again</Button>
    </>
  );
}

function NoLayout({ broken }: { broken: boolean }): ReactNode {
  const called = useView((view) => view.call !== undefined);
  if (broken) {
    return (
      <Empty icon={TriangleAlert} title="This cannot be unwound">
        <Trouble />
      </Empty>
    );
  }
  if (called) return <Empty title="Unwinding…" />;
  return (
    <Empty icon={Workflow} title="Nothing to unwind yet">
      Make a cell, and its layout appears here as you draw.
    </Empty>
  );
}

/** Apart from its contents, so that they do not render each time that unwinding starts or ends. */
function ResultPane({ broken, children }: { broken: boolean; children: ReactNode }): ReactNode {
  const busy = useUnwound((state) => state.busy);
  return (
    <div className={`pane result ${broken ? 'broken' : ''}`} aria-busy={busy}>
      {children}
    </div>
  );
}

/** The live result: the call, its layout, and the controls of the view. */
export function ResultView(): ReactNode {
  const shown = useUnwound((state) => state.shown);
  const broken = useUnwound((state) => state.broken);
  return (
    <ResultPane broken={broken}>
      <CallBar />
      <div className="result-progress" />
      {shown ? (
        <LayoutCanvas shown={shown}>
          {broken && (
            <div className="floating result-trouble">
              <TriangleAlert aria-hidden />
              <Trouble />
            </div>
          )}
        </LayoutCanvas>
      ) : (
        <NoLayout broken={broken} />
      )}
      {shown && <ViewBar shown={shown} />}
    </ResultPane>
  );
}
