import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';

interface MenuProps {
  label: string;
  icon?: LucideIcon;
  disabled?: boolean;
  children: ReactNode;
}

export function Menu({ label, icon, disabled, children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild disabled={disabled}>
        <Button variant="quiet" icon={icon}>
          {label}
        </Button>
      </DropdownMenu.Trigger>
      <DropdownMenu.Content
        className="floating menu"
        align="end"
        sideOffset={6}
        collisionPadding={12}
        tabIndex={0}
      >
        {children}
      </DropdownMenu.Content>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  description?: string;
  disabled?: boolean;
  onSelect(): void;
  children: ReactNode;
}

export function MenuItem({ description, children, ...rest }: MenuItemProps): ReactNode {
  return (
    <DropdownMenu.Item className="menu-item" {...rest}>
      {children}
      {description && <span className="hint">{description}</span>}
    </DropdownMenu.Item>
  );
}

export function MenuHeading({ children }: { children: ReactNode }): ReactNode {
  return <DropdownMenu.Label className="menu-heading hint">{children}</DropdownMenu.Label>;
}
