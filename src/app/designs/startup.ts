import { quote } from '../../common/errors.ts';
import { runCommand } from '../commands/table.ts';
import { isTool, openPanel, panelById } from '../panels/registry.ts';
import { loadDesign, useDocument } from '../store/document.ts';
import { usePanes } from '../store/panes.ts';
import { readPreference } from '../store/preferences.ts';
import { showError, toast } from '../ui/index.ts';
import { placeInDesign, showView } from '../views/saved-view.ts';
import { useSaving } from './autosave.ts';
import { EXAMPLES } from './examples.ts';
import { embeddedPanels, fieldsOf, isDesignLink } from './fragment.ts';
import { currentStop, returnTo, startHistory, type Bookmark, type Stop } from './history.ts';
import type { Shared } from './link.ts';
import { downloadDesign } from './open-files.ts';
import { readEntries, readEntry, type Entry } from './records.ts';
import { openDesign, openEmpty, openExample, openKept, startAutosave } from './session.ts';

async function readAddress(): Promise<Shared> {
  const { hash } = location;
  return (await import('./link.ts')).readLink(hash);
}

async function openLink(): Promise<void> {
  const { design, view } = await readAddress();
  await openDesign(design);
  // The link is one stop, whichever cell it opens.
  await returnTo({ ...(currentStop() as Stop), view }, openBookmark);
}

/** Leaves the design and its view as they are. */
async function openToolLink(hash: string): Promise<void> {
  if (!fieldsOf(hash).has('tool')) return;
  history.replaceState(history.state, '', location.pathname + location.search);
  const { panel, state } = (await import('./link.ts')).readToolLink(hash);
  await showView({ ...placeInDesign(), panel, state });
}

async function openBookmark(bookmark: Bookmark): Promise<void> {
  const [, kind, name] = /^(\w+):?(.*)/.exec(bookmark) ?? [];
  if (kind === 'new') return openEmpty();
  await (kind === 'example' ? openExample(name) : openKept(name));
}

/** The bookmarked record or, failing that, the newest. */
async function lastEntry(id: string | undefined): Promise<Entry | undefined> {
  try {
    return (id && (await readEntry(id))) || (await readEntries()).at(0);
  } catch {
    useSaving.setState({ fault: 'unavailable' });
    return undefined;
  }
}

async function resume(): Promise<void> {
  const bookmark = String(currentStop()?.bookmark ?? readPreference('open'));
  const example = EXAMPLES.find(({ file }) => bookmark === `example:${file}`);
  if (example) return openExample(example.file);
  const entry = await lastEntry(/^design:(.+)/.exec(bookmark)?.[1]);
  if (entry?.design) return openKept(entry.id);
  if (entry) {
    toast(`${quote(entry.name)} cannot be opened: ${entry.fault}. It is kept under File, My designs.`, {
      tone: 'danger',
      action: { label: 'Download it', run: () => downloadDesign(entry.name, entry.text) },
    });
  }
  if (EXAMPLES.length > 0) await openExample(EXAMPLES[0].file);
}

/** A tool keeps its work, so a reload comes back to that too. */
async function reloadAt(stop: Stop): Promise<void> {
  await returnTo(stop, openBookmark);
  const panel = panelById(stop.panel ?? '');
  if (panel && isTool(panel)) openPanel(panel.id);
}

/** Opens the design of the link, or else the one last open, or else the first example. */
export async function startSession(): Promise<void> {
  startAutosave();
  startHistory(openBookmark);
  addEventListener('hashchange', () => {
    if (embeddedPanels(location.hash)) location.reload();
    else if (isDesignLink(location.hash)) openLink().catch(showError);
    else openToolLink(location.hash).catch(showError);
  });
  const { hash } = location;
  const topic = fieldsOf(hash).get('manual');
  if (topic) void runCommand('help.manual', topic);
  const nothingOpen = (): boolean => useDocument.getState().opened === 0;
  if (isDesignLink(location.hash)) await openLink().catch(showError);
  // Each tab comes back to its own design on a reload. If that is gone, `resume` finds another or says why.
  const stop = currentStop();
  if (nothingOpen() && stop) await reloadAt(stop).catch(() => undefined);
  if (nothingOpen()) await resume().catch(showError);
  openToolLink(hash).catch(showError);
}

/** Shows the link's design read-only, and leaves the browser's designs alone. */
export async function startEmbed(): Promise<void> {
  useDocument.setState({ readOnly: true });
  addEventListener('hashchange', () => location.reload());
  try {
    const { design, view, embed } = await readAddress();
    loadDesign(design);
    const offered = embed?.includes(view.panel ?? '');
    const shown = showView(offered ? view : { ...view, panel: undefined });
    // Where only one pane fits, a figure opens on its picture, not on the panel's form.
    if (offered) usePanes.setState({ front: 'result' });
    await shown;
  } catch (error) {
    showError(error);
  }
}
