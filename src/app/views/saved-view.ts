import type { Bounds } from '../../common/geometry/bounds.ts';
import type { SavedView } from '../../escher/model/design.ts';
import { fitted, visibleBounds, type Camera, type Space } from '../canvas/camera.ts';
import { camera as drawingCamera } from '../editor/state.ts';
import { openPanel, panelById } from '../panels/registry.ts';
import { currentDesign } from '../store/document.ts';
import { usePanes } from '../store/panes.ts';
import { useUnwound } from '../store/unwound.ts';
import { reconciled, useView } from '../store/view.ts';
import { layoutCamera, setDepth, useViewer } from '../viewer/state.ts';

export const CAMERAS: readonly Camera<Space>[] = [layoutCamera, drawingCamera];

/** What a camera shows, if the user has moved it. */
function framed({ following, view }: Camera<Space>): Bounds | undefined {
  if (following || view.width === 0) return undefined;
  return visibleBounds(view).map((edge) => Math.round(edge * 100) / 100) as unknown as Bounds;
}

/** Where the user is in the design, without the side panel. What is as usual is left out. */
export function placeInDesign(): SavedView {
  const { call, cell, case: caseId, selection, compact, depth } = useView.getState();
  const { colouring } = useViewer.getState();
  return {
    ...{ call, cell, case: caseId },
    selection: selection.length > 0 ? [...selection] : undefined,
    loose: !compact || undefined,
    depth: depth < Infinity ? depth : undefined,
    colouring: colouring === 'depth' ? undefined : colouring,
    layoutCamera: framed(layoutCamera),
    drawingCamera: framed(drawingCamera),
  };
}

/** All that the user is looking at. */
export async function currentView(): Promise<SavedView> {
  const { panel } = usePanes.getState();
  const place = placeInDesign();
  return { ...place, panel, state: await (await panelById(panel)?.load())?.saveState?.() };
}

/** Ends the waiting of the view that was shown last. */
let latest = new AbortController();

/** Acts once `ready` holds, unless another view is shown first. */
function when(ready: () => boolean, subscribe: (listener: () => void) => () => void, act: () => void): void {
  const { signal } = latest;
  function check(): void {
    if (!ready() && !signal.aborted) return;
    stop();
    if (!signal.aborted) act();
  }
  const stop = subscribe(check);
  check();
}

/** Fills a camera with `bounds`, as soon as its picture is on the screen. */
export function aim(camera: Camera<Space>, bounds: Bounds): void {
  when(
    () => camera.view.width > 0,
    camera.subscribe,
    () => {
      camera.show(bounds);
      camera.zoomBy(fitted(bounds, camera.view, { padding: 0 }).scale / camera.view.scale);
    },
  );
}

function showPlace(view: SavedView): void {
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  useView.setState((old) => {
    const { cell, case: caseId, selection = [], loose } = view;
    // An equal call keeps its identity, and so its layout.
    const call = view.call && JSON.stringify(view.call) !== JSON.stringify(old.call) ? view.call : old.call;
    return reconciled({ ...old, call, cell, case: caseId, selection, compact: !loose }, currentDesign());
  });
  useViewer.setState({ colouring: view.colouring ?? 'depth' });
  // A new layout resets the depth and the camera, and a drawing fits itself as it opens, so these come after.
  function finish(): void {
    setDepth(view.depth ?? Infinity);
    requestAnimationFrame(() =>
      [view.layoutCamera, view.drawingCamera].forEach((bounds, i) => {
        if (signal.aborted) return;
        if (bounds) aim(CAMERAS[i], bounds);
        else if (!CAMERAS[i].following) CAMERAS[i].fit();
      }),
    );
  }
  queueMicrotask(() => signal.aborted || when(() => !useUnwound.getState().busy, useUnwound.subscribe, finish));
}

/** Sets the design and the view's panel as they were, but leaves the panes alone. */
export async function restoreView(view: SavedView): Promise<void> {
  showPlace(view);
  if (view.state === undefined) return;
  const { signal } = latest;
  const module = await panelById(view.panel ?? '')?.load();
  if (!signal.aborted) await module?.restoreState?.(view.state);
}

/** Takes the window to a view. Whatever the design no longer has is passed over. */
export function showView(view: SavedView): Promise<void> {
  if (view.panel && view.panel !== usePanes.getState().panel && panelById(view.panel)) openPanel(view.panel);
  return restoreView(view);
}
