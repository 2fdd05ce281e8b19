import { giveLandmarks, type GivenSet } from '../../../study/given.ts';
import { actOfGiving } from '../../document/giving.ts';
import { useExploring } from '../exploring.ts';
import { letter, type SideName } from '../sides.ts';
import { tell, tellError } from '../store.ts';
import { pairKind, pairStudy, specimenOn } from '../subject.ts';
import { inspector } from '../workers.ts';

/** A file's landmarks on a side's scan. Null if that has gone meanwhile. */
export async function readOnSide(file: File, side: SideName): Promise<GivenSet | null> {
  const [specimen, all] = [specimenOn(side), pairStudy()?.specimens ?? []];
  const set = specimen && (await inspector.call((api) => api.landmarks(file, specimen, all)));
  return set && specimenOn(side)?.scan.hash === set.scan ? set : null;
}

/** The file's points take the place of those that a side had from another. */
export async function openLandmarks(file: File, side: SideName): Promise<void> {
  if (!specimenOn(side))
    return tell({
      tone: 'error',
      text: `${file.name}: These are landmarks. Open surface ${letter[side]} first, then drop them on it.`,
    });
  try {
    const set = await readOnSide(file, side);
    if (!set) return;
    actOfGiving(pairKind(), `${file.name} was opened on ${letter[side]}.`, (study, wishes) => {
      const giving = giveLandmarks(study, [set], wishes);
      return { ...giving, notes: [...set.source.warnings, ...giving.notes] };
    });
    useExploring.setState({ panel: 'landmarks' });
  } catch (error) {
    tellError(error, file.name);
  }
}
