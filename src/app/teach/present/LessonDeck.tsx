import { Timer } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { sheetAt } from '../../../escher/edit/sheet.ts';
import type { Design, LessonSlide, SavedView } from '../../../escher/model/design.ts';
import { holdHistory } from '../../designs/history.ts';
import { useExportOptions } from '../../export/options.ts';
import { PanelPart } from '../../panels/PanelPart.tsx';
import { panelById } from '../../panels/registry.ts';
import { showTick, useControls } from '../../simulate/controls.ts';
import { useSimulation } from '../../simulate/use-simulation.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { useView } from '../../store/view.ts';
import { Empty, showError } from '../../ui/index.ts';
import { messageOf } from '../../ui/toast.ts';
import { selectedIn } from '../../viewer/selection.ts';
import { restoreView } from '../../views/saved-view.ts';
import { PROJECTED } from '../paint-scene.ts';
import { FilmScreen } from '../player/FilmScreen.tsx';
import { usePlayback } from '../player/playback.ts';
import { useArguments } from './arguments.ts';
import { Deck, type Page } from './Deck.tsx';
import { DrawingPicture, LayoutPicture } from './pictures.tsx';
import { OTHER_INPUTS } from './running.tsx';
import { ValuesPicture } from './ValuesPicture.tsx';

interface Viewed {
  shown: Shown;
  view: SavedView;
}

const WAITING = <Empty title="Unwinding…" />;

function Values({ shown, view }: Viewed): ReactNode {
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const { simulation, error } = useSimulation(shown, wordWidth);
  const stage = useControls((controls) => controls.stage);
  if (!simulation) return error ? <Empty title={error} /> : WAITING;
  return <ValuesPicture layout={shown.layout} {...{ simulation, stage }} part={view.layoutCamera} />;
}

function Step({ shown }: { shown: Shown }): ReactNode {
  const { steps, index, error } = usePlayback(shown);
  if (index === undefined) return error ? <Empty title={error} /> : WAITING;
  return <FilmScreen steps={steps} index={index} emphasis={PROJECTED} />;
}

function Unwound({ shown, view }: Viewed): ReactNode {
  const { layout, design, call } = shown;
  // The camera was aimed at one layout, which other arguments do not give.
  const aimed = String(call.args) === String(view.call?.args) ? view : { ...view, layoutCamera: undefined };
  if (view.panel === 'simulate') return <Values shown={shown} view={aimed} />;
  if (view.panel === 'steps') return <Step shown={shown} />;
  const selected = selectedIn(layout, design, { ...view, selection: view.selection ?? [] });
  return (
    <LayoutPicture {...{ layout, selected }} depth={view.depth} colouring={view.colouring} part={aimed.layoutCamera} />
  );
}

/** Sets the design as the view says, and shows what comes of it. */
function Result({ design, view }: { design: Design; view: SavedView }): ReactNode {
  const [restored, setRestored] = useState<{ error?: string }>();
  useEffect(() => {
    restoreView(view).then(
      () => setRestored({}),
      (error: unknown) => setRestored({ error: messageOf(error) }),
    );
  }, [view]);
  const { shown, busy, broken, diagnostics } = useUnwound();
  const call = useView((now) => now.call);
  const panel = panelById(view.panel ?? '');
  if (!restored || restored.error) return restored ? <Empty title={restored.error ?? ''} /> : WAITING;
  if (panel?.wide && panel.id !== 'steps') return <PanelPart panel={panel} part="Picture" />;
  if (!design.cells.some(({ id }) => id === view.call?.cell))
    return <Empty title="This slide's cell has been deleted" />;
  if (broken && !busy) return <Empty title="This cannot be unwound">{diagnostics.at(0)?.message}</Empty>;
  return shown && shown.call === call ? <Unwound shown={shown} view={view} /> : WAITING;
}

function Drawn({
  design,
  view: { cell = '', case: caseId, drawingCamera },
}: {
  design: Design;
  view: SavedView;
}): ReactNode {
  const address = { cell, case: caseId };
  if (!sheetAt(design, address)) return <Empty title="This slide's drawing has been deleted" />;
  return <DrawingPicture {...{ design, address }} part={drawingCamera} />;
}

function tick(): void {
  const { cursor, past, inputs } = useControls.getState();
  if (cursor === undefined) useControls.setState({ past: [...past, inputs] });
  else showTick(cursor + 1);
}

const RUNNING = [OTHER_INPUTS, { letter: 'T', label: 'Tick', icon: Timer, run: tick }];

function pageOf(design: Design, { title, caption, shows, view }: LessonSlide, index: number): Page {
  const runs = shows !== 'drawing' && view.panel === 'simulate';
  const picture = (
    <div className="slide-pictures">
      {shows !== 'result' && <Drawn design={design} view={view} />}
      {shows !== 'drawing' && <Result design={design} view={view} />}
    </div>
  );
  const actions = runs ? RUNNING : undefined;
  return { id: String(index), part: design.name, title, caption, picture, actions, wide: runs || shows === 'both' };
}

/** Plays the design's lesson, and then puts the window back as it was. */
export function LessonDeck({ design, first, before }: { design: Design; first: number; before: SavedView }): ReactNode {
  useEffect(() => {
    const release = holdHistory();
    return () => void restoreView(before).catch(showError).finally(release);
  }, [before]);
  const call = useView((view) => view.call) ?? { cell: '', args: [] };
  const args = useArguments({ design, call });
  const pages = (design.lesson ?? []).map((slide, i) => pageOf(design, slide, i));
  return <Deck {...{ pages, first, args }} />;
}
