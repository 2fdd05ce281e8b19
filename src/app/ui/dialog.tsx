import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { IconButton } from './button.tsx';

interface DialogProps {
  title: string;
  description: string;
  wide?: boolean;
  onClose(): void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({ title, description, wide, onClose, children }: DialogProps): ReactNode {
  const [opener] = useState(document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="scrim" />
        <Radix.Content
          className={`floating dialog stack ${wide ? 'wide' : ''}`}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <div>
            <div className="row">
              <Radix.Title className="truncate">{title}</Radix.Title>
              <IconButton className="push" icon={X} label="Close" onClick={onClose} />
            </div>
            <Radix.Description className="hint">{description}</Radix.Description>
          </div>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
