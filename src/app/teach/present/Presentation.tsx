import '../teach.css';
import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { Suspense, use, useEffect, useState, type ReactNode } from 'react';
import type { SavedView } from '../../../escher/model/design.ts';
import { toolOnScreen } from '../../panels/on-screen.ts';
import { panelById, type PanelModule } from '../../panels/registry.ts';
import { useDesign } from '../../store/document.ts';
import { usePanes } from '../../store/panes.ts';
import { useUnwound } from '../../store/unwound.ts';
import { closeDialog, Empty, ErrorBoundary } from '../../ui/index.ts';
import { Deck, Key } from './Deck.tsx';
import { DesignDeck } from './DesignDeck.tsx';
import { LessonDeck } from './LessonDeck.tsx';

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

/** The open panel's slides if it has any, and otherwise those that are made from the design, unless that is hidden. */
function MadeDeck({ panel }: { panel: Promise<PanelModule | undefined> }): ReactNode {
  const own = use(panel)?.useSlides?.();
  const shown = useUnwound((unwound) => unwound.shown);
  const busy = useUnwound((unwound) => unwound.busy);
  if (own?.length) return <Deck pages={own} />;
  const tool = own && toolOnScreen();
  if (tool) {
    return (
      <Empty title="Nothing to present yet">
        <p>Once {tool.title} has a result that it can draw, its steps are shown here.</p>
      </Empty>
    );
  }
  if (shown) return <DesignDeck shown={shown} />;
  return (
    <Empty title={busy ? 'Unwinding…' : 'Nothing to present yet'}>
      {!busy && <p>Once a cell unwinds, its drawings and its steps are shown here.</p>}
    </Empty>
  );
}

/** With `lesson`, plays the design's lesson from its `first` slide, and ends at the view that was there `before`. */
export function Presentation({ lesson }: { lesson?: { first: number; before: SavedView } }): ReactNode {
  const design = useDesign();
  const [opener] = useState(document.activeElement as HTMLElement | null);
  const [panel] = useState(async () => panelById(usePanes.getState().panel)?.load());
  useFullScreen();
  return (
    <Radix.Root open onOpenChange={closeDialog}>
      <Radix.Portal>
        <Radix.Content className="presentation" aria-describedby={undefined} onCloseAutoFocus={() => opener?.focus()}>
          <Radix.Title className="visually-hidden">Presentation</Radix.Title>
          <ErrorBoundary name="The presentation">
            <Suspense>{lesson ? <LessonDeck design={design} {...lesson} /> : <MadeDeck panel={panel} />}</Suspense>
          </ErrorBoundary>
          <Key icon={X} className="icon-only presentation-close" label="End the presentation" onClick={closeDialog} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
