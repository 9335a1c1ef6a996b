import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from './buttons.tsx';
import { Notice } from './display.tsx';
import { dismissToast, useToasts, type Toast } from './toast.ts';

function act(toast: Toast): void {
  dismissToast(toast);
  toast.action?.run();
}

export function Toasts(): ReactNode {
  return (
    <section className="toasts" aria-label="Messages" aria-live="polite">
      {useToasts().map((toast) => (
        <Notice key={toast.message} tone={toast.tone}>
          <span className="grow">{toast.message}</span>
          {toast.action && <Button onClick={() => act(toast)}>{toast.action.label}</Button>}
          <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(toast)} />
        </Notice>
      ))}
    </section>
  );
}
