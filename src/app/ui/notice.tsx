import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { Children, type ReactNode } from 'react';
import { IconButton } from './button.tsx';

const icons = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof icons;
  /** Buttons for the next step. */
  actions?: ReactNode;
  onDismiss?(): void;
  children: ReactNode;
}

export function Notice({ tone = 'info', actions, onDismiss, children }: NoticeProps): ReactNode {
  const Icon = icons[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="stack">
        <div>{children}</div>
        {Children.toArray(actions).length > 0 && <div className="row wrap">{actions}</div>}
      </div>
      {onDismiss && <IconButton icon={X} label="Dismiss" onClick={onDismiss} />}
    </div>
  );
}
