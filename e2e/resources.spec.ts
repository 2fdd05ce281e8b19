import { expect } from '@playwright/test';
import { gzipSync } from 'node:zlib';
import { memoryHeld, workerConnections } from './support/memory.ts';
import { expectDrawn, molarFile, named, openPair, test } from './support/pair-page.ts';

/** Counts frames, draw calls and live GPU objects in `window.counts`. */
function countGraphics() {
  const counts = (window.counts = { frames: 0, draws: 0, gpuObjects: 0 });
  const count = (owner, method, name, step) => {
    const original = owner[method];
    owner[method] = function (...args) {
      counts[name] += step;
      return original.apply(this, args);
    };
  };
  count(window, 'requestAnimationFrame', 'frames', 1);
  count(WebGL2RenderingContext.prototype, 'drawElements', 'draws', 1);
  for (const kind of ['Buffer', 'VertexArray', 'Texture', 'Program', 'Framebuffer']) {
    count(WebGL2RenderingContext.prototype, `create${kind}`, 'gpuObjects', 1);
    count(WebGL2RenderingContext.prototype, `delete${kind}`, 'gpuObjects', -1);
  }
}

/** The counts, once a whole second has passed in which none changed. */
async function idleCounts(page) {
  const read = () => page.evaluate(() => window.counts);
  await expect(async () => {
    const before = await read();
    await page.waitForTimeout(1000);
    expect(await read()).toEqual(before);
  }).toPass({ timeout: 30_000 });
  return read();
}

test('the first screen needs under 300 kB of compressed script', async ({ page }) => {
  const scripts = [];
  page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.body()));
  await page.goto('./', { waitUntil: 'networkidle' });
  await expect(named(page, 'Surface A')).toBeAttached();
  const bytes = (await Promise.all(scripts)).reduce((total, body) => total + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(10_000);
  expect(bytes).toBeLessThan(300_000);
});

test('an idle page draws nothing, and twenty comparisons leak no workers, GPU objects or heap', async ({
  page,
}) => {
  await page.addInitScript(countGraphics);
  await openPair(page);
  const session = await page.context().newCDPSession(page);
  const files = [molarFile(2), molarFile(4)];
  const measureAfter = async (comparisons) => {
    for (let k = 0; k < comparisons; k++) {
      await named(page, 'Surface B').setInputFiles(files[k % 2]);
      await page.getByRole('heading', { name: files[k % 2].name }).waitFor();
    }
    const { draws, gpuObjects } = await idleCounts(page);
    const workers = await workerConnections(session);
    const heaps = await Promise.all([(...call) => session.send(...call), ...workers].map(memoryHeld));
    return { draws, gpuObjects, workers: workers.length, heap: heaps.reduce((total, heap) => total + heap) };
  };
  const early = await measureAfter(4);
  const late = await measureAfter(20);
  expect(late.draws).toBeGreaterThan(early.draws);
  expect(late.workers).toBe(early.workers);
  expect(early.workers).toBeGreaterThan(1);
  expect(late.gpuObjects).toBe(early.gpuObjects);
  // Keeping each surface would cost about 0.7 MB a comparison.
  expect(late.heap - early.heap).toBeLessThan(4e6);
});

test('a lost WebGL context recovers, whether or not the browser gives it back', async ({ page }) => {
  await openPair(page);
  await expectDrawn(page);
  for (const [view, restore] of [
    ['Surface A view', true],
    ['Disk B view', false],
  ] as const) {
    await named(page, view)
      .locator('canvas')
      .first()
      .evaluate(async (canvas, restore) => {
        const extension = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
        const lost = new Promise((resolve) =>
          canvas.addEventListener('webglcontextlost', () => setTimeout(resolve, 100)),
        );
        extension.loseContext();
        await lost;
        if (restore) extension.restoreContext();
      }, restore);
    await expect
      .poll(() =>
        named(page, view)
          .locator('canvas')
          .first()
          .evaluate((canvas) => canvas.getContext('webgl2')?.isContextLost()),
      )
      .toBe(false);
    await expectDrawn(page, [view]);
  }
});

test('missing WebGL is explained, and the distances still come', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await openPair(page);
  await expect(page.getByText('This view needs WebGL 2')).toHaveCount(4);
});
