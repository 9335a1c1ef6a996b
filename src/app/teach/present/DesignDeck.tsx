import type { ReactNode } from 'react';
import { counted, formatNumber } from '../../../common/format.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { callLabel } from '../../../escher/model/call.ts';
import { useExportOptions } from '../../export/options.ts';
import { useSimulation } from '../../simulate/use-simulation.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { PROJECTED } from '../paint-scene.ts';
import { stepId, stepTitle, useFilm, type Film } from '../player/film.ts';
import { FilmScreen } from '../player/FilmScreen.tsx';
import { useArguments } from './arguments.ts';
import { Deck, type Page } from './Deck.tsx';
import { DrawingPicture, LayoutPicture } from './pictures.tsx';
import { useRunningSize } from './running-size.ts';
import { runningPages } from './running.tsx';

/** A picture this many times as wide as it is high is larger under the words than beside them. */
const WIDE = 1.9;

export function isWide({ width, height }: { width: number; height: number }): boolean {
  return width > WIDE * height;
}

function layoutPage(layout: Layout, words: Omit<Page, 'picture'>): Page {
  return { ...words, wide: isWide(layout.top), picture: <LayoutPicture layout={layout} /> };
}

function cover({ design, layout, figures }: Shown): Page {
  const { label } = layout.top.node;
  const size = `${counted(figures.cells, 'basic cell')} in an area of ${formatNumber(figures.area)}`;
  const caption = design.about ?? `${label} unwinds to ${size}.`;
  return layoutPage(layout, { id: 'cover', part: `${label} · The circuit`, title: design.name, caption });
}

/** The drawings that the call uses, from the top down, each on a slide of its own so that its lettering is large. */
function drawings({ design, layout }: Shown): Page[] {
  const part = `${layout.top.node.label} · As drawn`;
  const used = new Set(layout.nodes.toReversed().map(({ cell }) => cell));
  return [...used].flatMap((id) => {
    const cell = design.cells.find((one) => one.id === id);
    if (cell?.kind !== 'composite') return [];
    const name = callLabel(cell.name, cell.params);
    const cases = cell.cases.filter((item) => layout.nodes.some((node) => node.cell === id && node.case === item.id));
    // The last case is the general one, which says most.
    return cases.reverse().map(({ id: caseId, guard, drawing }, i): Page => {
      const picked = guard.trim() ? `The guard ${guard} picks this drawing.` : `The drawing of ${name}.`;
      return {
        ...{ id: `cell ${id} ${caseId}`, part, wide: isWide(drawing) },
        title: guard.trim() ? `${name} when ${guard}` : name,
        caption: (i === 0 && cell.about) || picked,
        picture: <DrawingPicture design={design} address={{ cell: id, case: caseId }} />,
      };
    });
  });
}

function unwinding({ layout }: Shown, { steps, error }: Film): Page[] {
  const part = `${layout.top.node.label} · Unwinding`;
  const pages = steps.map((step, i): Page => ({
    ...{ id: stepId(step), part, title: stepTitle(step), caption: step.caption, film: 'steps' },
    picture: <FilmScreen steps={steps} index={i} emphasis={PROJECTED} />,
  }));
  return error ? [...pages, layoutPage(layout, { id: 'unplayed', part, title: 'The layout', caption: error })] : pages;
}

export const BROKEN = 'The design has problems, so this is as much of it as last unwound.';

/** The circuit, its drawings, its unwinding and then, if all its cells have a behaviour, values running through it. */
export function DesignDeck({ shown }: { shown: Shown }): ReactNode {
  const film = useFilm(shown);
  const running = useRunningSize(shown);
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const { simulation, error } = useSimulation(running ?? shown, wordWidth);
  const args = useArguments(shown);
  const broken = useUnwound((unwound) => unwound.broken);
  const complete = film.complete && running !== undefined && Boolean(simulation ?? error);
  const values = complete && simulation ? runningPages(running.layout, simulation) : [];
  if (values.length > 0 && running !== shown)
    values[0].caption += ` This is ${running?.layout.top.node.label}, which leaves room for every value.`;
  const pages = [cover(shown), ...drawings(shown), ...unwinding(shown, film), ...values];
  return <Deck {...{ pages, complete, args }} remark={broken ? BROKEN : undefined} />;
}
