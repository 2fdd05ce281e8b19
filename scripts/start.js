// `npm start`: from a fresh clone to the app's address.
import { ensureInstalled, npm } from './run.js';

ensureInstalled();
console.log('Building.');
npm('run', '--silent', 'build');
process.argv.splice(2, 0, 'app');
await import('../dist/node/conformatch.js');
