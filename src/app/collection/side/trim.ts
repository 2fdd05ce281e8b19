import { create } from 'zustand';
import type { CollectionResult } from '../../../collection/result.ts';
import { positionsOn } from '../../../study/members.ts';
import { cutSpecimen } from '../../../study/specimens.ts';
import type { CutChoice, Study } from '../../../study/study.ts';
import { PairWorker } from '../../../workers/pair/pair-worker.ts';
import { cutOf } from '../../cut/cut-specimen.ts';
import { act, studyOf } from '../../document/store.ts';
import { specimenNamed } from '../changes.ts';
import { tellError } from '../messages.ts';

export const useTrimming = create(() => false);

/** Cuts every shaft to what all of them have, in one step that can be undone. */
export async function trimShafts({ specimens, checks }: CollectionResult): Promise<void> {
  const study = studyOf('collection');
  if (!study) return;
  const shafts = checks.flatMap(({ specimen: i, plane }) => {
    const specimen = specimenNamed(specimens[i].name);
    return plane && specimen ? { specimen, plane, name: specimens[i].name } : [];
  });
  const worker = new PairWorker();
  useTrimming.setState(true, true);
  try {
    const steps: ((now: Study) => Study)[] = [];
    for (const { specimen, plane, name } of shafts) {
      const earlier = specimen.cut?.choice;
      const choice: CutChoice = { piece: 0, ...earlier, cut: { plane, near: null } };
      await worker.call((api) => api.openScan(specimen.scan.file, choice.outside));
      const part = await worker.call((api) => api.fileOfChoice(choice));
      const cut = await cutOf(
        study,
        specimen,
        { ...part, file: new File([part.file], `${name}.ply`) },
        choice,
      );
      steps.push((now) => cutSpecimen(now, specimen, cut, positionsOn(study, specimen.scan.hash)));
    }
    const trimAll = (now: Study): Study => steps.reduce((done, step) => step(done), now);
    act('collection', 'The shafts were trimmed to what all of them have.', trimAll, { aloud: true });
  } catch (error) {
    tellError(error);
  } finally {
    worker.close();
    useTrimming.setState(false, true);
  }
}
