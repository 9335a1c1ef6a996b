import { counted, formatNumber } from '../../../common/format.ts';
import { callLabel } from '../../../escher/model/call.ts';
import type { CompositeCell } from '../../../escher/model/design.ts';
import type { Simulation } from '../../../escher/inspect/session.ts';
import type { Shown } from '../../store/unwound.ts';
import { stepId, stepTitle, type Film } from '../player/film.ts';

export type Slide = { id: string; part: string; title: string; caption: string } & (
  | { kind: 'layout' }
  | { kind: 'cell'; cell: CompositeCell }
  | { kind: 'step'; step: number }
  | { kind: 'stage'; stage: number }
);

/** A deeper circuit is shown several stages at a time. */
const MOST_STAGES = 16;

function cover({ design, layout, figures }: Shown): Slide {
  const size = `${counted(figures.cells, 'basic cell')} in an area of ${formatNumber(figures.area)}`;
  const caption = design.about ?? `${layout.top.node.label} unwinds to ${size}.`;
  return { kind: 'layout', id: 'cover', part: 'The circuit', title: design.name, caption };
}

/** The cells that the call uses, from the top down. */
function drawings({ design, layout }: Shown): Slide[] {
  const used = new Set(layout.nodes.toReversed().map(({ cell }) => cell));
  return [...used].flatMap((id): Slide[] => {
    const cell = design.cells.find((one) => one.id === id);
    if (cell?.kind !== 'composite') return [];
    const title = callLabel(cell.name, cell.params);
    const cases =
      cell.cases.length > 1 ? `${cell.cases.length} drawings: the first guard that holds picks one` : 'one drawing';
    const caption = cell.about ?? `${title} has ${cases}.`;
    return [{ kind: 'cell', id: `cell ${id}`, part: 'As drawn', title, caption, cell }];
  });
}

function unwinding({ steps, error }: Film): Slide[] {
  const slides = steps.map((step, i): Slide => {
    const part = step.level ? `Level ${step.level}` : 'Unwinding';
    return { kind: 'step', id: stepId(step), part, title: stepTitle(step), caption: step.caption, step: i };
  });
  if (!error) return slides;
  return [...slides, { kind: 'layout', id: 'unplayed', part: 'Unwinding', title: 'The layout', caption: error }];
}

function stageCaption(stage: number, { depth, clocked }: Simulation): string {
  if (stage === depth)
    return `The values have reached the outputs.${clocked ? ' Press T for a tick of the clock.' : ''}`;
  if (stage === 0) return 'Values arrive at the inputs. Press R for others.';
  return `Every cell up to ${counted(stage, 'stage')} from the inputs has worked out its values.`;
}

function running(simulation: Simulation): Slide[] {
  const { depth } = simulation;
  const count = Math.min(depth, MOST_STAGES);
  return Array.from({ length: count + 1 }, (_, i) => {
    const stage = Math.round((i * depth) / (count || 1));
    const [id, title] = stage === depth ? ['outputs', 'The outputs'] : [`stage ${stage}`, `Stage ${stage} of ${depth}`];
    const caption = stageCaption(stage, simulation);
    return {
      kind: 'stage',
      id,
      part: 'Running',
      title: stage === 0 && depth > 0 ? 'The inputs' : title,
      caption,
      stage,
    };
  });
}

/** The circuit, its drawings, its unwinding and then, if all its cells have a behaviour, values running through it. */
export function slidesOf(shown: Shown, film: Film, simulation: Simulation | undefined): Slide[] {
  const runs = film.complete && simulation && simulation.faults.length === 0 && simulation.outputs.length > 0;
  return [cover(shown), ...drawings(shown), ...unwinding(film), ...(runs ? running(simulation) : [])];
}
