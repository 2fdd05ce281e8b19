import { useExploring } from '../exploring.ts';
import { letter, type SideName } from '../sides.ts';
import { tell, tellError, usePair } from '../store.ts';
import { inspector } from '../workers.ts';
import { setLandmarks } from './store.ts';

/** Replaces a side's landmarks with those of a file. */
export async function openLandmarks(file: File, side: SideName): Promise<void> {
  const target = usePair.getState().sides[side];
  if (!target)
    return tell({
      tone: 'error',
      text: `${file.name}: These are landmarks. Open surface ${letter[side]} first, then drop them on it.`,
    });
  try {
    const {
      space,
      surface: { mesh },
    } = target;
    const { set, warnings } = await inspector.call((api) =>
      api.landmarks(file, { name: target.file.name, space, mesh }),
    );
    if (usePair.getState().sides[side]?.file !== target.file) return;
    setLandmarks(side, set);
    useExploring.setState({ panel: 'landmarks' });
    if (warnings.length > 0) tell({ tone: 'warning', text: `${file.name}: ${warnings.join(' ')}` });
  } catch (error) {
    tellError(error, file.name);
  }
}
