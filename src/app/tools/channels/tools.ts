import { addModule, moveModule, removeModule, snap } from '../../../channels/edit.ts';
import type { Floorplan } from '../../../channels/floorplan.ts';
import { indexIn } from '../../../channels/picture/scene.ts';
import { spacingStep } from '../../../channels/spacing.ts';
import type { Drag, Picked } from '../kit/index.ts';
import { change, runner, analysisIn, useChannels } from './store.ts';

const MOST_UNDONE = 100;

/** Just after a module is added or removed, the picture's numbers for them are not yet the layout's. */
function pictureIsCurrent(): boolean {
  const analysis = analysisIn(runner.useState.getState());
  return analysis?.floorplan.modules.length === useChannels.getState().floorplan.modules.length;
}

function remember(before: Floorplan): void {
  useChannels.setState(({ undo, floorplan }) =>
    floorplan === before ? {} : { undo: [...undo, before].slice(-MOST_UNDONE) },
  );
}

export function undoEdit(): void {
  const { undo, floorplan } = useChannels.getState();
  change({ floorplan: undo.at(-1) ?? floorplan, undo: undo.slice(0, -1) });
}

/** Each move is made from the layout as it was at the press. */
export function dragFrom({ id, point: from }: Picked): Drag | undefined {
  const { tool, floorplan, input } = useChannels.getState();
  const module = indexIn(id, 'module');
  const step = spacingStep(input.floorplan);
  const edit = (edited: (x: number, y: number) => Floorplan): Drag => ({
    move: ({ x, y }) => change({ floorplan: edited(x, y) }),
    end: () => remember(floorplan),
    cancel: () => change({ floorplan }),
  });
  if (tool === 'draw') return edit((x, y) => addModule(floorplan, snap([from.x, from.y], step), snap([x, y], step)));
  if (tool !== 'move' || module === undefined || !pictureIsCurrent()) return undefined;
  return edit((x, y) => moveModule(floorplan, module, snap([x - from.x, y - from.y], step)));
}

export function clickAt({ id, point }: Picked): void {
  const { tool, floorplan, routed } = useChannels.getState();
  const module = indexIn(id, 'module');
  if (tool === 'route') {
    const begun = Array.isArray(routed) && routed.length === 1 ? routed : [];
    change({ routed: [...begun, [point.x, point.y]], step: undefined });
  } else if (tool === 'erase' && module !== undefined && pictureIsCurrent()) {
    change({ floorplan: removeModule(floorplan, module) });
    remember(floorplan);
  }
}

export function cursorAt(id?: string): string | undefined {
  const { tool } = useChannels.getState();
  if (tool === 'draw' || tool === 'route') return 'crosshair';
  return indexIn(id, 'module') === undefined ? undefined : tool === 'move' ? 'move' : 'pointer';
}
