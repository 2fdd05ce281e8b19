// For CI, where no test that needs another program may be skipped.
import { aptInstall, aptLacks, findChromium, findFirefox } from './browsers.js';
import { stop } from './run.js';

/** Firefox, unlike Chromium, brings no WebGL of its own. */
const MESA = ['libegl1', 'libgl1', 'libgles2', 'libgl1-mesa-dri'];

const SLURM = ['munge', 'slurmctld', 'slurmd', 'slurm-client'];

const browsers = [!findChromium() && 'chromium', !findFirefox() && 'firefox-esr'].filter(Boolean);
const missing = [...browsers, ...[...MESA, ...SLURM, 'r-base-core', 'python3-numpy'].filter(aptLacks)];
if (missing.length > 0 && !aptInstall(...missing)) stop(`apt could not install ${missing.join(', ')}.`);
