import type { LucideIcon } from 'lucide-react';
import { Tooltip } from 'radix-ui';
import type { ComponentProps, ReactElement, ReactNode } from 'react';

interface ButtonProps extends ComponentProps<'button'> {
  variant?: 'plain' | 'primary' | 'quiet' | 'danger';
  icon?: LucideIcon;
}

export function Button({ variant = 'plain', icon: Icon, className = '', children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${variant} ${className}`} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

/** A tooltip for a control that already has its accessible name. `hint` is a shortcut. */
export function Tip({ label, hint, children }: { label: string; hint?: string; children: ReactElement }): ReactNode {
  return (
    <Tooltip.Root disableHoverableContent>
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal container={document.querySelector('main')}>
        <Tooltip.Content className="tip" side="bottom" sideOffset={6} collisionPadding={6}>
          {label}
          {hint && <span>{hint}</span>}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}

interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  label: string;
  hint?: string;
}

/** Give it `aria-pressed` to make it a toggle. */
export function IconButton({ label, hint, className = '', ...rest }: IconButtonProps): ReactNode {
  return (
    <Tip label={label} hint={hint}>
      <Button variant="quiet" className={`icon-only ${className}`} aria-label={label} {...rest} />
    </Tip>
  );
}
