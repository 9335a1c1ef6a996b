import { ChevronLeft, ChevronRight, Minus, Pause, Play, Plus, type LucideIcon } from 'lucide-react';
import { Fragment, useEffect, useRef, useState } from 'react';
import type { ComponentProps, CSSProperties, KeyboardEvent, ReactNode } from 'react';
import { clamp } from '../../../common/maths/clamp.ts';
import type { Slide } from '../../panels/registry.ts';
import { Button, Empty, ErrorBoundary } from '../../ui/index.ts';
import { indexOf, placeAt, turnedTo, useAutoplay, type Place } from '../place.ts';
import type { Arguments } from './arguments.ts';

export function Key({ label, ...rest }: { label: string } & ComponentProps<typeof Button>): ReactNode {
  return <Button variant="quiet" className="icon-only" aria-label={label} title={label} {...rest} />;
}

export interface Page extends Slide {
  /** The words stand above the picture, which gets the screen's whole width. */
  wide?: boolean;
  /** Pages with the same key share one picture, which can then glide from one to the next. */
  film?: string;
  /** Each has a button, and a letter that works it. */
  actions?: { letter: string; label: string; icon: LucideIcon; run(next: () => void): void }[];
}

interface Props {
  pages: Page[];
  /** False while more pages are on their way. */
  complete?: boolean;
  first?: number;
  args?: Arguments;
  /** Stands under the caption. */
  remark?: string;
}

/** A caption of more characters than this is set smaller, so that it takes the same room. */
const FULL_SIZE_CAPTION = { beside: 330, above: 200 };

function Words({ page, remark }: { page?: Page; remark?: string }): ReactNode {
  const most = FULL_SIZE_CAPTION[page?.wide ? 'above' : 'beside'];
  const shrink = clamp(Math.sqrt(most / (page?.caption.length || 1)), 0, 1);
  return (
    <div className="deck-words" role="status" tabIndex={0}>
      <header>
        <p className="muted">{page?.part}</p>
        <h2>{page?.title}</h2>
      </header>
      <p className="deck-caption as-typed" style={{ '--shrink': shrink } as CSSProperties}>
        {page?.caption}
        {remark && <span className="muted"> {remark}</span>}
      </p>
    </div>
  );
}

/** Plays some pages: the words, the picture, and the keys and buttons that turn them. */
export function Deck({ pages, complete = true, first = 0, args, remark }: Props): ReactNode {
  const [place, setPlace] = useState<Place>({ index: first });
  const [wantsPlay, setWantsPlay] = useState(false);
  const ref = useRef<HTMLDivElement>(null);
  const ids = pages.map(({ id }) => id);
  const found = indexOf(place, ids, complete);
  const index = found ?? Math.min(place.index, pages.length - 1);
  const page = found === undefined ? undefined : pages[found];
  const last = index === pages.length - 1;
  const playing = wantsPlay && !(last && complete);

  function go(to: number, play = false): void {
    setPlace(placeAt(to, ids));
    setWantsPlay(play);
  }
  const next = (): void => go(index + 1);
  const togglePlay = (): void => (playing ? go(index) : go(last ? 0 : index + 1, true));
  useAutoplay(playing && !last ? `${index} ${page?.caption}` : undefined, () => go(index + 1, true));
  // The focus may have been on a button that this page does not have.
  useEffect(() => void (ref.current?.contains(document.activeElement) || ref.current?.focus()), [page?.id]);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, target, altKey, ctrlKey, metaKey } = event;
    const to = turnedTo(key === ' ' && !(target instanceof HTMLButtonElement) ? 'ArrowRight' : key, index);
    const actions = new Map<string, () => void>([
      ['arrowup', () => args?.step(1)],
      ['arrowdown', () => args?.step(-1)],
      ['p', togglePlay],
      ...(page?.actions ?? []).map(({ letter, run }) => [letter.toLowerCase(), () => run(next)] as const),
    ]);
    const action = to === undefined ? actions.get(key.toLowerCase()) : () => go(to);
    if (!action || altKey || ctrlKey || metaKey) return;
    event.preventDefault();
    action();
  }

  return (
    <div className={page?.wide ? 'deck wide' : 'deck'} tabIndex={-1} aria-busy={!complete} {...{ ref, onKeyDown }}>
      <Words page={page} remark={remark} />
      <div className="pane deck-picture">
        <Fragment key={page?.film ?? page?.id}>
          <ErrorBoundary name="This slide">{page?.picture ?? <Empty title="Unwinding…" />}</ErrorBoundary>
        </Fragment>
      </div>
      <div className="deck-bar">
        <Key icon={playing ? Pause : Play} label={playing ? 'Pause (P)' : 'Play (P)'} onClick={togglePlay} />
        <Key icon={ChevronLeft} label="Previous slide (←)" onClick={() => go(index - 1)} />
        <Key icon={ChevronRight} label="Next slide (→)" onClick={next} />
        <span className="deck-count">
          {index + 1} of {complete ? pages.length : '…'}
        </span>
        <progress className="grow" aria-label="Slides shown" value={index + 1} max={pages.length} />
        {page?.actions?.map(({ letter, label, icon, run }) => (
          <Key key={letter} icon={icon} label={`${label} (${letter})`} onClick={() => run(next)} />
        ))}
        {args?.params.map(({ name, value }, i) => (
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
