import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { readPreference, writePreference } from '../../store/preferences.ts';

const PREFERENCE = 'tool-settings';
const useOpen = create(() => readPreference(PREFERENCE) === 'open');

function toggle(open: boolean): void {
  useOpen.setState(open, true);
  writePreference(PREFERENCE, open ? 'open' : 'folded');
}

/** A tool's settings, which a first visit can do without. `summary` says in a few words how they stand. */
export function FoldedSettings({ summary, children }: { summary?: string; children: ReactNode }): ReactNode {
  return (
    <details className="folded" open={useOpen()} onToggle={({ currentTarget }) => toggle(currentTarget.open)}>
      <summary>
        <ChevronRight aria-hidden />
        Settings
        <span className="hint truncate">{summary}</span>
      </summary>
      {children}
    </details>
  );
}
