import { lazy, Suspense, type ReactNode } from 'react';
import { StorageWarning } from '../designs/SavedState.tsx';
import { DialogHost } from '../ui/dialog.tsx';
import { ErrorBoundary } from '../ui/index.ts';
import { Toasts } from '../ui/Toasts.tsx';
import { FileDrop } from './FileDrop.tsx';
import { SMALL_SCREEN, useMedia } from '../ui/media.ts';
import { PanelRail } from './PanelRail.tsx';
import { Panes } from './Panes.tsx';
import { Problems } from './Problems.tsx';
import { TopBar } from './TopBar.tsx';
import { Welcome } from './Welcome.tsx';

const SmallWindow = lazy(() => import('./SmallWindow.tsx'));

export function App(): ReactNode {
  const small = useMedia(SMALL_SCREEN);
  return (
    <>
      <div className={small ? 'window small' : 'window'}>
        {small ? (
          <Suspense>
            <SmallWindow />
          </Suspense>
        ) : (
          <>
            <ErrorBoundary name="The top bar">
              <TopBar />
            </ErrorBoundary>
            <StorageWarning />
            <Welcome />
            <main>
              <Panes />
              <PanelRail />
            </main>
          </>
        )}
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
