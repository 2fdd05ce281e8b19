import { specimenName } from '../../formats/file-name.ts';
import { convertSpace } from '../../formats/space.ts';
import { writeLandmarks } from '../../formats/write-landmarks.ts';
import { carriedLandmarks, type GivenLandmarks, type Pair } from '../../pair/pair.ts';
import { otherSide, type SideName } from '../../pair/side.ts';

/** The carried landmarks as a file, in the format and space in which they were given. */
export function carriedLandmarkText(pair: Pair, side: SideName, given: GivenLandmarks): string {
  const target = pair[otherSide(side)];
  const space = given.space ?? target.space;
  const landmarks = convertSpace(carriedLandmarks(pair, side), target.space, space);
  return writeLandmarks(
    given.format,
    [{ name: specimenName(target.fileName), landmarks }],
    space,
    target.space,
  );
}
