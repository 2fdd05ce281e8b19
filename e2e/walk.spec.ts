// Seeded walks through the real app and its workers, beside a model of which scan has been accepted.
import { expect } from '@playwright/test';
import { syntheticMolar } from '../src/examples/molars.ts';
import { writeLandmarks } from '../src/formats/write-landmarks.ts';
import { Locator } from '../src/mesh/locator.ts';
import { sizeOf } from '../src/mesh/measures.ts';
import { positionOf } from '../src/mesh/mesh.ts';
import { seededRandom } from '../src/numeric/random.ts';
import { distance } from '../src/numeric/vec3.ts';
import {
  add,
  coarseMolars,
  finished,
  namesIn,
  openWithPairs,
  rowsOf,
  specimen,
} from './support/collection-page.ts';
import { button, choose, downloaded, exported, menuItem, named, test, upload } from './support/pair-page.ts';

const scans = coarseMolars(5);
const molars = scans.map((_, index) => syntheticMolar(index, { faces: 1000 }));
const template = upload('molar-0.csv', writeLandmarks('csv', [molars[0]], 'LPS'));
const NAMES = ['xx', 'yy'];

async function review(page, name) {
  await choose(page, 'Landmarks');
  await specimen(page, name).click();
  await expect(page.getByRole('heading', { name, exact: true })).toBeVisible();
}

/** Each changes the model and the app, or returns false if it does not apply. */
const steps = {
  async drop(page, model, name, pick) {
    const scan = 1 + pick(4);
    if (Object.values(model.scans).includes(scan)) return false;
    await add(page, [{ ...scans[scan], name: `${name}.ply` }]);
    if (name in model.scans) await button(page, 'Replace').click();
    model.scans[name] = scan;
  },
  async remove(page, model, name) {
    if (!NAMES.every((own) => own in model.scans)) return false;
    await choose(page, 'Overview');
    for (const clear of await button(page, 'Clear the selection').all()) await clear.click();
    await specimen(page, name).click();
    await button(page, `Remove ${name} from the collection`).click();
    delete model.scans[name];
  },
  async accept(page, model, name) {
    if (!(name in model.scans) || model.accepted.includes(model.scans[name])) return false;
    await review(page, name);
    await button(page, 'Accept all').click();
    model.accepted.push(model.scans[name]);
  },
  async acceptInPair(page, model, name) {
    if (!(name in model.scans) || model.accepted.includes(model.scans[name])) return false;
    await choose(page, 'Overview');
    for (const clear of await button(page, 'Clear the selection').all()) await clear.click();
    for (const one of ['molar-0', name]) await specimen(page, one).click();
    await button(page, 'Open as a pair').click();
    await choose(page, 'Landmarks');
    await expect(async () => {
      await button(page, 'Accept all').click();
      await expect(named(page, 'Checked')).toHaveText(/^(\d+) of \1 checked/, { timeout: 2000 });
    }).toPass();
    await choose(page, 'Collection');
    model.accepted.push(model.scans[name]);
  },
  async rename(page, model, _, pick) {
    const slot = pick(model.labels.length);
    await review(page, 'molar-0');
    await page
      .getByRole('row', { name: new RegExp(`^${model.labels[slot]} `) })
      .first()
      .click();
    await named(page, 'Name of the landmark').fill((model.labels[slot] += '2'));
    await page.keyboard.press('Enter');
  },
};

const reopenings = {
  reload: (page) => page.reload(),
  async reopen(page) {
    await named(page, 'Study file').setInputFiles(
      await downloaded(page, await menuItem(page, 'Study', /Save study/)),
    );
    await expect(button(page, 'Undo')).toBeDisabled();
    await expect(page.getByText(/^Opening/)).toBeHidden();
  },
};

/** The export has the model's specimens, order and checks. A check is where it first was, and on its scan. */
async function expectAgreement(page, model, places) {
  const held = { 'molar-0': 0, ...model.scans };
  const names = Object.keys(held).sort();
  await expect.poll(async () => (await namesIn(page, 'Specimens')).sort()).toEqual(names);
  await finished(page, names.length > 2 ? /^3 pairs/ : /^1 pair/);
  const rows = rowsOf(await exported(page, /^landmark-status\.csv/));
  for (const name of names) {
    const own = rows.filter(([specimen]) => specimen === name);
    const { mesh } = molars[held[name]];
    const status = name === 'molar-0' ? 'given' : model.accepted.includes(held[name]) ? 'checked' : 'carried';
    expect(own.map(([, label, state]) => [label, state])).toEqual(
      model.labels.map((label) => [label, status]),
    );
    const positions = own.map((cells) => cells.slice(3, 6).map(Number));
    const locator = new Locator(mesh);
    // The true landmarks lie on the smooth tooth, and so a little off its coarse mesh.
    if (status === 'given') expect(positions).toEqual(molars[0].landmarks.map(({ position }) => position));
    for (const position of status === 'given' ? [] : positions)
      expect(distance(position, positionOf(mesh, locator.nearest(position))) / sizeOf(mesh)).toBeLessThan(
        0.005,
      );
    if (status === 'checked') expect(positions).toEqual((places[held[name]] ??= positions));
  }
}

for (const seed of [1, 2, 3]) {
  test(`walk ${seed} through the app loses no work`, async ({ page }) => {
    test.slow();
    const random = seededRandom(seed);
    const pick = (count) => Math.floor(random() * count);
    await openWithPairs(page, 'All', [scans[0], { ...scans[1], name: 'xx.ply' }, template]);
    await finished(page, /^1 pair/);
    let states = [
      { scans: { xx: 1 }, accepted: [], labels: molars[0].landmarks.map(({ label }) => label), places: {} },
    ];
    let at = 0;
    const kinds = [
      ...Object.keys(steps),
      ...Object.keys(reopenings),
      'drop',
      'undo',
      'undo',
      'redo',
      'again',
    ];
    for (let done = 0; done < 8;) {
      const kind = done === 0 ? 'accept' : kinds[pick(kinds.length)];
      if (kind === 'undo' || kind === 'redo') {
        const to = at + (kind === 'undo' ? -1 : 1);
        if (!states[to]) continue;
        await button(page, kind === 'undo' ? 'Undo' : 'Redo').click();
        at = to;
      } else if (kind in reopenings) {
        await reopenings[kind](page);
        [states, at] = [[states[at]], 0];
      } else if (kind === 'again') {
        await add(page, [scans[0], template]);
        await expect(page.getByText('Reading the files')).toBeHidden();
      } else {
        const model = structuredClone(states[at]);
        if ((await steps[kind](page, model, NAMES[pick(2)], pick)) === false) continue;
        states = [...states.slice(0, ++at), model];
      }
      await test.step(kind, () => expectAgreement(page, states[at], states[at].places));
      done++;
    }
  });
}
