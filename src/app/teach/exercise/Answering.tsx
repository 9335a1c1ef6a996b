import { ArrowRight, Download, Lightbulb, RotateCcw } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { blankCases } from '../../../escher/exercise/blanks.ts';
import type { CaseId, CellId, Exercise } from '../../../escher/model/design.ts';
import type { Counterexample } from '../../../escher/simulate/counterexample.ts';
import { runCommand } from '../../commands/table.ts';
import type { Entry } from '../../designs/records.ts';
import { openKept } from '../../designs/session.ts';
import { openPanel } from '../../panels/registry.ts';
import { showCounterexample } from '../../simulate/culprit.ts';
import { currentDesign, edit, openCell, useDocument, useSettledDesign } from '../../store/document.ts';
import { showPane } from '../../store/panes.ts';
import { Button, Notice, showError } from '../../ui/index.ts';
import { Reminder } from '../Reminder.tsx';
import { COURSE, keptAnswer, noteSolved, openExercise } from './course.ts';
import { Marks, tallyOf } from './Marks.tsx';
import { useMarks } from './use-marks.ts';

/** How many hints of each task have been asked for. The panel comes and goes, so it is kept here. */
const hintsTaken = new Map<string, number>();

function Hints({ task, hints }: Exercise): ReactNode {
  const [taken, setTaken] = useState(hintsTaken.get(task) ?? 0);
  function take(): void {
    hintsTaken.set(task, taken + 1);
    setTaken(taken + 1);
  }
  return (
    <>
      <ol aria-label="Hints" aria-live="polite">
        {hints.slice(0, taken).map((hint, i) => (
          <li key={i}>{hint}</li>
        ))}
      </ol>
      {taken < hints.length && (
        <Button icon={Lightbulb} onClick={take}>
          Hint {taken + 1} of {hints.length}
        </Button>
      )}
    </>
  );
}

/** The exercise's link always opens it blank, which is no reason to think that the work is lost. */
function EarlierAnswer({ exercise }: { exercise: Exercise }): ReactNode {
  const [kept, setKept] = useState<Entry>();
  const blank = useDocument(({ past }) => past.length === 0);
  useEffect(() => {
    const untouched = JSON.stringify(currentDesign().cells) === JSON.stringify(exercise.handedOut);
    if (untouched) void keptAnswer(exercise).then(setKept);
  }, [exercise]);
  if (!kept || !blank) return null;
  return (
    <Notice>
      You have worked on this exercise before.
      <Button onClick={() => void openKept(kept.id).catch(showError)}>Go on with that answer</Button>
    </Notice>
  );
}

function draw(cell: CellId, caseId: CaseId): void {
  openCell(cell, caseId);
  showPane('drawing');
}

function show(id: CellId, counterexample: Counterexample): void {
  const cell = currentDesign().cells.find((one) => one.id === id);
  if (!cell) return;
  showCounterexample(cell, counterexample);
  openPanel('simulate');
  showPane('result');
}

/** What a student sees: the task, the marks as they draw, and the hints. */
export function Answering({ exercise }: { exercise: Exercise }): ReactNode {
  const design = useSettledDesign();
  const marking = useMarks(design, exercise);
  const { solved } = marking;
  const place = COURSE.findIndex(({ about }) => about !== undefined && about === design.about);
  const next = place >= 0 ? COURSE.at(place + 1) : undefined;
  useEffect(() => void (solved && place >= 0 && noteSolved(COURSE[place].name)), [solved, place]);
  const restart = (): void =>
    edit('Start the exercise again', (old) => ({ ...old, top: undefined, cells: exercise.handedOut }));
  return (
    <>
      <h2>{design.name}</h2>
      <EarlierAnswer exercise={exercise} />
      <p className="as-typed">{exercise.task}</p>
      <div className="row wrap">
        {design.cells.flatMap((cell) =>
          blankCases(exercise, cell.id).map(({ id, guard }) => (
            <Button key={`${cell.id} ${id}`} onClick={() => draw(cell.id, id)}>
              Draw {cell.name}
              {guard && ` when ${guard}`}
            </Button>
          )),
        )}
      </div>
      <Notice tone={solved ? 'good' : 'info'}>
        {solved ? `Solved: ${tallyOf(marking)}.` : tallyOf(marking)}
        {solved && next && (
          <Button variant="primary" icon={ArrowRight} onClick={() => void openExercise(next).catch(showError)}>
            Next exercise
          </Button>
        )}
      </Notice>
      <Reminder title={solved ? 'Solved' : tallyOf(marking)}>{exercise.task}</Reminder>
      <Marks marking={marking} show={show} />
      {!solved && <Hints {...exercise} />}
      <div className="row wrap tutorial-foot">
        <Button variant="quiet" icon={Download} onClick={() => void runCommand('file.save')}>
          Save to hand in
        </Button>
        <Button variant="quiet" icon={RotateCcw} onClick={restart}>
          Start again
        </Button>
      </div>
    </>
  );
}
