// A Vite plugin that renders README.md and docs/*.md as `virtual:manual`, which the app's Help loads on demand.
import { Marked, type Token, type Tokens } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Plugin } from 'vite';
import { ANCHOR_PREFIX, helpLink } from '../src/app/shell/help/place.ts';

const MODULE = 'virtual:manual';
const FRONT_PAGE = 'README.md';
const PICTURE = /\.(png|webp|jpe?g|svg|gif)$/i;
const ELSEWHERE = /^[a-z][a-z+.-]*:/i;

export function manual(): Plugin {
  let root = '';
  return {
    name: 'manual',
    configResolved: (config) => void (root = config.root),
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : null),
    load(id) {
      if (id !== `\0${MODULE}`) return null;
      const { pages, pictures } = renderManual(root, (message) => this.warn(message));
      for (const { path } of pages) this.addWatchFile(join(root, path));
      // Only the bundler knows where a picture will lie.
      const joined = JSON.stringify(pages).replace(/@(picture\d+)@/g, '" + $1 + "');
      return [
        ...pictures.map((path, k) => `import picture${k} from ${JSON.stringify(`/${path}?no-inline`)};`),
        `export default ${joined};`,
      ].join('\n');
    },
  };
}

/** The manual's pages in the order of the README's table, then the other files that they link to, such as the licence. */
function renderManual(root: string, warn: (message: string) => void) {
  const read = (path: string) => readFileSync(join(root, path), 'utf8');
  const rows = read(FRONT_PAGE)
    .split('\n')
    .filter((line) => line.startsWith('|'));
  const rowOf = (path: string) => rows.findIndex((row) => row.includes(`](${path})`)) + 1 || rows.length + 1;
  const docs = readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`)
    .sort((a, b) => rowOf(a) - rowOf(b));
  const listed = [FRONT_PAGE, ...docs];
  const [paths, pictures] = [new Set([...listed, 'LICENSE']), new Set<string>()];

  /** Null for what the app cannot show, such as a folder. */
  const addressOf = (href: string, from: string): string | null => {
    if (ELSEWHERE.test(href)) return href;
    const [file, anchor] = href.split('#').map(decodeURIComponent);
    const path = file ? posix.join(posix.dirname(from), file) : from;
    const found = statSync(join(root, path), { throwIfNoEntry: false });
    if (!found) warn(`${from} links to ${path}, which does not exist.`);
    if (!found?.isFile()) return null;
    if (PICTURE.test(path)) return `@picture${[...pictures.add(path)].indexOf(path)}@`;
    paths.add(path);
    return helpLink({ page: path, anchor });
  };

  const pages = [];
  // The set grows while it is gone through.
  for (const path of paths) {
    const source = path.endsWith('.md') ? read(path) : `# ${path}\n\n~~~~~~\n${read(path)}\n~~~~~~`;
    pages.push({ path, listed: listed.includes(path), ...render(source, (href) => addressOf(href, path)) });
  }
  return { pages, pictures: [...pictures] };
}

function render(source: string, addressOf: (href: string) => string | null) {
  let title = '';
  const walkTokens = (token: Token) => {
    if (token.type === 'heading') {
      title ||= token.text.replace(/[`*_]/g, '');
      // The app has the page's only h1.
      token.depth++;
    } else if (token.type === 'link' || token.type === 'image') {
      const address = addressOf(token.href);
      if (address === null) Object.assign(token, { type: 'text' } satisfies Partial<Tokens.Text>);
      else token.href = address;
    }
  };
  const html = new Marked(gfmHeadingId({ prefix: ANCHOR_PREFIX }), { walkTokens }).parse(source, {
    async: false,
  });
  // Any other address opens beside the app, so that no work is left.
  return { title, html: html.replace(/<a href="(?!#)/g, '<a target="_blank" rel="noreferrer" href="') };
}
