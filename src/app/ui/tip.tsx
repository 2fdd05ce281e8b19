import { Info } from 'lucide-react';
import { Popover as Radix } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

interface PopoverProps {
  label: string;
  trigger: ReactElement;
  onOpenChange?(open: boolean): void;
  /** It stays open while the user works in what this selector matches, and so opens to one side. */
  worksWith?: string;
  children: ReactNode;
}

export function Popover({ label, trigger, onOpenChange, worksWith, children }: PopoverProps): ReactNode {
  return (
    <Radix.Root onOpenChange={onOpenChange}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="floating popover stack"
          aria-label={label}
          sideOffset={4}
          collisionPadding={12}
          align={worksWith ? 'start' : 'center'}
          onInteractOutside={(event) => {
            if (worksWith && event.target instanceof Element && event.target.closest(worksWith))
              event.preventDefault();
          }}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

/** An explanation that opens by click, touch or key. `about` follows the word "Explain" in its button's name. */
export function Tip({ about, children }: { about: string; children: ReactNode }): ReactNode {
  const trigger = (
    <button type="button" className="tip">
      <Info aria-hidden />
      <span className="visually-hidden">Explain {about}</span>
    </button>
  );
  return (
    <Popover label="Explanation" trigger={trigger}>
      <p>{children}</p>
    </Popover>
  );
}
