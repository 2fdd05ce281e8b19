import type { LucideIcon } from 'lucide-react';
import { useId, type ReactNode } from 'react';

interface CardProps {
  title: string;
  description: string;
  /** Says what a click does. */
  icon: LucideIcon;
  onClick(): void;
}

/** One choice in a grid of `.examples`, `.export-bundles` or `.export-items`. */
export function Card({ title, description, icon: Icon, onClick }: CardProps): ReactNode {
  const id = useId();
  return (
    <button type="button" aria-labelledby={`${id}-title`} aria-describedby={id} onClick={onClick}>
      <strong id={`${id}-title`} className="row">
        {title}
        <Icon className="push" aria-hidden />
      </strong>
      <span id={id} className="hint">
        {description}
      </span>
    </button>
  );
}
