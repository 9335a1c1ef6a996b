import { useEffect, useLayoutEffect, useRef } from 'react';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import { boundsOf, centreOf } from '../../../common/geometry/plane.ts';
import { visibleBounds } from '../../canvas/camera.ts';
import { useDocument } from '../../store/document.ts';
import { useView } from '../../store/view.ts';
import { bringIntoView } from '../actions/keyboard.ts';
import { currentOpen, type Open } from '../open.ts';
import { camera, useEditor } from '../state.ts';
import { outlineOf } from '../elements/kinds.ts';

/** Room for the names of pins that are yet to be drawn, so that the view need not move when they come. */
const ROOM = { x: 1, above: 3.8, below: 2.5 };

function isVisible([x0, y0, x1, y1]: Bounds): boolean {
  const [left, top, right, bottom] = visibleBounds(camera.view);
  return x0 >= left && y0 >= top && x1 <= right && y1 <= bottom;
}

/** Fits each drawing as it opens. After that the view moves only if the user has not moved it and the drawing outgrows it. */
export function useFraming({ address, sheet, cell }: Open, bounds: Bounds): void {
  const opened = useDocument((state) => state.opened);
  const busy = useEditor((editor) => editor.state?.busy === true);
  const revealed = useView((view) => view.revealed);
  const key = JSON.stringify([opened, address]);
  const fitted = useRef<string>(undefined);
  const { width, height } = sheet.drawing;
  const { kind } = cell;

  useLayoutEffect(() => {
    if (busy) return;
    const [x0, y0, x1, y1] = bounds;
    const room = kind === 'basic' ? { x: 2, above: 2, below: 2 } : ROOM;
    const { following } = camera;
    camera.following = false;
    camera.setContent([
      Math.min(x0, -room.x),
      Math.min(y0, -room.above),
      Math.max(x1, width + room.x),
      Math.max(y1, height + room.below),
    ]);
    camera.following = following;
    if (fitted.current !== key || (following && !isVisible(bounds))) camera.fit();
    fitted.current = key;
  }, [bounds, busy, key, width, height, kind]);

  useEffect(() => {
    const open = currentOpen();
    if (!open || !revealed?.element) return;
    const { boxes, paths, points } = outlineOf(open.sheet, new Set([revealed.element]));
    const parts = [...boxes, ...paths.flat(), ...points];
    if (parts.length > 0) bringIntoView(centreOf(boundsOf(parts)));
  }, [revealed]);
}
