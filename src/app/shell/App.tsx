import type { ReactNode } from 'react';
import { StorageWarning } from '../designs/SavedState.tsx';
import { DialogHost } from '../ui/dialog.tsx';
import { ErrorBoundary } from '../ui/index.ts';
import { Toasts } from '../ui/Toasts.tsx';
import { FileDrop } from './FileDrop.tsx';
import { PanelRail } from './PanelRail.tsx';
import { Panes } from './Panes.tsx';
import { Problems } from './Problems.tsx';
import { TopBar } from './TopBar.tsx';

export function App(): ReactNode {
  return (
    <>
      <div className="window">
        <ErrorBoundary name="The top bar">
          <TopBar />
        </ErrorBoundary>
        <StorageWarning />
        <main>
          <Panes />
          <PanelRail />
        </main>
        <ErrorBoundary name="The problems list">
          <Problems />
        </ErrorBoundary>
      </div>
      <FileDrop />
      <DialogHost />
      <Toasts />
    </>
  );
}
