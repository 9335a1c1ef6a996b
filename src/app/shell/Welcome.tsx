import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { isUntouchedExample } from '../designs/session.ts';
import { toolOnScreen } from '../panels/on-screen.ts';
import { useDocument } from '../store/document.ts';
import { usePanes } from '../store/panes.ts';
import { readPreference, writePreference } from '../store/preferences.ts';
import { IconButton } from '../ui/index.ts';

const useWelcome = create<{ over: boolean }>(() => ({ over: readPreference('welcomed') !== undefined }));

function dismiss(): void {
  writePreference('welcomed', 'yes');
  useWelcome.setState({ over: true });
}

// It goes with the first design, and not at an edit, which would move the drawing under the pointer.
useDocument.subscribe(({ opened, design, readOnly }, before) => {
  if (opened !== before.opened && !readOnly && (opened > 1 || !isUntouchedExample(design))) dismiss();
});

/** For a first visit: what the two pictures are, and what to try. */
export function Welcome(): ReactNode {
  const over = useWelcome((welcome) => welcome.over);
  // It speaks of two pictures that a tool's would hide.
  if (usePanes(toolOnScreen) || over) return null;
  return (
    <aside className="row welcome" aria-label="Welcome">
      <p className="grow">
        The <b>drawing</b> is a circuit that contains itself, and the <b>layout</b> is what it unwinds to: change{' '}
        <var>n</var> above the layout, or take the Tutorial.
      </p>
      <IconButton icon={X} label="Dismiss the welcome" onClick={dismiss} />
    </aside>
  );
}
