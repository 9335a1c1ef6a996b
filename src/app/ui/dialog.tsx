import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import { Button } from './buttons.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';

const useDialog = create<{ element?: ReactNode }>(() => ({}));

/** Shows an element that renders a Dialog, from anywhere: a command, say. */
export function showDialog(element: ReactNode): void {
  useDialog.setState({ element });
}

export function closeDialog(): void {
  useDialog.setState({ element: undefined });
}

export function DialogHost(): ReactNode {
  return useDialog((state) => state.element);
}

interface DialogProps {
  title: string;
  /** `bare` has no heading or padding. */
  size?: 'small' | 'medium' | 'large' | 'bare';
  /** Buttons along the bottom. A dialog that has some stays open at a click outside, which would lose what was typed. */
  footer?: ReactNode;
  onClose?(): void;
  children: ReactNode;
}

/** Open for as long as it is rendered. */
export function Dialog({ title, size = 'small', footer, onClose = closeDialog, children }: DialogProps): ReactNode {
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-overlay" />
        <Radix.Content
          className={`dialog ${size}`}
          aria-describedby={undefined}
          onPointerDownOutside={(event) => footer && event.preventDefault()}
          onCloseAutoFocus={() => document.activeElement === document.body && (opener as HTMLElement | null)?.focus()}
        >
          <Radix.Title className={size === 'bare' ? 'visually-hidden' : 'dialog-title'}>{title}</Radix.Title>
          <div className="dialog-body">
            <ErrorBoundary name="This dialog">{children}</ErrorBoundary>
          </div>
          {footer && <div className="dialog-footer">{footer}</div>}
          {size !== 'bare' && (
            <Button variant="quiet" className="icon-only dialog-close" icon={X} aria-label="Close" onClick={onClose} />
          )}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
