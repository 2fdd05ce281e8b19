// Random walks through the document, beside a model that knows only names, shapes and labels.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dome, landmarkTable, onDome, sorted, upperHalf } from '../../test/support/domes.ts';
import { resolveOptions } from '../collection/options.ts';
import { add } from './addition.ts';
import { landmarkInputOf } from './collection.ts';
import { historyOf, lossesOf, redone, stepped, undone } from './history.ts';
import { landmarksOf, membersOf, nameOf, positionsOn } from './members.ts';
import { landmarksInPair } from './pair.ts';
import * as points from './points.ts';
import { readAddition } from './read-addition.ts';
import { positionsBeyond } from './read-points.ts';
import { cutSpecimen, removeSpecimen } from './specimens.ts';
import { readStudy, writeStudy } from './stored/archive.ts';
import { deserialize, serialize } from './stored/parts.ts';
import { emptyStudy } from './study.ts';
import { noResults } from './work.ts';

const NAMES = ['a', 'b', 'c'];
const IN_FILES = ['tip', 'pit', 'rim', 'fold'];

/** What the user believes: which shape has which name, and by shape and landmark what was given and checked. */
const startModel = () => ({
  specimens: {},
  landmarks: [],
  given: {},
  checked: {},
  files: {},
  made: 0,
  hasFiles: false,
});

const isOn = ({ cut }, position) => !position || !cut || position[1] > 0;
const placeOf = (model, shape, key) => model.checked[`${shape} ${key}`];

/** The checks that count, as "shape landmark". */
const inUse = (model) =>
  Object.values(model.specimens).flatMap((specimen) =>
    model.landmarks
      .map(({ key }) => `${specimen.shape} ${key}`)
      .filter((key) => model.checked[key] !== undefined && isOn(specimen, model.checked[key])),
  );

function giveInModel(model, shape) {
  if (!model.hasFiles) model.landmarks.push(...IN_FILES.map((label) => ({ key: label, label })));
  model.hasFiles = true;
  IN_FILES.forEach((key, k) => {
    if (!model.given[`${shape} ${key}`]) delete model.checked[`${shape} ${key}`];
    model.given[`${shape} ${key}`] = onDome(shape, k);
  });
}

async function dropping(study, files) {
  const { meshes, landmarks } = sorted(files);
  const addition = { ...(await readAddition(study, meshes, landmarks)), labels: null };
  return (now) => add(now, addition).study;
}

/** Each changes the model, and gives the action that should do the same. Null if it does not apply. */
const steps = {
  // Under a name that is there, it replaces that specimen or drops it again.
  async drop({ model, study, name, number }) {
    const shape = number % 4;
    if (Object.entries(model.specimens).some(([other, own]) => other !== name && own.shape === shape))
      return null;
    if (model.specimens[name]?.shape !== shape) model.specimens[name] = { shape, cut: false };
    return dropping(study, [dome(name, shape)]);
  },
  async dropLandmarks({ model, study, name, own }) {
    if (!own) return null;
    giveInModel(model, own.shape);
    return dropping(study, [dome(name, own.shape), landmarkTable(name, own.shape, IN_FILES)]);
  },
  remove({ model, name, specimen }) {
    delete model.specimens[name];
    return specimen && ((now) => removeSpecimen(now, specimen));
  },
  async cut({ study, name, own, specimen, number }) {
    if (!own) return null;
    own.cut = number % 3 > 0;
    const [kept, tested] = [
      (own.cut ? upperHalf : dome)(name, own.shape),
      positionsOn(study, specimen.scan.hash),
    ];
    const cut = {
      kept,
      choice: { piece: 0, cut: null },
      beyond: await positionsBeyond(specimen.scan, kept, tested),
    };
    return (now) => cutSpecimen(now, specimen, cut, tested);
  },
  check({ model, own, on, landmark, id, position, number }) {
    if (!own || !landmark) return null;
    const checked = (model.checked[`${own.shape} ${landmark.key}`] = number % 5 === 0 ? null : position);
    return (now) => points.check(now, [{ on, id, position: checked }]);
  },
  acceptAll({ model, study, own, on, position }) {
    if (!own) return null;
    for (const { key } of model.landmarks) {
      const given = model.given[`${own.shape} ${key}`];
      if (placeOf(model, own.shape, key) === undefined && isOn(own, given))
        model.checked[`${own.shape} ${key}`] = given ?? position;
    }
    return (now) =>
      points.accept(
        now,
        landmarksOf(study).map(({ id }) => ({ on, id, position })),
      );
  },
  make({ model, study, own, on, position }) {
    if (!own) return null;
    const made = points.addLandmark(study, on, position);
    const key = `made ${model.made++}`;
    model.landmarks.push({ key, label: landmarksOf(made).at(-1).label });
    model.checked[`${own.shape} ${key}`] = position;
    return () => made;
  },
  rename({ model, landmark, id, number }) {
    const label = ['cusp', 'Cusp', 'notch', 'L01'][number % 4];
    if (!landmark) return null;
    if (
      !model.landmarks.some(
        (other) => other !== landmark && other.label.toLowerCase() === label.toLowerCase(),
      )
    )
      landmark.label = label;
    return (now) => points.renameLandmark(now, id, label);
  },
  deleteLandmark({ model, landmark, id }) {
    // The last of the files' landmarks would take the files' list with it.
    if (!landmark || landmark.key === IN_FILES[0]) return null;
    model.landmarks.splice(model.landmarks.indexOf(landmark), 1);
    return (now) => points.deleteLandmark(now, id);
  },
  // Moves a landmark of one side's list on the other side.
  inPair({ model, study, name, own, on, position, number }) {
    const partner = membersOf(study).find((member) => member.name !== name);
    if (!own || !partner) return null;
    const { sets, ids } = landmarksInPair(study, { a: partner, b: on });
    expect(new Set([...ids.a, ...ids.b]).size).toBe(model.landmarks.length);
    if (ids.a.length === 0) return null;
    const { label, checked } = sets.a.points[number % ids.a.length];
    const { key } = model.landmarks.find((landmark) => landmark.label === label);
    const believed = placeOf(model, own.shape, key);
    if (believed !== undefined) expect(checked).toEqual(isOn(own, believed) ? believed : null);
    model.checked[`${own.shape} ${key}`] = position;
    return (now) =>
      points.check(now, [{ on, id: ids.a[number % ids.a.length], position, beside: partner.scan }]);
  },
};

const asWork = (study) => ({ study, view: {}, results: noResults });

const reopenings = {
  reopen: async (study) => (await readStudy(await writeStudy(asWork(study)), 'saved')).study,
  reload(study) {
    const { document, files, arrays } = serialize(asWork(study));
    const stored = new Map([...files].map(([path, { file }]) => [path, file]));
    return deserialize({ document: structuredClone(document), files: stored, arrays }).study;
  },
};

/** What a run gets is what the user believes, in that order, and all of it lies on its mesh. */
function expectAgreement(study, model) {
  expect(study.specimens.map(nameOf)).toEqual(Object.keys(model.specimens).sort());
  const { landmarks, edits } = landmarkInputOf(study, false);
  expect(landmarks.scheme.map(({ label }) => label)).toEqual(model.landmarks.map(({ label }) => label));
  for (const [name, specimen] of Object.entries(model.specimens)) {
    const found = landmarks.scheme.map(({ label }, slot) => {
      const edit = edits.find((own) => own.specimen === name && own.label === label);
      return edit ? edit.position : landmarks.given.get(name)?.get(slot);
    });
    const believed = model.landmarks.map(({ key }) => {
      const checked = placeOf(model, specimen.shape, key);
      const position = checked === undefined ? model.given[`${specimen.shape} ${key}`] : checked;
      return isOn(specimen, position) ? position : null;
    });
    expect(found).toEqual(believed);
    for (const [x, y, z] of found.filter(Boolean)) {
      expect(z).toBe(40 * (specimen.shape + 1) - (x * x + y * y) / 8);
      if (specimen.cut) expect(y).toBeGreaterThan(0);
    }
  }
}

const move = fc.record({
  kind: fc.constantFrom(
    ...Object.keys(steps),
    'drop',
    'check',
    'undo',
    'undo',
    'redo',
    ...Object.keys(reopenings),
  ),
  name: fc.constantFrom(...NAMES),
  number: fc.nat(1000),
});

it('loses no point but by a step that says so and can be undone, and keeps each on its surface and in order', async () => {
  const seen = { losses: 0, undos: 0, checks: 0 };
  await fc.assert(
    fc.asyncProperty(fc.array(move, { minLength: 20, maxLength: 50, size: 'max' }), async (moves) => {
      let history = historyOf(emptyStudy('collection', resolveOptions()));
      let models = historyOf(startModel());
      for (const { kind, name, number } of moves) {
        const [{ study }, before] = [history.present, models.present.study];
        if (kind === 'undo' || kind === 'redo') {
          seen.undos += Number(kind === 'undo' && history.past.length > 0);
          [history, models] = [history, models].map(kind === 'undo' ? undone : redone);
        } else if (kind in reopenings) {
          [history, models] = [historyOf(await reopenings[kind](study)), historyOf(before)];
        } else {
          const model = structuredClone(before);
          const [own, slot] = [model.specimens[name], number % model.landmarks.length];
          const places = Array.from({ length: 36 }, (_, k) => own && onDome(own.shape, number + k));
          const action = await steps[kind]({
            ...{ model, study, name, number, own },
            specimen: study.specimens.find((specimen) => nameOf(specimen) === name),
            on: membersOf(study).find((member) => member.name === name),
            landmark: model.landmarks[slot],
            id: landmarksOf(study)[slot]?.id,
            position: own && places.find((place) => isOn(own, place)),
          });
          if (!action) continue;
          const next = stepped(history, kind, action);
          expectAgreement(next.present.study, model);
          const lost = inUse(before).filter((key) => !inUse(model).includes(key)).length;
          const said = /takes away (\d+) checked/.exec(lossesOf(study, next.present.study).join());
          expect(Number(said?.[1] ?? 0)).toBe(lost);
          if (next === history) continue;
          expect(undone(next).present.study).toBe(study);
          [history, models] = [next, stepped(models, kind, () => model)];
          seen.losses += lost;
        }
        seen.checks += inUse(models.present.study).length;
        expectAgreement(history.present.study, models.present.study);
      }
    }),
    { seed: 17, numRuns: 150 },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(50);
});
