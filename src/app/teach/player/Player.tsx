import '../teach.css';
import { ChevronLeft, ChevronRight, Clapperboard, Pause, Play, RotateCcw } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { Button, Empty, IconButton, Notice, Section, Slider } from '../../ui/index.ts';
import { CallBar } from '../../viewer/CallBar.tsx';
import { ResultView } from '../../viewer/ResultView.tsx';
import { turnedTo, useAutoplay } from '../place.ts';
import { stepTitle } from './film.ts';
import { FilmScreen } from './FilmScreen.tsx';
import { usePlayback, type Playback } from './playback.ts';

export { restoreState, saveState } from './playback.ts';

/** Where the arrow keys have a use of their own. */
const KEYS_TAKEN = 'input, select, textarea, [role=separator], [role=dialog], [role=menu], .drawing-pane';

function useArrowKeys({ index, go }: Playback): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const { key, target, altKey, ctrlKey, metaKey } = event;
    if (altKey || ctrlKey || metaKey || (target instanceof Element && target.closest(KEYS_TAKEN))) return;
    const to = turnedTo(key, index ?? 0);
    if (to === undefined) return;
    event.preventDefault();
    go(to);
  });
  useEffect(() => {
    const stop = new AbortController();
    addEventListener('keydown', (event) => onKey(event), { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, []);
}

function Controls({ steps, complete, index, playing, go }: Playback & { index: number }): ReactNode {
  const step = steps[index];
  const last = index === steps.length - 1;
  const again = last && complete;
  useAutoplay(playing && !last ? `${index} ${step.caption}` : undefined, () => go(index + 1, true));
  return (
    <div className="player-controls" role="group" aria-label="Player">
      <p aria-live="polite">
        <strong>{stepTitle(step)}.</strong> {step.caption}
      </p>
      <div className="row">
        <Button
          variant="primary"
          icon={playing ? Pause : again ? RotateCcw : Play}
          onClick={() => (playing ? go(index) : go(again ? 0 : index + 1, true))}
        >
          {playing ? 'Pause' : again ? 'Replay' : 'Play'}
        </Button>
        <IconButton icon={ChevronLeft} label="Previous step" hint="←" onClick={() => go(index - 1)} />
        <IconButton icon={ChevronRight} label="Next step" hint="→" onClick={() => go(index + 1)} />
        <div className="grow">
          <Slider bare label="Step" min={0} max={steps.length - 1} value={index} text={stepTitle(step)} onChange={go} />
        </div>
        <span className="hint">
          {index + 1} of {complete ? steps.length : '…'}
        </span>
      </div>
    </div>
  );
}

function Player({ shown }: { shown: Shown }): ReactNode {
  const playback = usePlayback(shown);
  const { steps, index, error, complete } = playback;
  useArrowKeys(playback);
  return (
    <div className="pane" aria-busy={!complete}>
      <CallBar />
      {index === undefined ? (
        <Empty icon={Clapperboard} title={error ? 'These steps cannot be played' : 'Working out the steps…'}>
          {error && <p role="alert">{error}</p>}
        </Empty>
      ) : (
        <>
          <FilmScreen steps={steps} index={index} />
          <Controls {...playback} index={index} />
        </>
      )}
    </div>
  );
}

export function Picture(): ReactNode {
  const shown = useUnwound((unwound) => unwound.shown);
  return shown ? <Player shown={shown} /> : <ResultView />;
}

function Outline({ shown }: { shown: Shown }): ReactNode {
  const { steps, index, error, go } = usePlayback(shown);
  const broken = useUnwound((unwound) => unwound.broken);
  return (
    <>
      {broken && <Notice tone="warning">The design has problems, so this is as much of it as last unwound.</Notice>}
      <ol className="step-outline" aria-label="Steps">
        {steps.map((step, i) => (
          <li key={i} className={i > 0 && step.level !== steps[i - 1].level ? 'new-level' : undefined}>
            <button type="button" aria-current={i === index && 'step'} onClick={() => go(i)}>
              {stepTitle(step)}
            </button>
          </li>
        ))}
      </ol>
      {error && steps.length > 0 && <Notice tone="danger">The later steps failed: {error}</Notice>}
    </>
  );
}

export function Side(): ReactNode {
  const shown = useUnwound((unwound) => unwound.shown);
  return (
    <Section title="Unwinding, step by step">
      <p className="hint">From the drawing to the compacted layout, one level at a time. Step with ← and →.</p>
      {shown && <Outline shown={shown} />}
    </Section>
  );
}
