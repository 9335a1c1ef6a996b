import { create } from 'zustand';
import { openKept, openUnkept, useSession } from '../../designs/session.ts';
import { useDocument } from '../../store/document.ts';
import { showPane } from '../../store/panes.ts';
import { readPreference, writePreference } from '../../store/preferences.ts';

const PREFERENCE = 'tutorial';

interface Enrolment {
  /** The tutorial's design has no record until its first edit, and is known till then by when it was opened. */
  opened?: number;
  record?: string;
  /** Whether the finished cell has been unwound at a larger size. */
  grown: boolean;
}

export const useEnrolment = create<Enrolment>(() => ({ record: readPreference(PREFERENCE), grown: false }));

useSession.subscribe(({ draft }) => {
  // A draft is held before its design is loaded, so wait to see which design it belongs to.
  queueMicrotask(() => {
    if (!draft || useEnrolment.getState().opened !== useDocument.getState().opened) return;
    useEnrolment.setState({ record: draft.id });
    writePreference(PREFERENCE, draft.id);
  });
});

/** Whether the design in the window is the tutorial's. */
export function useEnrolled(): boolean {
  const { opened, record } = useEnrolment();
  const draft = useSession((session) => session.draft);
  return useDocument((document) => document.opened) === opened || (draft !== undefined && draft.id === record);
}

function showPanes(): void {
  for (const pane of ['cells', 'result', 'drawing'] as const) showPane(pane);
}

/** In a design of its own, so that the user's work is left as it is. */
export function start(): void {
  openUnkept({ name: 'My first recursive cell', cells: [] });
  useEnrolment.setState({ opened: useDocument.getState().opened, grown: false });
  showPanes();
}

export async function resume(record: string): Promise<void> {
  await openKept(record);
  showPanes();
}
