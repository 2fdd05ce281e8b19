import type { ReactNode } from 'react';
import { INK, isOpen, symbolPath } from '../../scene/marks.ts';
import type { Style } from '../views/symbols.ts';

/** A mark as the views draw it. */
export function Swatch({ symbol, colour }: Style): ReactNode {
  const path = symbolPath(symbol, symbol === 'diamond' ? 5.5 : 4.5);
  const open = isOpen(symbol);
  return (
    <svg className="swatch" viewBox="-8 -8 16 16" aria-hidden>
      <path d={path} fill="none" stroke={INK} strokeWidth={open ? 4 : 2} />
      <path d={path} fill={open ? 'none' : colour} stroke={open ? colour : 'none'} strokeWidth={1.6} />
    </svg>
  );
}
