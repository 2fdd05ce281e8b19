import { expect } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writePly } from '../src/formats/write-mesh.ts';
import { conformatch } from '../test/support/command.ts';
import { hasData, molarPath } from '../test/support/data.ts';
import { ringMesh } from '../test/support/shapes.ts';
import {
  button,
  choose,
  drawn,
  drop,
  expectDrawn,
  exported,
  molarFile,
  named,
  openPair,
  smallMolar,
  test,
  upload,
} from './support/pair-page.ts';

test('a drop of two files gives four views, and what the command line gives', async ({ page }, info) => {
  const files = hasData
    ? ['a10', 'j12'].map((name) => upload(`${name}.off`, readFileSync(molarPath(name))))
    : [molarFile(0), molarFile(6)];
  mkdirSync(info.outputDir, { recursive: true });
  for (const { name, buffer } of files) writeFileSync(info.outputPath(name), buffer);
  const printed = JSON.parse(
    conformatch(info.outputDir, 'compare', files[0].name, files[1].name, '--json').stdout,
  );

  await openPair(page, files);
  await expect(named(page, 'Transport distance')).toHaveText(printed.transportDistance.toFixed(4));
  await expect(named(page, 'Procrustes distance')).toHaveText(printed.procrustesDistance.toFixed(4));
  await expect(page.getByText('B is a mirror image of A')).toBeVisible();
  await expectDrawn(page);

  await named(page, 'Surface A view').click();
  await expect(page.getByRole('figure', { name: 'σ-error curve' })).toBeVisible();
  const zip = unzipSync(await exported(page, /Everything as a zip/));
  expect(JSON.parse(strFromU8(zip['result.json'])).transportDistance).toBeCloseTo(
    printed.transportDistance,
    5,
  );
  expect(strFromU8(zip['sigma-curve.csv']).trim().split('\n')).toHaveLength(33);
  expect(strFromU8(zip['sigma-curve.svg'])).toMatch(/^<svg[^>]* xmlns=.*Turn, σ/s);
  for (const name of ['surface-a', 'surface-b', 'disk-a', 'disk-b'])
    expect(zip[`${name}.png`].length).toBeGreaterThan(10_000);
});

/** Where in a view the pink diamond of the mapped point lies. */
const mappedPoint = (page, view) =>
  named(page, view)
    .locator('canvas.marks')
    .evaluate((canvas) => {
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const pink = [];
      for (let k = 0; k < data.length; k += 4)
        if (data[k] === 0xff && data[k + 1] === 0x7a && data[k + 2] === 0xb8) pink.push(k / 4);
      const mean = (of) => pink.reduce((total, pixel) => total + of(pixel), 0) / pink.length;
      return { x: mean((pixel) => pixel % width), y: mean((pixel) => Math.floor(pixel / width)), width };
    });

test('a click marks the same place on a moved, scaled and mirrored copy, however the view is turned', async ({
  page,
}) => {
  const { positions, faces } = smallMolar(0).mesh;
  const moved = positions.map(
    (_, k) => [-1e3, 1e3, 1e3][k % 3] * positions[k - (k % 3) + ((k + 1) % 3)] + 2e4,
  );
  await openPair(page, [
    molarFile(0),
    upload('copy.ply', writePly({ positions: moved, faces: faces.toReversed() })),
  ]);
  await expectDrawn(page);
  await page.getByRole('slider', { name: 'Number of matches' }).fill('0');
  const view = named(page, 'Surface A view');
  await view.dragTo(view, { sourcePosition: { x: 200, y: 150 }, targetPosition: { x: 230, y: 160 } });
  await view.click({ position: { x: 185, y: 135 } });

  await expect(named(page, 'Least error')).toBeVisible();
  const { x, y, width } = await mappedPoint(page, 'Surface B view');
  expect(Math.hypot(width - x - 185, y - 135)).toBeLessThan(4);

  await named(page, 'Surface B view').click({ position: { x: 170, y: 170 }, modifiers: ['Shift'] });
  const [best, pinned] = await Promise.all(
    ['Least error', 'Least error of the chosen partner'].map(async (name) =>
      Number(await named(page, name).textContent()),
    ),
  );
  expect(pinned).toBeGreaterThan(2 * best);
});

test('each colouring and each stage draws a picture of its own', async ({ page }) => {
  await page.goto('./');
  await button(page, /Left and right/).click();
  await expect(page.getByText('B is a mirror image of A')).toBeVisible();
  await expectDrawn(page);
  const steps = [
    ...['Matched colours', 'Checkerboard', 'Residual', 'Overlay'].map((name) => [
      'Surface B view',
      () => choose(page, name),
    ]),
    ['Surface B view', () => named(page, 'Morph A into B').fill('0.5')],
    ...['Mid-edge', 'Slit'].map((name) => ['Disk A view', () => choose(page, name)]),
  ];
  for (const [view, act] of steps) {
    const before = await drawn(page, view);
    await act();
    await expect.poll(async () => (await drawn(page, view)).checksum).not.toBe(before.checksum);
    await expectDrawn(page, [view]);
  }
});

test('a bad file and Cancel leave the last result in place, and a setting changes it', async ({ page }) => {
  await openPair(page);
  const distance = named(page, 'Transport distance');
  const before = await distance.textContent();

  await named(page, 'Surface B').setInputFiles(upload('<b>cut.ply', molarFile(2).buffer.subarray(0, 9000)));
  await expect(page.getByRole('alert')).toContainText('<b>cut.ply');
  await expect(page.getByRole('heading', { name: 'molar-1.ply' })).toBeVisible();

  const change = async (name, value) => {
    await button(page, 'Settings').click();
    await expect(named(page, 'Sample points, N')).toHaveValue('300');
    await named(page, name).fill(value);
    await button(page, 'Apply').click();
  };
  await change('Sample points, N', '2000');
  await button(page, 'Cancel').click();
  await expect(page.getByRole('progressbar')).toBeHidden();
  await expect(distance).toHaveText(before);
  await named(page, 'Disk B view').click();
  await expect(page.getByText('Chosen point on B')).toBeVisible();

  await change('Share matched, Q', '0.5');
  await expect(named(page, 'Matches shown')).toHaveText('best 120 of 150');
  expect(Number(await distance.textContent())).toBeLessThan(Number(before));
});

test('landmarks are dropped, carried, placed, moved, renamed, deleted and undone', async ({ page }) => {
  const table = (index) =>
    upload(
      `molar-${index}.csv`,
      [
        'label,x,y,z',
        ...smallMolar(index).landmarks.map(({ label, position }) => `${label},${position}`),
      ].join('\n'),
    );
  const count = smallMolar(0).landmarks.length;
  const carried = async () =>
    (await exported(page, /^landmarks-on-b\.csv/)).toString().trim().split(/\r?\n/).slice(1);
  await page.goto('./');
  await drop(page, page.getByRole('main'), [molarFile(0), molarFile(1)]);
  // The landmarks do not wait for the result.
  await page.getByRole('heading', { name: 'molar-0.ply' }).waitFor();
  await drop(page, page.getByRole('main'), [table(1), table(0)]);
  await expect(named(page, 'Mean error on B')).toHaveText(/^0\.[0-4]/);

  const view = named(page, 'Surface A view');
  await button(page, 'Delete all landmarks of A').click();
  await view.click({ position: { x: 200, y: 150 } });
  await button(page, 'Add a new landmark').click();
  await named(page, 'Name of landmark 1 of A').fill('cusp');
  await page.keyboard.press('Enter');
  const placed = await carried();
  expect(placed).toEqual([expect.stringMatching(/^cusp,/)]);

  await view.dragTo(view, {
    sourcePosition: { x: 200, y: 150 },
    targetPosition: { x: 250, y: 160 },
    steps: 4,
  });
  expect(await carried()).not.toEqual(placed);
  await button(page, 'Delete cusp of A').click();
  for (let step = 0; step < 2; step++) await button(page, 'Undo').click();
  expect(await carried()).toEqual(placed);
  for (let step = 0; step < 3; step++) await page.keyboard.press('Control+z');
  expect(await carried()).toHaveLength(count);
});

test('a symmetric pair is not mirrored, and an uncertain side is offered in one click, for that pair alone', async ({
  page,
}) => {
  const bump = (x, y) => 0.15 * Math.exp(-(x * x + y * y) / 0.08);
  const dome = (name, extra) =>
    upload(
      name,
      writePly(ringMesh(20, (x, y) => [1.4 * x, y, 0.6 * (1 - x * x - y * y) * (1 + 0.6 * x) + extra(x, y)])),
    );
  await openPair(page, [dome('plain.ply', () => 0), dome('peaked.ply', (x, y) => bump(x, y))]);
  // These domes differ only in their bumps, as two scans of one specimen would.
  await button(page, 'Settings').click();
  await choose(page, 'Ignore');
  await button(page, 'Apply').click();
  await expect(page.getByText('Symmetric, so B is not mirrored')).toBeVisible();
  await expect(button(page, 'Try the other side')).toBeHidden();

  // One bump agrees as they are, and the other in a mirror. At these heights they weigh the same.
  const bumps = (hand) => (x, y) => bump(x - 0.5, y - 0.45) + 0.75 * bump(x + 0.5, y - 0.45 * hand);
  await drop(page, page.getByRole('main'), [dome('a.ply', bumps(1)), dome('b.ply', bumps(-1))]);
  const side = page.getByText(/B is a mirror image of A|A and B are of the same side/);
  const first = await side.textContent();
  await button(page, 'Try the other side').click();
  await expect(side).not.toHaveText(first);
  await expect(button(page, 'Detect')).toBeVisible();

  await drop(page, page.getByRole('main'), [molarFile(0), molarFile(1)]);
  await expect(page.getByRole('heading', { name: 'molar-1.ply' })).toBeVisible();
  await expect(button(page, 'Detect')).toBeHidden();
});

test('a picture is fit for print, with a legend and a scale bar of the right length', async ({ page }) => {
  const dome = (name, height) =>
    upload(name, writePly(ringMesh(20, (x, y) => [7 * x, 5 * y, height * (1 - x * x - y * y)])));
  await openPair(page, [dome('a.ply', 3), dome('b.ply', 4)]);
  await expectDrawn(page);
  await choose(page, 'Residual');
  await named(page, 'Surface A view').press('-');
  const png = await exported(page, /^surface-a\.png/);
  expect(png.readUInt32BE(16)).toBe(2000);
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4) * 0.0254).toBeCloseTo(600, 1);

  // The widest run of opaque pixels in the view, in the strip under it, and in the key at the foot.
  const [surface, bar, legend] = await page.evaluate(async (base64) => {
    const bitmap = await createImageBitmap(
      new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]),
    );
    const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d');
    pen.drawImage(bitmap, 0, 0);
    const widest = (left, top, width, height) => {
      const { data } = pen.getImageData(left, top, width, height);
      let most = 0;
      for (let at = 3, run = 0; at < data.length; at += 4)
        most = Math.max(most, (run = data[at] > 127 ? run + 1 : 0));
      return most;
    };
    const [strip, key] = [bitmap.height - 260, bitmap.height - 130];
    return [widest(0, 0, 2000, strip), widest(0, strip, 2000, 130), widest(0, key, 2000, 130)];
  }, png.toString('base64'));
  expect((25.4 * legend) / 600, 'millimetres of the colour scale').toBeCloseTo(18.6, 1);
  // The dome is 14 long, and the longest round length within half of that is 5.
  expect((14 * bar) / surface).toBeCloseTo(5, 1);
  await expectDrawn(page);
});
