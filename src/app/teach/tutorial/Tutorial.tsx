import { Activity, ArrowRight, Clapperboard, LayoutGrid, WandSparkles } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import type { Address } from '../../../escher/edit/sheet.ts';
import type { Design } from '../../../escher/model/design.ts';
import { nextTask } from '../../../escher/tutorial/checks.ts';
import { lessonCell, SUGGESTED, TASKS, type Hint, type Task } from '../../../escher/tutorial/lesson.ts';
import { modelAnswer } from '../../../escher/tutorial/model-answer.ts';
import { fitted, type Painter } from '../../canvas/camera.ts';
import { runCommand } from '../../commands/table.ts';
import { useEditor } from '../../editor/state.ts';
import { openPanel } from '../../panels/registry.ts';
import { currentDesign, edit, openCell, reveal, useSettledDesign } from '../../store/document.ts';
import { showPane } from '../../store/panes.ts';
import { useUnwound } from '../../store/unwound.ts';
import { setCall, useView } from '../../store/view.ts';
import { SMALL_SCREEN, useMedia } from '../../ui/media.ts';
import { useTokens } from '../../theme/theme.ts';
import { Button, Notice, showError } from '../../ui/index.ts';
import { paintScene, sceneOf } from '../paint-scene.ts';
import { Reminder } from '../Reminder.tsx';
import { Still } from '../Still.tsx';
import { resume, start, useEnrolment } from './enrolment.ts';
import { LARGE, pagesFor } from './script.tsx';

const STEPS = [...TASKS, 'grow'] as const;
const EMPTY: Design = { name: '', cells: [] };

/** The drawing as it should be once a step is done. */
function Goal({ design, task }: { design: Design; task: Task }): ReactNode {
  const tokens = useTokens();
  const cell = lessonCell(design);
  const model = useMemo(() => modelAnswer({ ...EMPTY, cells: cell ? [cell] : [] }, task), [cell, task]);
  const scene = sceneOf(model.design, model.address, tokens);
  const paint: Painter = (context, view) =>
    paintScene(context, fitted(scene.bounds, view, { padding: 6 }), scene.layers, { tokens, emphasis: 1 });
  return <Still paint={paint} label={`The drawing to aim for: ${scene.title}`} />;
}

export function TutorialWelcome({ solved }: { solved: boolean }): ReactNode {
  const record = useEnrolment((enrolment) => enrolment.record);
  return (
    <>
      <h2>Draw a first recursive cell{solved && ' (done)'}</h2>
      <p>
        In about five minutes, draw a circuit that tells whether an odd number of its <var>n</var> inputs are 1: their
        parity. One small drawing will serve for 2 bits or for 1,024.
      </p>
      <Goal design={EMPTY} task="outputs" />
      <div className="row wrap">
        {record && (
          <Button variant="primary" onClick={() => void resume(record).catch(showError)}>
            Go on with it
          </Button>
        )}
        <Button variant={record ? 'plain' : 'primary'} onClick={start}>
          {record ? 'Start again' : 'Start the tutorial'}
        </Button>
      </div>
      <p className="hint">It opens a new design. Your own work stays under File, My designs.</p>
      <p className="hint">Without a mouse, the arrow keys move a caret and Enter clicks. Press ? for all the keys.</p>
    </>
  );
}

interface Ending {
  onSolved(): void;
  onNext(): void;
}

function Finished({ onSolved, onNext }: Ending): ReactNode {
  useEffect(onSolved, [onSolved]);
  return (
    <>
      <div aria-live="polite">
        <h2>You have drawn a recursive circuit</h2>
        <p>
          Two small drawings describe a tree of gates of any size. The design is saved in this browser, and is yours to
          change: try an AND in place of the XOR.
        </p>
      </div>
      <Reminder title="Done">You have drawn a recursive circuit.</Reminder>
      <Button variant="primary" icon={ArrowRight} onClick={onNext}>
        Next exercise
      </Button>
      <Button icon={Clapperboard} onClick={() => openPanel('steps')}>
        Watch it unwind
      </Button>
      <Button icon={Activity} onClick={() => openPanel('simulate')}>
        Run it on some bits
      </Button>
      <Button icon={LayoutGrid} onClick={() => void runCommand('learn.gallery')}>
        See more examples
      </Button>
      <div className="row tutorial-foot">
        <Button variant="quiet" onClick={start}>
          Start again
        </Button>
      </div>
    </>
  );
}

function HintNotice({ hint: { wrong, text, site } }: { hint: Hint }): ReactNode {
  const selecting = useEditor((editor) => editor.tool === 'select');
  function show(): void {
    showPane('drawing');
    if (site) reveal(site);
    void runCommand('tool.select');
  }
  return (
    <Notice tone={wrong ? 'warning' : 'good'}>
      {text}
      {wrong && !selecting && ' To select or double-click, take the Select tool first: press V.'}
      {wrong && site && <Button onClick={show}>Show me where</Button>}
    </Notice>
  );
}

/** Leads back a learner who has opened another drawing than the step's, as by adding the base case early. */
function Elsewhere({ address }: { address: Address }): ReactNode {
  const there = useView((view) => view.cell === address.cell && view.case === address.case);
  if (there) return null;
  return (
    <Notice>
      This step belongs in another drawing than the one that is open.
      <Button onClick={() => openCell(address.cell, address.case)}>Open that drawing</Button>
    </Notice>
  );
}

function doForLearner(task: Task | undefined): void {
  const { design, address } = modelAnswer(currentDesign(), task ?? 'base');
  if (!task) return setCall({ cell: address.cell, args: [LARGE] });
  edit('Draw a step of the tutorial', () => design);
  openCell(address.cell, address.case);
}

export function Tutorial(ending: Ending): ReactNode {
  // A drag is judged once it has ended, and a field once it is closed.
  const design = useSettledDesign();
  const typing = useEditor((editor) => Boolean(editor.editing ?? editor.editingGuard));
  const shown = useUnwound((unwound) => (unwound.broken ? undefined : unwound.shown));
  const grown = useEnrolment((enrolment) => enrolment.grown);
  const small = useMedia(SMALL_SCREEN);
  const next = useMemo(() => nextTask(design), [design]);
  const cell = lessonCell(design);
  const large = !next && shown?.design === design && shown.call.cell === cell?.id && shown.call.args[0] >= LARGE;
  useEffect(() => void (large && useEnrolment.setState({ grown: true })), [large]);
  if (grown || large) return <Finished {...ending} />;

  const step = next?.task ?? 'grow';
  const number = STEPS.indexOf(step) + 1;
  const {
    title,
    why,
    actions,
    onePane = actions,
    control,
  } = pagesFor(cell?.name ?? SUGGESTED.name, cell?.params[0] ?? SUGGESTED.param)[step];
  return (
    <>
      <style>{`${control} { box-shadow: inset 0 0 0 2px var(--good); }`}</style>
      <div className="row hint">
        Step {number} of {STEPS.length}
        <progress className="grow" aria-label="Steps done" value={number - 1} max={STEPS.length} />
      </div>
      <div aria-live="polite">
        <h2>{title}</h2>
        <p className="muted">{why}</p>
        <ol>
          {(small ? onePane : actions).map((action, i) => (
            <li key={i}>{action}</li>
          ))}
        </ol>
        {next?.address && !next.hint?.wrong && <Elsewhere address={next.address} />}
        {next?.hint && !typing && <HintNotice hint={next.hint} />}
      </div>
      <Reminder title={title}>
        {next?.hint?.wrong && !typing ? next.hint.text : onePane.map((action, i) => <span key={i}>{action} </span>)}
      </Reminder>
      {next && <Goal design={design} task={next.task} />}
      <div className="row tutorial-foot">
        <Button variant="quiet" icon={WandSparkles} onClick={() => doForLearner(next?.task)}>
          Do it for me
        </Button>
        <Button variant="quiet" onClick={start}>
          Start again
        </Button>
      </div>
    </>
  );
}
