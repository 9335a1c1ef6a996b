import { quote } from '../../common/errors.ts';
import type { Design } from '../../escher/model/design.ts';
import { loadDesign, useDocument } from '../store/document.ts';
import { readPreference } from '../store/preferences.ts';
import { useView } from '../store/view.ts';
import { showError, toast } from '../ui/index.ts';
import { useSaving } from './autosave.ts';
import { EXAMPLES } from './examples.ts';
import { isDesignLink, isEmbedLink } from './fragment.ts';
import { downloadDesign } from './open-files.ts';
import { readEntries, readEntry, type Entry } from './records.ts';
import { openDesign, openExample, openKept, startAutosave } from './session.ts';

/** The design in the address, with the view set as the link says. */
async function linkedDesign(): Promise<Design> {
  const { hash } = location;
  const { design, compact } = (await import('./link.ts')).readLink(hash);
  useView.setState({ compact });
  return design;
}

function openLink(): Promise<void> {
  return linkedDesign().then(openDesign);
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
  const bookmark = String((history.state as { bookmark?: unknown } | null)?.bookmark ?? readPreference('open'));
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

/** Opens the design of the link, or else the one last open, or else the first example. */
export async function startSession(): Promise<void> {
  startAutosave();
  addEventListener('hashchange', () => {
    if (isEmbedLink(location.hash)) location.reload();
    else if (isDesignLink(location.hash)) openLink().catch(showError);
  });
  if (isDesignLink(location.hash)) await openLink().catch(showError);
  if (useDocument.getState().opened === 0) await resume().catch(showError);
}

/** Shows the link's design read-only, and leaves the browser's designs alone. */
export async function startEmbed(): Promise<void> {
  useDocument.setState({ readOnly: true });
  addEventListener('hashchange', () => location.reload());
  await linkedDesign().then(loadDesign, showError);
}
