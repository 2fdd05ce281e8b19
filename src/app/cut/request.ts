import { create } from 'zustand';
import type { Shape } from '../../mesh/repair.ts';
import type { Attachment, CutChoice } from '../../study/study.ts';

/** A file for the cutting view, and what to do with the part that is kept. */
export interface CutRequest {
  file: File;
  /** How it was cut before. */
  earlier?: CutChoice;
  /** Its letter in the pair, if it is for one, and whether the other surface is there. */
  letter?: string;
  hasPartner?: boolean;
  /** What is kept need not be a disk. */
  anyShape?: boolean;
  /** What the file is as it stands. */
  shape: Shape;
  /** The name of a file that waits its turn. The view then stays open until that takes its place. */
  next?: string;
  /** Gives up the earlier cut. */
  useWhole?(): void;
  use(kept: Attachment, choice: CutChoice): Promise<unknown>;
}

/** The request that the cutting view shows. This module is on the first screen, and the view is not. */
export const useCutRequest = create<{ request: CutRequest | null }>(() => ({ request: null }));

export const openCutting = (request: CutRequest): void => useCutRequest.setState({ request });

export const accepts = ({ anyShape }: CutRequest, shape: Shape | undefined): boolean =>
  shape === 'disk' || (!!anyShape && shape !== undefined && shape !== 'points');

/** Leaves a later request alone. */
export function closeCutting(request: CutRequest): void {
  if (useCutRequest.getState().request === request) useCutRequest.setState({ request: null });
}

/** The words on the button that leads on from a refusal. */
export const offers: Partial<Record<Shape, string>> = {
  closed: 'Cut it',
  handles: 'Cut it',
  other: 'Cut it',
  pieces: 'Pick a piece',
};
