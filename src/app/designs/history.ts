import type { SavedView } from '../../escher/model/design.ts';
import { usePanes } from '../store/panes.ts';
import { useView } from '../store/view.ts';
import { showError } from '../ui/index.ts';
import { CAMERAS, placeInDesign, showView } from '../views/saved-view.ts';

/** Names a design that can be opened again: a record, an example, or the empty design. */
export type Bookmark = `design:${string}` | `example:${string}` | 'new';

/** An entry of the tab's history. There is one for each design that is opened, and for each cell that is opened in it. */
export interface Stop {
  /** The same for all stops in one opening of a design. */
  visit: number;
  bookmark: Bookmark;
  view?: SavedView;
  /** The side panel that was open. It is for a reload: Back and Forward leave the panel alone. */
  panel?: string;
}

/** A camera moves in every frame, and browsers limit how often the history may be written. */
const CAMERA_PAUSE_MS = 250;

/** An example that is edited becomes a record, which the earlier stops of that visit then lead to. */
const bookmarks = new Map<number, Bookmark>();
let here: Stop | undefined;
let travelling = false;

export function currentStop(): Stop | undefined {
  const state = history.state as Partial<Stop> | null;
  return state?.bookmark && { visit: 0, ...state, bookmark: state.bookmark };
}

function write(stop: Stop, adds: boolean): void {
  here = { ...stop, view: placeInDesign(), panel: usePanes.getState().panel };
  bookmarks.set(stop.visit, stop.bookmark);
  try {
    // An address with no state of ours is a first page or a link, and becomes the stop itself.
    history[adds && currentStop() ? 'pushState' : 'replaceState'](here, '', location.pathname + location.search);
  } catch {
    // Safari refuses a burst of writes. The next one makes up for it.
  }
}

/** Another design is in the window. */
export function arriveAt(bookmark: Bookmark): void {
  if (!travelling) write({ visit: Math.random(), bookmark }, true);
}

/** The design in the window has a new record. */
export function rebookmark(bookmark: Bookmark): void {
  if (here && !travelling) write({ ...here, bookmark }, false);
}

/** Runs changes of the view that are no steps of the user's own, and so add no stops. */
export function holdHistory(): () => void {
  travelling = true;
  return () => void (travelling = false);
}

/** Comes back to a stop. `open` puts its design in the window, and is called only if another is there. */
export async function returnTo(stop: Stop, open: (bookmark: Bookmark) => Promise<void>): Promise<void> {
  const bookmark = bookmarks.get(stop.visit) ?? stop.bookmark;
  const release = holdHistory();
  try {
    if (stop.visit !== here?.visit) await open(bookmark);
    if (stop.view) await showView(stop.view);
    write({ ...stop, bookmark }, false);
  } finally {
    release();
  }
}

export function startHistory(open: (bookmark: Bookmark) => Promise<void>): void {
  function note(): void {
    // While a link is being read, its address must stay.
    if (!here || travelling || !currentStop()) return;
    const { cell } = here.view ?? {};
    write(here, cell !== undefined && cell !== useView.getState().cell);
  }
  useView.subscribe(() => queueMicrotask(note));
  usePanes.subscribe((now, before) => now.panel !== before.panel && queueMicrotask(note));
  let timer: number | undefined;
  for (const camera of CAMERAS) {
    camera.subscribe(() => {
      clearTimeout(timer);
      timer = window.setTimeout(note, CAMERA_PAUSE_MS);
    });
  }
  addEventListener('popstate', () => {
    const stop = currentStop();
    if (stop) returnTo(stop, open).catch(showError);
  });
}
