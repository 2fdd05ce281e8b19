import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const method = ['numeric', 'mesh', 'surface', 'align', 'disk', 'transport', 'change'];
const core = [...method, 'formats', 'examples', 'pair', 'shape', 'restore', 'collection', 'exports', 'study'];
const folders = [...core, 'workers', 'app', 'cli', 'library'];

/** The folders that each folder may import: data flows down the list, imports point up it. */
const mayImport = {
  ...Object.fromEntries(method.map((folder, index) => [folder, method.slice(0, index)])),
  formats: ['numeric', 'mesh'],
  examples: ['numeric', 'mesh'],
  pair: [...method, 'formats'],
  shape: ['numeric', 'mesh'],
  restore: ['numeric', 'mesh', 'surface', 'shape'],
  collection: [...method, 'formats', 'pair', 'shape', 'restore'],
  exports: [...method, 'formats', 'pair', 'shape', 'restore', 'collection'],
  study: [...method, 'formats', 'pair', 'shape', 'restore', 'collection', 'exports'],
  workers: core,
  app: [...core, 'workers'],
  cli: [...core, 'workers'],
  library: core,
};

/** Inside these, a folder may import only those before it, and the types of any. */
const innerLayers = {
  align: ['warp', 'map', 'pose'],
  collection: [
    'store',
    'pairs',
    'statistics',
    'intake',
    'checks',
    'landmarks',
    'atlas',
    'fragments',
    'run',
    'regions',
    'identify',
  ],
};

/** Inside app/, a folder may import only those before it. */
const appLayers = ['ui', 'document', 'scene', 'cut', 'pair', 'collection', 'study', 'shell'];

function importRule(folder) {
  const barred = folders.filter((other) => other !== folder && !mayImport[folder].includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      message: `${folder}/ may import only: ${mayImport[folder].join(', ') || 'itself'}.`,
    },
  ];
  if (folder !== 'app') {
    patterns.push({ regex: '^(react|three|zustand|@react-three)', message: 'Only app/ draws.' });
  }
  if (core.includes(folder) || folder === 'app' || folder === 'library') {
    patterns.push({ regex: '^node:', message: `${folder}/ must run in a browser.` });
  }
  return {
    files: [`src/${folder}/**/*.{ts,tsx}`],
    ignores: ['**/*.test.{ts,tsx}'],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

/** The files at the top are shared by all of the folders, and import none. Only collection/study.ts sits above them. */
function innerRules([folder, layers]) {
  const { ignores, rules } = importRule(folder);
  const [, { patterns }] = rules['no-restricted-imports'];
  const message = `In ${folder}/, imports run one way: ${layers.toReversed().join(' → ')}.`;
  const barring = (files, barred) => ({
    files: [`src/${folder}/${files}.ts`],
    ignores: [...ignores, 'src/collection/study.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            ...patterns,
            { regex: `^(\\.\\.?/)+(${barred.join('|')})/`, allowTypeImports: true, message },
          ],
        },
      ],
    },
  });
  return [
    barring('*', layers),
    ...layers.slice(0, -1).map((layer, k) => barring(`${layer}/**/*`, layers.slice(k + 1))),
  ];
}

/** app/ has a collection/ and a study/ of its own, so a rule must know how far below app/ its files lie. */
function appRules() {
  const { ignores, rules } = importRule('app');
  const [, { patterns }] = rules['no-restricted-imports'];
  const barring = (files, way, layers, message) => ({
    files: [`src/app/${files}.{ts,tsx}`],
    ignores: [...ignores, 'src/app/main.tsx'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [...patterns, { regex: `^${way}(${layers.join('|')})/`, message }] },
      ],
    },
  });
  const message = `In app/, imports run one way: ${appLayers.toReversed().join(' → ')}. Pass a callback, or use intents.ts.`;
  return [
    barring('*', '\\./', appLayers, 'State that all of app/ shares imports none of its folders.'),
    ...appLayers
      .slice(0, -1)
      .flatMap((layer, index) =>
        [1, 2, 3].map((depth) =>
          barring(layer + '/*'.repeat(depth), `(\\.\\./){${depth}}`, appLayers.slice(index + 1), message),
        ),
      ),
  ];
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report', '**/*.generated.ts'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['**/*.test.{ts,tsx}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  {
    files: ['src/app/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  folders.map(importRule),
  Object.entries(innerLayers).flatMap(innerRules),
  appRules(),
);
