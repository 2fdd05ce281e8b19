import { expect } from '@playwright/test';
import { writePly } from '../src/formats/write-mesh.ts';
import {
  button,
  choose,
  drawn,
  expectAccessible,
  expectDrawn,
  exported,
  menuItem,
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
    await checkOpen('Study', page.getByRole('menu'));
    await (await menuItem(page, 'Study', /Start afresh/)).click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await button(page, 'Keep working').click();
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
    await expect(named(page, 'Least error of the chosen partner')).toBeVisible();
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
    await checkOpen('Export', button(page, 'Everything as a zip'));

    // A worker that never answers holds the page in its working state.
    await page.evaluate(() => (Worker.prototype.postMessage = () => {}));
    await button(page, 'Settings').click();
    await named(page, 'Sample points, N').fill('100');
    await button(page, 'Apply').click();
    await named(page, 'Study file').setInputFiles(upload('my.conformatch', ''));
    await expect(page.getByRole('progressbar')).toBeVisible();
    await expect(page.getByText('Opening my.conformatch')).toBeVisible();
    await expectAccessible(page);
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
  await expect(named(page, 'Least error of the chosen partner')).toBeVisible();

  await page.getByRole('radio', { name: 'Landmarks' }).press('Space');
  await named(page, 'Surface B view').press('Enter');
  await expect(named(page, 'Name of landmark 1 of B')).toHaveValue('L01');
});

test.describe('on a tablet', () => {
  test.use({ hasTouch: true, viewport: { width: 820, height: 1180 } });

  test('taps choose a point and pin a partner, a pinch zooms, and a finger turns and drags', async ({
    page,
  }) => {
    await openPair(page);
    await expectDrawn(page);
    await named(page, 'Surface A view').tap();
    await button(page, 'Choose a partner').tap();
    await named(page, 'Surface B view').tap();
    await expect(named(page, 'Least error of the chosen partner')).toBeVisible();

    const { share } = await drawn(page, 'Disk A view');
    const { x, y, width, height } = await named(page, 'Disk A view').boundingBox();
    const session = await page.context().newCDPSession(page);
    const fingers = (gap) => [-1, 1].map((hand) => ({ x: x + width / 2 + hand * gap, y: y + height / 2 }));
    await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(80) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(40) });
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect.poll(async () => (await drawn(page, 'Disk A view')).share / share).toBeCloseTo(0.25, 1);

    const box = await named(page, 'Surface A view').boundingBox();
    const swipe = async () => {
      const at = (along) => [{ x: box.x + box.width / 2 + along, y: box.y + box.height / 2 }];
      await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(40) });
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    };
    const before = await drawn(page, 'Surface B view');
    await swipe();
    await expect.poll(async () => (await drawn(page, 'Surface B view')).checksum).not.toBe(before.checksum);

    await page.getByRole('radio', { name: 'Landmarks' }).tap();
    await named(page, 'Surface A view').tap();
    const placed = await exported(page, /^landmarks-of-a/);
    await swipe();
    const moved = await exported(page, /^landmarks-of-a/);
    expect(moved).not.toEqual(placed);
    expect(`${moved}`).toMatch(/^label,x,y,z\s+L01,\S+\s*$/);
  });
});
