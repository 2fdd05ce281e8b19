import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface CardProps {
  title: string;
  description: string;
  /** Says what a click does. */
  icon: LucideIcon;
  onClick(): void;
}

/** One choice in a grid of `.examples` or `.export-items`. */
export function Card({ title, description, icon: Icon, onClick }: CardProps): ReactNode {
  return (
    <button type="button" onClick={onClick}>
      <strong className="row">
        {title}
        <Icon className="push" aria-hidden />
      </strong>
      <span className="hint">{description}</span>
    </button>
  );
}
