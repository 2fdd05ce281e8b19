// For CI, where no browser test may be skipped.
import { aptInstall, findChromium, findFirefox } from './browsers.js';
import { stop } from './run.js';

const missing = [!findChromium() && 'chromium', !findFirefox() && 'firefox-esr'].filter(Boolean);
if (missing.length > 0 && !aptInstall(...missing)) stop(`apt could not install ${missing.join(' and ')}.`);
