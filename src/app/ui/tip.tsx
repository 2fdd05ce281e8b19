import { Info } from 'lucide-react';
import { Popover as Radix } from 'radix-ui';
import { useRef, useState, type ReactElement, type ReactNode } from 'react';

interface PopoverProps {
  label: string;
  trigger: ReactElement;
  onOpenChange?(open: boolean): void;
  /** For tools that work on a 3D view: it keeps clear of the view, and stays open while that is turned. */
  besideView?: boolean;
  children: ReactNode;
}

/** A popover's width, with its margins. */
const ROOM = 320;

export function Popover({ label, trigger, onOpenChange, besideView, children }: PopoverProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const [leftwards, setLeftwards] = useState(0);
  const onToggle = (open: boolean): void => {
    const [own, stage] = [button.current, button.current?.closest('.stage')].map(
      (box) => box?.getBoundingClientRect().left ?? 0,
    );
    if (open && besideView) setLeftwards(stage > ROOM && own + ROOM > innerWidth ? own - stage : 0);
    onOpenChange?.(open);
  };
  return (
    <Radix.Root onOpenChange={onToggle}>
      <Radix.Trigger asChild ref={button}>
        {trigger}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="floating popover stack"
          aria-label={label}
          side={leftwards ? 'left' : 'bottom'}
          sideOffset={4 + leftwards}
          align={besideView ? 'start' : 'center'}
          collisionPadding={12}
          onInteractOutside={(event) => {
            if (besideView && event.target instanceof Element && event.target.closest('.viewport'))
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
