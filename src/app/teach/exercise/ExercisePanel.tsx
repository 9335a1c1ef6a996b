import '../teach.css';
import { Circle, CircleCheck, List } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { useDocument } from '../../store/document.ts';
import { Button, showError } from '../../ui/index.ts';
import { useEnrolled } from '../tutorial/enrolment.ts';
import { Tutorial, TutorialWelcome } from '../tutorial/Tutorial.tsx';
import { Answering } from './Answering.tsx';
import { COURSE, noteSolved, openExercise, TUTORIAL, useSolved } from './course.ts';

/** The opening of a design during which the list was asked for. With another design, that one's task shows. */
const useListing = create<{ during?: number }>(() => ({}));

export function listCourse(): void {
  useListing.setState({ during: useDocument.getState().opened });
}

function Course(): ReactNode {
  const solved = useSolved();
  return (
    <>
      <TutorialWelcome solved={solved.includes(TUTORIAL)} />
      <h2>Then, the exercises</h2>
      <ul className="course" aria-label="Exercises">
        {COURSE.map((example) => (
          <li key={example.file}>
            <button type="button" onClick={() => void openExercise(example).catch(showError)}>
              {solved.includes(example.name) ? (
                <CircleCheck role="img" aria-hidden={false} aria-label="solved" />
              ) : (
                <Circle aria-hidden />
              )}
              <span>
                <b>{example.name}</b> <span className="hint">{example.about}</span>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}

const finishTutorial = (): void => noteSolved(TUTORIAL);
const leaveTutorial = (): void => void openExercise(COURSE[0]).catch(showError);

export function Side(): ReactNode {
  const opened = useDocument((state) => state.opened);
  const exercise = useDocument(({ design }) => design.exercise);
  const enrolled = useEnrolled();
  const listing = useListing(({ during }) => during === opened);
  if (listing || !(exercise ?? enrolled)) {
    return (
      <div className="tutorial">
        {(exercise ?? enrolled) && (
          <Button onClick={() => useListing.setState({ during: undefined })}>Back to the open exercise</Button>
        )}
        <Course />
      </div>
    );
  }
  return (
    <div key={opened} className="tutorial">
      {exercise ? <Answering exercise={exercise} /> : <Tutorial onSolved={finishTutorial} onNext={leaveTutorial} />}
      <Button variant="quiet" icon={List} onClick={listCourse}>
        All exercises
      </Button>
    </div>
  );
}
