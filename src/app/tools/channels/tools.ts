import { addModule, moveModule, removeModule, snap } from '../../../channels/edit.ts';
import type { Layout } from '../../../channels/layout.ts';
import { indexIn } from '../../../channels/scene.ts';
import { spacingStep } from '../../../channels/spacing.ts';
import type { Drag, Picked } from '../kit/index.ts';
import { change, runner, studyIn, useChannels } from './store.ts';

const MOST_UNDONE = 100;

/** Just after a module is added or removed, the picture's numbers for them are not yet the layout's. */
function pictureIsCurrent(): boolean {
  const study = studyIn(runner.useState.getState());
  return study?.layout.modules.length === useChannels.getState().layout.modules.length;
}

function remember(before: Layout): void {
  useChannels.setState(({ undo, layout }) =>
    layout === before ? {} : { undo: [...undo, before].slice(-MOST_UNDONE) },
  );
}

export function undoEdit(): void {
  const { undo, layout } = useChannels.getState();
  change({ layout: undo.at(-1) ?? layout, undo: undo.slice(0, -1) });
}

/** Each move is made from the layout as it was at the press. */
export function dragFrom({ id, point: from }: Picked): Drag | undefined {
  const { tool, layout, input } = useChannels.getState();
  const module = indexIn(id, 'module');
  const step = spacingStep(input.layout);
  const edit = (edited: (x: number, y: number) => Layout): Drag => ({
    move: ({ x, y }) => change({ layout: edited(x, y) }),
    end: () => remember(layout),
    cancel: () => change({ layout }),
  });
  if (tool === 'draw') return edit((x, y) => addModule(layout, snap([from.x, from.y], step), snap([x, y], step)));
  if (tool !== 'move' || module === undefined || !pictureIsCurrent()) return undefined;
  return edit((x, y) => moveModule(layout, module, snap([x - from.x, y - from.y], step)));
}

export function clickAt({ id, point }: Picked): void {
  const { tool, layout, routed } = useChannels.getState();
  const module = indexIn(id, 'module');
  if (tool === 'route') {
    const begun = Array.isArray(routed) && routed.length === 1 ? routed : [];
    change({ routed: [...begun, [point.x, point.y]], step: undefined });
  } else if (tool === 'erase' && module !== undefined && pictureIsCurrent()) {
    change({ layout: removeModule(layout, module) });
    remember(layout);
  }
}

export function cursorAt(id?: string): string | undefined {
  const { tool } = useChannels.getState();
  if (tool === 'draw' || tool === 'route') return 'crosshair';
  return indexIn(id, 'module') === undefined ? undefined : tool === 'move' ? 'move' : 'pointer';
}
