// What the user can choose about how a pair is compared.
import type { Settings } from '../../pair/settings.ts';
import type { Recipe } from '../../study/pair.ts';
import { useWork } from '../document/store.ts';
import { pairSettings, redo } from './run.ts';
import { pairStudy } from './subject.ts';

export function changeSettings(settings: Settings): void {
  const { mirror, partial, size } = pairSettings();
  if (!pairStudy()) useWork.setState({ settings });
  redo({
    settings,
    ...(mirror !== settings.mirror && { mirrorChosen: null }),
    ...(partial !== settings.partial && { partialChosen: null }),
    ...(size !== settings.size && { sizeChosen: null }),
  });
}

/** For this pair alone. */
export const trySide = (mirrored: boolean): void => redo({ mirrorChosen: mirrored ? 'always' : 'never' });

export const detectSide = (): void =>
  redo({ settings: { ...pairSettings(), mirror: 'auto' }, mirrorChosen: null });

export const tryPartial = (partialChosen: Recipe['partialChosen']): void => redo({ partialChosen });

export const detectPartial = (): void =>
  redo({ settings: { ...pairSettings(), partial: 'auto' }, partialChosen: null });

export const trySize = (sizeChosen: Recipe['sizeChosen']): void => redo({ sizeChosen });

/** With no dabs, what did not change is searched for again. */
export const fitOnReference = (reference: Recipe['reference']): void =>
  redo({ reference, sizeChosen: 'keep' });

/** With no pins, the pose is searched for again. */
export const fitFromPins = (posePins: Recipe['posePins']): void => redo({ posePins });
