// Each way in which work used to be lost, on the document alone. `walk.test.ts` tries them in any order.
import { describe, expect, it } from 'vitest';
import { dome, landmarkTable, onDome, sorted, upperHalf } from '../../test/support/domes.ts';
import { resolveOptions } from '../collection/options.ts';
import { add } from './addition.ts';
import { landmarkInputOf } from './collection.ts';
import { giveLandmarks, removeLandmarkFiles } from './given.ts';
import { historyOf, lossesOf, undone } from './history.ts';
import { countChecked, landmarksOf, membersOf, pointOn, positionsOn } from './members.ts';
import { landmarksInPair, pairStudyOf, sidesOf } from './pair.ts';
import { accept, addLandmark, check, deleteLandmark, renameLandmark, uncheck } from './points.ts';
import { readAddition } from './read-addition.ts';
import { positionsBeyond, readSet } from './read-points.ts';
import { addSpecimens, cutSpecimen, recallPoints, removeSpecimen, setUnit } from './specimens.ts';
import { emptyStudy } from './study.ts';

async function drop(study, files, wishes?) {
  const { meshes, landmarks } = sorted(files);
  return add(study, { ...(await readAddition(study, meshes, landmarks)), labels: null }, wishes);
}

const empty = emptyStudy('collection', resolveOptions());
const labels = ['L01', 'L02', 'L03', 'L04'];
const collection = async (...more) =>
  (await drop(empty, [dome('a', 0), dome('b', 1), landmarkTable('a', 0, labels), ...more])).study;
const member = (study, name) => membersOf(study).find((own) => own.name === name);
const labelsIn = (study) => landmarksOf(study).map(({ label }) => label);
const pointsIn = (study, name) => landmarksOf(study).map((own) => pointOn(study, member(study, name), own));
const suggestions = (study, name, shape) =>
  landmarksOf(study).map(({ id }, k) => ({ on: member(study, name), id, position: onDome(shape, k + 10) }));
const reviewed = async () => {
  const study = await collection();
  return accept(study, suggestions(study, 'b', 1));
};

describe('work stays', () => {
  it('through an Undo just after it was opened', async () => {
    const history = historyOf(await reviewed());
    expect(undone(history)).toBe(history);
  });

  it('when the same files are dropped again', async () => {
    const study = await reviewed();
    expect((await drop(study, [dome('a', 0), dome('b', 1), landmarkTable('a', 0, labels)])).study).toBe(
      study,
    );
  });

  it('when all is accepted after one was marked as missing', async () => {
    const study = await collection();
    const [first, ...rest] = suggestions(study, 'b', 1);
    const done = accept(check(study, [{ ...first, position: null }]), [first, ...rest]);
    expect(pointsIn(done, 'b').map(({ checked }) => checked)).toEqual([
      null,
      ...rest.map(({ position }) => position),
    ]);
  });

  it('with its scan, while another has its name, and a message says so', async () => {
    const study = await reviewed();
    const replaced = (await drop(study, [dome('b', 2)])).study;
    expect(pointsIn(replaced, 'b')).toEqual([{}, {}, {}, {}]);
    expect(landmarkInputOf(replaced, false).edits).toEqual([]);
    expect(lossesOf(study, replaced)).toEqual(['That takes away 4 checked landmarks.']);
    expect(pointsIn((await drop(replaced, [dome('renamed', 1)])).study, 'renamed')).toEqual(
      pointsIn(study, 'b'),
    );
  });

  it('when its scan is replaced by the same surface in another file', async () => {
    const study = await reviewed();
    const { study: replaced } = await drop(study, [dome('b', 1, '# saved again\n')]);
    expect(member(replaced, 'b').scan).not.toBe(member(study, 'b').scan);
    expect(pointsIn(replaced, 'b')).toEqual(pointsIn(study, 'b'));
  });

  it('when a landmark file lies wholly off its surface', async () => {
    const study = await reviewed();
    const { study: after, notes } = await drop(study, [landmarkTable('a', 3, labels)]);
    expect([after === study, notes]).toEqual([true, [expect.stringContaining('a.csv is not used')]]);
  });

  it('beyond a cut, where it counts as missing until the cut is widened', async () => {
    const study = await reviewed();
    const specimen = study.specimens[1];
    const cutTo = async (own, kept) => {
      const tested = positionsOn(own, specimen.scan.hash);
      const beyond = await positionsBeyond(specimen.scan, kept, tested);
      return cutSpecimen(own, specimen, { kept, choice: { piece: 0, cut: null }, beyond }, tested);
    };
    const cut = await cutTo(study, upperHalf('b', 1));
    const expected = pointsIn(study, 'b').map(({ checked }) => (checked[1] > 0 ? checked : null));
    expect(expected).toContain(null);
    expect(pointsIn(cut, 'b').map(({ checked }) => checked)).toEqual(expected);
    const widened = await cutTo(accept(cut, suggestions(cut, 'b', 1).toReversed()), dome('b', 1));
    expect(pointsIn(widened, 'b')).toEqual(pointsIn(study, 'b'));
  });
});

describe('the scheme', () => {
  it('keeps its order and its landmarks when templates go', async () => {
    const study = await collection(dome('c', 2), landmarkTable('c', 2, ['L03', 'L04', 'L01', 'L02']));
    const order = labelsIn(study);
    const withoutA = removeSpecimen(study, study.specimens[0]);
    const withoutBoth = removeSpecimen(withoutA, study.specimens[2]);
    expect([labelsIn(withoutA), labelsIn(withoutBoth)]).toEqual([order, order]);
    expect(lossesOf(withoutA, withoutBoth)).toEqual(['4 landmarks now have no place to be carried from.']);
  });

  it('renames and deletes a file’s landmark, also for the files that come later', async () => {
    let study = await reviewed();
    const [first, second, third] = landmarksOf(study);
    expect(renameLandmark(study, first.id, 'l03')).toBe(study);
    study = deleteLandmark(renameLandmark(study, first.id, 'cusp'), second.id);
    study = (await drop(study, [dome('c', 2), landmarkTable('c', 2, labels)])).study;
    expect(labelsIn(study)).toEqual(['cusp', 'L03', 'L04']);
    expect(pointOn(study, member(study, 'c'), third).given).toEqual(onDome(2, 2));
    expect(countChecked(study)).toBe(3);
  });

  it('keeps numbered landmarks that were made by hand apart from a file’s, unless they are the same', async () => {
    const { study: bare } = await drop(empty, [dome('a', 0), dome('b', 1)]);
    const study = addLandmark(bare, member(bare, 'b'), onDome(1, 7));
    const apart = await drop(study, [landmarkTable('a', 0, labels)]);
    expect(labelsIn(apart.study)).toEqual(['L01 by hand', ...labels]);
    expect(apart.notes).toEqual([expect.stringContaining('kept apart')]);
    const same = await drop(study, [landmarkTable('a', 0, labels)], { sameAsByHand: true });
    expect([labelsIn(same.study), pointsIn(same.study, 'b')[0]]).toEqual([labels, { checked: onDome(1, 7) }]);
  });

  it('lets an expert’s file overrule accepted landmarks, and says so', async () => {
    const study = await reviewed();
    const { study: after } = await drop(study, [landmarkTable('b', 1, labels)]);
    expect(pointsIn(after, 'b')).toEqual(labels.map((_, k) => ({ given: onDome(1, k) })));
    expect(lossesOf(study, after)).toEqual(['That takes away 4 checked landmarks.']);
    const kept = (await drop(study, [landmarkTable('b', 1, labels)], { keepChecks: true })).study;
    expect(pointsIn(uncheck(kept, member(kept, 'b'), landmarksOf(kept)[0].id), 'b')[0]).toEqual({
      given: onDome(1, 0),
    });
    expect(countChecked(kept)).toBe(4);
  });

  it('keeps what was checked when the files are removed', async () => {
    const study = await reviewed();
    const after = removeLandmarkFiles(study, [study.landmarkFiles[0].hash]);
    expect([labelsIn(after), pointsIn(after, 'b')]).toEqual([labels, pointsIn(study, 'b')]);
  });
});

describe('a pair', () => {
  const sides = (study) => ({ a: member(study, 'a'), b: member(study, 'b') });

  it('of a collection shows its checks, and so does its copy', async () => {
    const study = await reviewed();
    const { sets } = landmarksInPair(study, sides(study));
    expect(sets.a.points).toEqual(
      labels.map((label, k) => ({ label, position: onDome(0, k), checked: onDome(1, k + 10) })),
    );
    expect(sets.b.points).toEqual([]);
    const copy = pairStudyOf(study, sides(study));
    expect(landmarksInPair(copy, sidesOf(copy)).sets).toEqual(sets);
  });

  it('keeps two lists that cannot be paired, each in its own order', async () => {
    let study = addSpecimens(emptyStudy('pair', resolveOptions()), [
      { scan: dome('a', 0), side: 'a' },
      { scan: dome('b', 1), side: 'b' },
    ]);
    const lists = [
      ['1', '2', '3', '4'],
      ['1', '2', '3', '4', '5'],
    ];
    for (const k of [0, 1, 0, 1])
      study = giveLandmarks(study, [
        await readSet(landmarkTable('any', k, lists[k]), study.specimens[k], []),
      ]).study;
    const { a, b } = landmarksInPair(study, sidesOf(study)).sets;
    expect([a, b].map(({ points }) => points)).toEqual(
      lists.map((list, shape) => list.map((label, k) => ({ label, position: onDome(shape, k) }))),
    );
  });

  it('gives a scan its points and no unit back, after another has had its side', async () => {
    const whole = await reviewed();
    const study = setUnit(pairStudyOf(whole, sides(whole)), [member(whole, 'b').scan], 'mm');
    expect(study.specimens.map(({ unit }) => unit)).toEqual([undefined, 'mm']);
    const other = addSpecimens(study, [{ scan: dome('c', 2), side: 'b' }]);
    expect([countChecked(other), other.specimens[1].unit]).toEqual([0, undefined]);
    const back = recallPoints(
      addSpecimens(other, [{ scan: dome('b', 1), side: 'b' }]),
      dome('b', 1).hash,
      study,
    );
    expect(landmarksInPair(back, sidesOf(back))).toEqual(landmarksInPair(study, sidesOf(study)));
  });
});
