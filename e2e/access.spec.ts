import { expect } from '@playwright/test';
import { writePly } from '../src/formats/write-mesh.ts';
import {
  button,
  choose,
  drawn,
  expectAccessible,
  expectDrawn,
  molarFile,
  named,
  openPair,
  smallMolar,
  test,
  upload,
} from './support/pair-page.ts';

for (const [colorScheme, width, height] of [
  ['light', 1280, 720],
  ['dark', 820, 1180],
] as const) {
  test(`axe finds no violation in any state: ${colorScheme}, ${width} wide`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const checkOpen = async (name, shown) => {
      await button(page, name).click();
      await expect(shown).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press('Escape');
    };
    await page.goto('./');
    await expectAccessible(page);
    await checkOpen('Examples', page.getByRole('menu'));
    await checkOpen('Settings', page.getByRole('dialog'));

    const { positions, faces } = smallMolar(0).mesh;
    const twice = Uint32Array.of(...faces, ...faces.subarray(3000, 3003));
    await named(page, 'Surface A').setInputFiles([
      upload('damaged.ply', writePly({ positions, faces: twice })),
      upload('empty.ply', ''),
    ]);
    await expect(page.getByRole('alert')).toContainText('empty.ply');
    await checkOpen(/duplicate/, page.getByText('Rings mark the places'));

    await named(page, 'Surface B').setInputFiles(molarFile(1));
    await expect(named(page, 'Transport distance')).toBeVisible();
    await named(page, 'Surface A view').click();
    await expect(named(page, 'Least error')).toBeVisible();
    await named(page, 'Disk B view').click({ modifiers: ['Shift'] });
    await expect(named(page, 'Least error of the pinned partner')).toBeVisible();
    await expectAccessible(page);
    expect(
      await page
        .getByRole('main')
        .evaluate((main) => [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight]),
    ).toEqual([0, 0]);

    await choose(page, 'Overlay');
    await choose(page, 'Landmarks');
    await named(page, 'Surface A view').click();
    await expectAccessible(page);
    await checkOpen('Export', button(page, /^result\.json/));
  });
}

test('the keyboard turns both views, picks a match, pins, turns the patch and places a landmark', async ({
  page,
}) => {
  await openPair(page);
  await expectDrawn(page);
  const before = await drawn(page, 'Surface B view');
  await named(page, 'Surface A view').press('ArrowLeft');
  await expect.poll(async () => (await drawn(page, 'Surface B view')).checksum).not.toBe(before.checksum);

  await button(page, 'Next match').press('Enter');
  const turn = page.getByRole('slider', { name: 'Turn' });
  await expect(turn).toHaveAttribute('aria-valuetext', /least/);
  await turn.press('ArrowRight');
  await expect(turn).not.toHaveAttribute('aria-valuetext', /least/);
  await named(page, 'Surface B view').press('Shift+Enter');
  await expect(named(page, 'Least error of the pinned partner')).toBeVisible();

  await page.getByRole('radio', { name: 'Landmarks' }).press('Space');
  await named(page, 'Surface B view').press('Enter');
  await expect(named(page, 'Name of landmark 1 of B')).toHaveValue('L01');
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1180 } });

  test('taps choose a point and pin a partner, and a pinch zooms', async ({ page }) => {
    await openPair(page);
    await expectDrawn(page);
    await named(page, 'Surface A view').tap();
    await button(page, 'Pin a partner').tap();
    await named(page, 'Surface B view').tap();
    await expect(named(page, 'Least error of the pinned partner')).toBeVisible();

    const { share } = await drawn(page, 'Disk A view');
    const { x, y, width, height } = await named(page, 'Disk A view').boundingBox();
    const session = await page.context().newCDPSession(page);
    const fingers = (gap) => [-1, 1].map((hand) => ({ x: x + width / 2 + hand * gap, y: y + height / 2 }));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(80) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(40) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => (await drawn(page, 'Disk A view')).share / share).toBeCloseTo(0.25, 1);
  });
});
