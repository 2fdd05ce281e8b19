import { useLayoutEffect, useRef, useState, type ReactNode } from 'react';
import { Tip } from '../../ui/tip.tsx';

interface FigureCardProps {
  title: string;
  explanation: string;
  /** Beside the title. */
  controls?: ReactNode;
  children: ReactNode;
}

export function FigureCard({ title, explanation, controls, children }: FigureCardProps): ReactNode {
  return (
    <section className="card" aria-label={title}>
      <div className="row heading">
        <div className="row tight">
          <h2 className="truncate" title={title}>
            {title}
          </h2>
          <Tip about={title}>{explanation}</Tip>
        </div>
        <div className="row push">{controls}</div>
      </div>
      {children}
    </section>
  );
}

export interface Size {
  width: number;
  height: number;
}

/** Takes the room that is left in a card, and draws its content once that is known. */
export function Measured({ children }: { children(size: Size): ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<Size | null>(null);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const measure = (): void => setSize({ width: element.clientWidth, height: element.clientHeight });
    const resizes = new ResizeObserver(measure);
    measure();
    resizes.observe(element);
    return () => resizes.disconnect();
  }, []);
  return (
    <div ref={box} className="fill">
      {size && size.width > 0 && children(size)}
    </div>
  );
}
