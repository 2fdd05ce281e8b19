// `npm test`: from a fresh clone to the unit tests and the browser tests of the built product.
import { ensureInstalled, npm } from './run.js';

ensureInstalled();
const { ensureChromium, findFirefox } = await import('./browsers.js');
const { tsImport } = await import('tsx/esm/api');
const { dataPath, hasData } = await tsImport('../test/support/data.ts', import.meta.url);

ensureChromium();
npm('run', '--silent', 'build');
npm('run', '--silent', 'test:unit');
npm('run', '--silent', 'test:browser');

if (!hasData) {
  console.log(
    `Skipped the tests on real scans: there are none in ${dataPath()}. CONFORMATCH_DATA names their folder.`,
  );
}
if (!findFirefox())
  console.log('Skipped the test in Firefox: it is not on PATH. CONFORMATCH_FIREFOX names it.');
