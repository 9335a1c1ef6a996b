import { create } from 'zustand';
import { InputError, quote } from '../../common/errors.ts';
import type { Design } from '../../escher/model/design.ts';
import { isTyping } from '../commands/keys.ts';
import { leaveTool } from '../panels/registry.ts';
import { designToKeep, loadDesign, replaceDesign, useDocument } from '../store/document.ts';
import { writePreference } from '../store/preferences.ts';
import { useView } from '../store/view.ts';
import { toast } from '../ui/index.ts';
import { flush, newDraft, recordText, save, stopWaiting, useSaving, type Draft, type SaveEvents } from './autosave.ts';
import { fetchExample } from './examples.ts';
import { arriveAt, rebookmark, type Bookmark } from './history.ts';
import { deleteRecord, readEntries, readEntry, type Entry } from './records.ts';

/** The record behind the window's design. An example has none until it is edited. */
export const useSession = create<{ draft?: Draft }>(() => ({}));

const RETRY_MS = 5000;
const tabs = new BroadcastChannel('escher-designs');
/** The design as last handed to storage, or as it was opened. */
let known: Design | undefined;
/** Set while this module changes the stores itself, which is no edit. */
let quiet = false;
/** The example that was opened last, as it came. */
let example: Design | undefined;

function quietly(change: () => void): void {
  quiet = true;
  change();
  quiet = false;
  known = useDocument.getState().design;
}

function hold(draft: Draft): void {
  useSession.setState({ draft });
  writePreference('open', `design:${draft.id}`);
  rebookmark(`design:${draft.id}`);
}

const events: SaveEvents = {
  saved: ({ id }) => tabs.postMessage(id),
  forked(draft, name) {
    toast(`Another tab saved newer work on this design. Both are kept: yours is now ${quote(name)}.`, {
      tone: 'warning',
    });
    if (draft !== useSession.getState().draft) return;
    hold(draft);
    quietly(() => replaceDesign({ ...draft.design, name }));
  },
};

function keep(): void {
  const { design, gesture } = useDocument.getState();
  if (quiet || gesture) return;
  const edited = design !== known;
  let { draft } = useSession.getState();
  if (!draft && !edited) return;
  if (!draft) hold((draft = newDraft(design)));
  if (!edited && draft.design.top === useView.getState().call) return;
  known = design;
  Object.assign(draft, { design: designToKeep(), edited: draft.edited || edited });
  save(draft, events);
}

function show(design: Design, bookmark: Bookmark, draft?: Draft): void {
  useSession.setState({ draft });
  quietly(() => loadDesign(design));
  leaveTool();
  arriveAt(bookmark);
  // The next visit opens it.
  if (bookmark !== 'new') writePreference('open', bookmark);
}

function openDraft(draft: Draft): void {
  show(draft.design, `design:${draft.id}`, draft);
}

/** Opens a design as a new record, so that it never replaces one of the user's. */
export async function openDesign(design: Design): Promise<void> {
  const text = recordText(design);
  const twin = (await listDesigns()).find((entry) => entry.text === text);
  if (twin?.design) return openKept(twin.id);
  const draft = newDraft(design);
  openDraft(draft);
  save(draft, events);
}

/** Shows a design that gets a record only once it is edited. */
export function openUnkept(design: Design): void {
  show(design, 'new');
}

export function openEmpty(): void {
  openUnkept({ name: 'Untitled', cells: [] });
}

export function isUntouchedExample(design: Design): boolean {
  return design === example;
}

export async function openExample(file: string): Promise<void> {
  show((example = await fetchExample(file)), `example:${file}`);
}

function waitingDraft(id: string): Draft | undefined {
  return useSaving.getState().waiting.find((draft) => draft.id === id);
}

export async function openKept(id: string): Promise<void> {
  const waiting = waitingDraft(id);
  if (waiting) return openDraft(waiting);
  const entry = await readEntry(id);
  if (!entry) throw new InputError('that design is no longer in this browser');
  if (!entry.design) throw new InputError(`${quote(entry.name)} cannot be opened: ${entry.fault}`);
  openDraft({ id, revision: entry.revision, design: entry.design, edited: false });
}

/** Every design of this browser, with those that could not be saved first. */
export async function listDesigns(): Promise<Entry[]> {
  const stored = await readEntries().catch(() => []);
  const waiting = useSaving.getState().waiting.map(({ id, revision, design }) => ({
    id,
    revision,
    design,
    name: design.name,
    savedAt: 0,
    text: recordText(design),
  }));
  return [...waiting, ...stored.filter(({ id }) => !waitingDraft(id))];
}

/** The open design stays in the window, and gets a new record if it is edited again. */
export async function deleteDesign(id: string): Promise<void> {
  const waiting = waitingDraft(id);
  if (waiting) stopWaiting(waiting);
  if (useSession.getState().draft?.id === id) useSession.setState({ draft: undefined });
  if (waiting?.revision !== 0) await deleteRecord(id);
  // There may be room now.
  void flush(events);
}

/** Takes over what another tab saved, unless there is work here that it lacks. */
async function follow(id: string): Promise<void> {
  if (useSession.getState().draft?.id !== id) return;
  const entry = await readEntry(id).catch(() => undefined);
  const { draft } = useSession.getState();
  if (!entry?.design || draft?.id !== id || entry.revision <= draft.revision) return;
  if (waitingDraft(id) || useDocument.getState().gesture) return;
  const { design, revision } = entry;
  quietly(() => replaceDesign(design, { forgetHistory: true }));
  Object.assign(draft, { revision, design: designToKeep() });
}

/** Leaving a field commits what was typed in it. */
export function commitTyping(): void {
  if (isTyping(document.activeElement)) (document.activeElement as HTMLElement).blur();
}

export function startAutosave(): void {
  known = useDocument.getState().design;
  // An edit changes the document and then the view; wait until both have settled.
  const soon = (): void => void (quiet || queueMicrotask(keep));
  useDocument.subscribe(soon);
  useView.subscribe((view, before) => view.call !== before.call && soon());
  tabs.onmessage = ({ data }): void => void follow(String(data));
  setInterval(() => useSaving.getState().fault && void flush(events), RETRY_MS);
  addEventListener('beforeunload', (event) => {
    commitTyping();
    const { fault, waiting } = useSaving.getState();
    // What was still being typed has only now become an edit, too late for storage to take it.
    if (useDocument.getState().design !== known || (fault && waiting.length > 0)) event.preventDefault();
  });
}
