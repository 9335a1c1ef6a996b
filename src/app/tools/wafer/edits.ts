import { moveKernel } from '../../../wafer/edit.ts';
import type { Placement } from '../../../wafer/shape.ts';
import { recorded, travelled } from '../../store/history.ts';
import type { Drag, Picked } from '../kit/index.ts';
import { putPlacement, runner, shownResult, useWafer, type Source } from './store.ts';

/** A dragged kernel clings to an edge within this share of the fabric's side. */
const MAGNET = 0.005;

function remember(placement: Placement): void {
  useWafer.setState(({ edits }) => ({ edits: recorded(edits, placement) }));
}

/** Changes a copy of the placement in view. The shapes on offer stay those of its time. */
export function edit(change: (placement: Placement) => Placement): void {
  const result = shownResult();
  if (!result) return;
  remember(result.placement);
  useWafer.setState(({ target }) => ({ target: target ?? result.score.maxTime }));
  putPlacement('edited', change(result.placement));
}

export function undoEdit(): void {
  const { edits } = useWafer.getState();
  const before = edits.past.at(-1);
  if (!before) return;
  useWafer.setState({ edits: travelled(edits, 'past', shownResult()?.placement ?? before) });
  putPlacement('edited', before);
}

export function selectKernel({ id }: Picked): void {
  useWafer.setState({ selected: id === undefined ? undefined : Number(id) });
}

export function dragKernel(source: Source, { id, point: from }: Picked): Drag | undefined {
  const { results } = runner.useState.getState();
  const before = results.get(source)?.value.placement;
  if (id === undefined || !before) return undefined;
  const { network, shown } = useWafer.getState();
  const [kernel, edited] = [Number(id), results.get('edited')?.value.placement];
  const magnet = MAGNET * Math.max(network.parameters.width, network.parameters.height);
  return {
    move({ x, y }) {
      const to = { x: before[kernel].x + x - from.x, y: before[kernel].y + y - from.y };
      useWafer.setState({ selected: kernel });
      putPlacement('edited', moveKernel(network, before, kernel, to, magnet));
    },
    end: () => remember(before),
    cancel() {
      if (edited) putPlacement('edited', edited);
      else runner.drop('edited');
      useWafer.setState({ shown });
    },
  };
}
