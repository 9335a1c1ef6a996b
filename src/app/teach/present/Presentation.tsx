import '../teach.css';
import { ChevronLeft, ChevronRight, Dices, Minus, Pause, Play, Plus, Timer, X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useEffect, useState, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { useExportOptions } from '../../export/options.ts';
import { randomise } from '../../simulate/controls.ts';
import { tick, useSimulation } from '../../simulate/use-simulation.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { Button, closeDialog, Empty, ErrorBoundary } from '../../ui/index.ts';
import { indexOf, placeAt, START, turnedTo, useAutoplay } from '../place.ts';
import { useFilm } from '../player/film.ts';
import { FilmScreen } from '../player/FilmScreen.tsx';
import { useArguments } from './arguments.ts';
import { CellPicture, EMPHASIS, LayoutPicture } from './pictures.tsx';
import { slidesOf } from './slides.ts';
import { ValuesPicture } from './ValuesPicture.tsx';

function Key({ label, ...rest }: { label: string } & ComponentProps<typeof Button>): ReactNode {
  return <Button variant="quiet" className="icon-only" aria-label={label} title={label} {...rest} />;
}

function Deck({ shown }: { shown: Shown }): ReactNode {
  const film = useFilm(shown);
  const live = useSimulation(
    shown,
    useExportOptions((options) => options.wordWidth),
  );
  const args = useArguments(shown);
  const broken = useUnwound((unwound) => unwound.broken);
  const [place, setPlace] = useState(START);
  const [wantsPlay, setWantsPlay] = useState(false);

  const slides = slidesOf(shown, film, live.simulation);
  const ids = slides.map(({ id }) => id);
  const complete = film.complete && Boolean(live.simulation ?? live.error);
  const found = indexOf(place, ids, complete);
  const index = found ?? Math.min(place.index, slides.length - 1);
  const slide = found === undefined ? undefined : slides[found];
  const last = index === slides.length - 1;
  const playing = wantsPlay && !(last && complete);

  function go(to: number, play = false): void {
    setPlace(placeAt(to, ids));
    setWantsPlay(play);
  }
  const togglePlay = (): void => (playing ? go(index) : go(last ? 0 : index + 1, true));
  useAutoplay(playing && !last ? `${index} ${slide?.caption}` : undefined, () => go(index + 1, true));

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target, altKey, ctrlKey, metaKey } = event;
    const to = turnedTo(key === ' ' && !(target instanceof HTMLButtonElement) ? 'ArrowRight' : key, index);
    const actions = new Map([
      ['ArrowUp', () => args.step(1)],
      ['ArrowDown', () => args.step(-1)],
      ['p', togglePlay],
      ['r', randomise],
      ['t', () => live.clocked && tick(live)],
    ]);
    const action = to === undefined ? (actions.get(key) ?? actions.get(key.toLowerCase())) : () => go(to);
    if (!action || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    action();
  }

  return (
    <div className="deck" tabIndex={-1} aria-busy={!complete} ref={takeFocus} onKeyDown={onKeyDown}>
      <div className="deck-words" role="status">
        <p className="muted">
          {shown.layout.top.node.label} · {slide?.part}
        </p>
        <h2>{slide?.title}</h2>
        <p>{slide?.caption}</p>
        {broken && <p className="muted">The design has problems, so this is as much of it as last unwound.</p>}
      </div>
      <div className="pane">
        {!slide && <Empty title="Unwinding…" />}
        {slide?.kind === 'layout' && <LayoutPicture layout={shown.layout} />}
        {slide?.kind === 'cell' && <CellPicture key={slide.id} design={shown.design} cell={slide.cell} />}
        {slide?.kind === 'step' && <FilmScreen steps={film.steps} index={slide.step} emphasis={EMPHASIS} />}
        {slide?.kind === 'stage' && <ValuesPicture layout={shown.layout} live={live} stage={slide.stage} />}
      </div>
      <div className="deck-bar">
        <Key icon={playing ? Pause : Play} label={playing ? 'Pause (P)' : 'Play (P)'} onClick={togglePlay} />
        <Key icon={ChevronLeft} label="Previous slide (←)" onClick={() => go(index - 1)} />
        <Key icon={ChevronRight} label="Next slide (→)" onClick={() => go(index + 1)} />
        <span className="deck-count">
          {index + 1} of {complete ? slides.length : '…'}
        </span>
        <progress className="grow" aria-label="Slides shown" value={index + 1} max={slides.length} />
        {slide?.kind === 'stage' && <Key icon={Dices} label="Other inputs (R)" onClick={randomise} />}
        {slide?.kind === 'stage' && live.simulation?.clocked && (
          <Key icon={Timer} label="Tick (T)" onClick={() => tick(live)} />
        )}
        {args.params.map(({ name, value }, i) => (
          <div key={i} className="row" role="group" aria-label={`Parameter ${name}`}>
            <Key icon={Minus} label={`Smaller ${name} (↓)`} onClick={() => args.step(-1, i)} />
            <span>
              <var>{name}</var> = {value}
            </span>
            <Key icon={Plus} label={`Larger ${name} (↑)`} onClick={() => args.step(1, i)} />
          </div>
        ))}
      </div>
    </div>
  );
}

function takeFocus(element: HTMLElement | null): void {
  element?.focus();
}

/** Leaving full screen, as Escape does before the page hears of it, ends the presentation, and the other way round. */
function useFullScreen(): void {
  useEffect(() => {
    const onChange = (): void => void (document.fullscreenElement ?? closeDialog());
    document.addEventListener('fullscreenchange', onChange);
    return () => {
      document.removeEventListener('fullscreenchange', onChange);
      if (document.fullscreenElement) void document.exitFullscreen();
    };
  }, []);
}

export function Presentation(): ReactNode {
  const shown = useUnwound((unwound) => unwound.shown);
  const busy = useUnwound((unwound) => unwound.busy);
  const [opener] = useState(document.activeElement as HTMLElement | null);
  useFullScreen();
  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Content className="presentation" aria-describedby={undefined} onCloseAutoFocus={() => opener?.focus()}>
          <Radix.Title className="visually-hidden">Presentation</Radix.Title>
          <ErrorBoundary name="The presentation">
            {shown ? (
              <Deck shown={shown} />
            ) : (
              <Empty title={busy ? 'Unwinding…' : 'Nothing to present yet'}>
                {!busy && <p>Once a cell unwinds, its drawings and its steps are shown here.</p>}
              </Empty>
            )}
          </ErrorBoundary>
          <Key icon={X} className="icon-only presentation-close" label="End the presentation" onClick={closeDialog} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
