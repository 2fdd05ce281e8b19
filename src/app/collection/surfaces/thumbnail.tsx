import { ImageOff } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { ShapeAnalysis } from '../../../collection/result.ts';
import { memoize } from '../../../numeric/memo.ts';
import { applyMatrix4 } from '../../../numeric/rigid.ts';
import type { Dot } from '../../../workers/collection/page/thumbnails.ts';
import { symbolPath } from '../../scene/marks.ts';
import { latestOnly } from '../../ui/latest-only.ts';
import { inWords, tellError } from '../messages.ts';
import { reviewed } from '../reviewed.ts';
import type { Finished } from '../store.ts';
import { helper } from '../workers.ts';
import { landmarkLooks, posedSpecimen, tileAspect } from './posing.ts';

interface ThumbnailProps {
  study: Finished;
  shape: ShapeAnalysis;
  index: number;
}

/** Each specimen's latest picture, and the landmarks on it. */
const drawnFor = memoize<ShapeAnalysis, Map<number, { landmarks: string; picture: Blob }>>(() => new Map());

/** One picture is drawn at a time, so that those scrolled past can be skipped. */
const waiting = new Map<Element, () => Promise<void>>();

const queue = latestOnly(tellError);

/** In the order of the page. */
async function drawWaiting(): Promise<void> {
  while (waiting.size > 0) {
    const [frame, load] = [...waiting].reduce((first, other) =>
      first[0].compareDocumentPosition(other[0]) & Node.DOCUMENT_POSITION_PRECEDING ? other : first,
    );
    waiting.delete(frame);
    await load();
  }
}

/** A picture of an aligned specimen, drawn when it first comes into sight. */
export function Thumbnail({ study, shape, index }: ThumbnailProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [address, setAddress] = useState<string | null>(null);
  const [failure, setFailure] = useState<string | null>(null);
  const own = reviewed(study).landmarks?.[index] ?? [];
  const landmarks = JSON.stringify(own.map(({ state, position }) => [state, position]));
  const draw = useEffectEvent(() => pictureOf({ study, shape, index }, landmarks));
  useEffect(() => {
    let [inSight, made]: [boolean, string | null] = [false, null];
    const load = async (): Promise<void> => {
      if (!inSight || made) return;
      const picture = await draw();
      if (inSight) setAddress((made = URL.createObjectURL(picture)));
    };
    const watcher = new IntersectionObserver((entries) => {
      inSight = entries.at(-1)?.isIntersecting ?? false;
      if (!inSight) return;
      waiting.set(entries[0].target, () => load().catch((error) => setFailure(inWords(error))));
      // The others that have come into sight are about to say so.
      setTimeout(() => queue(drawWaiting));
    });
    if (frame.current) watcher.observe(frame.current);
    return () => {
      inSight = false;
      watcher.disconnect();
      if (made) URL.revokeObjectURL(made);
    };
  }, [shape, index, landmarks]);
  return (
    <div ref={frame} className="thumbnail" title={failure ?? undefined}>
      {address ? <img src={address} alt="" draggable={false} /> : failure && <ImageOff aria-hidden />}
    </div>
  );
}

async function pictureOf({ study, shape, index }: ThumbnailProps, landmarks: string): Promise<Blob> {
  const known = drawnFor(shape).get(index);
  if (known?.landmarks === landmarks) return known.picture;
  const specimen = posedSpecimen(study, shape, index);
  const dots = (reviewed(study).landmarks?.[index] ?? []).flatMap(({ position, state }): Dot | [] => {
    if (!position || state === 'missing') return [];
    const { symbol, colour, size } = landmarkLooks[state];
    return {
      position: applyMatrix4(specimen.toView, position),
      colour,
      path: symbolPath(symbol, size / Math.sqrt(tileAspect(shape))),
    };
  });
  const picture = await helper.call((api) => api.thumbnail(specimen, dots));
  drawnFor(shape).set(index, { landmarks, picture });
  return picture;
}
