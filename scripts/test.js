// `npm test` and `npm run test:real`: from a fresh clone to one suite's unit tests and browser tests of the built product.
import { ensureInstalled, npm } from './run.js';

const suite = process.argv.includes('--real') ? 'real' : 'quick';

ensureInstalled();
const { ensureChromium, findFirefox } = await import('./browsers.js');
const { tsImport } = await import('tsx/esm/api');
const { dataPath, hasData } = await tsImport('../test/support/data.ts', import.meta.url);

ensureChromium();
npm('run', '--silent', 'build');
npm('run', '--silent', 'test:unit', '--', '--project', suite);
npm('run', '--silent', 'test:browser', '--', '--project', suite);

if (!hasData) {
  console.log(
    `Skipped the tests on real scans: there are none in ${dataPath()}. CONFORMATCH_DATA names their folder.`,
  );
}
if (suite === 'real' && !findFirefox())
  console.log('Skipped the test in Firefox: it is not on PATH. CONFORMATCH_FIREFOX names it.');
