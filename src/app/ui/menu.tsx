import { Check, type LucideIcon } from 'lucide-react';
import { ContextMenu as Context, DropdownMenu as Dropdown } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  /** At the right: a shortcut, say. */
  hint?: string;
  disabled?: boolean;
  checked?: boolean;
  onSelect(): void;
}

export type MenuEntry = MenuItem | 'separator';

interface MenuProps {
  /** Asked for when the menu opens. */
  entries(): readonly MenuEntry[];
  /** The button that opens it; for a context menu, the area. */
  children: ReactElement;
}

function Entries({
  entries,
  parts,
}: Pick<MenuProps, 'entries'> & { parts: typeof Dropdown | typeof Context }): ReactNode {
  return entries().map((entry, i) => {
    if (entry === 'separator') return <parts.Separator key={i} className="menu-separator" />;
    const { label, hint, disabled, checked, onSelect } = entry;
    const Icon = checked ? Check : checked === undefined ? entry.icon : undefined;
    const state = checked === undefined ? {} : { role: 'menuitemcheckbox', 'aria-checked': checked };
    return (
      <parts.Item key={i} className="menu-item" disabled={disabled} onSelect={() => onSelect()} {...state}>
        {Icon ? <Icon aria-hidden /> : <span className="lucide" />}
        <span className="grow truncate">{label}</span>
        {hint && <span className="hint">{hint}</span>}
      </parts.Item>
    );
  });
}

/** An item may have moved the focus to a field or a dialog; it stays there. */
function keepMovedFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

export function Menu({ entries, children }: MenuProps): ReactNode {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{children}</Dropdown.Trigger>
      <Dropdown.Portal container={document.querySelector('main')}>
        <Dropdown.Content
          className="menu"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={keepMovedFocus}
        >
          <Entries entries={entries} parts={Dropdown} />
        </Dropdown.Content>
      </Dropdown.Portal>
    </Dropdown.Root>
  );
}

export function ContextMenu({ entries, children }: MenuProps): ReactNode {
  return (
    <Context.Root modal={false}>
      <Context.Trigger asChild>{children}</Context.Trigger>
      <Context.Portal container={document.querySelector('main')}>
        <Context.Content className="menu" collisionPadding={8} onCloseAutoFocus={keepMovedFocus}>
          <Entries entries={entries} parts={Context} />
        </Context.Content>
      </Context.Portal>
    </Context.Root>
  );
}
