import { useEffect, useEffectEvent, useState } from 'react';

/** Hears of files dropped anywhere on the page while `active`. Returns whether some are being dragged over it. */
export function useDrop(
  active: boolean,
  onDrop: (transfer: DataTransfer, target: Element | null) => void,
): boolean {
  const [dragging, setDragging] = useState(false);
  const dropped = useEffectEvent(onDrop);
  useEffect(() => {
    if (!active) return;
    const listening = new AbortController();
    const on = (
      type: 'dragover' | 'dragleave' | 'drop',
      hear: (event: DragEvent, transfer: DataTransfer) => void,
    ): void =>
      window.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes('Files')) return;
          event.preventDefault();
          hear(event, event.dataTransfer);
        },
        { signal: listening.signal },
      );
    on('dragover', () => setDragging(true));
    on('dragleave', ({ relatedTarget }) => setDragging(relatedTarget !== null));
    on('drop', ({ target }, transfer) => {
      setDragging(false);
      dropped(transfer, target instanceof Element ? target : null);
    });
    return () => listening.abort();
  }, [active]);
  return dragging;
}
