import { defineConfig } from 'vitest/config';

/** The slow tests: of real scans, long runs, and the manual's examples. `npm run test:real` runs them. */
const REAL = [
  'src/mesh/repair-real.test.ts',
  'src/collection/fragments/closed-breaks.test.ts',
  'src/pair/align.test.ts',
  'src/restore/restore.test.ts',
  'src/pair/judge-real.test.ts',
  'src/pair/true-size.test.ts',
  'src/formats/manifest.test.ts',
  'src/collection/pairs/nearest.test.ts',
  'test/collection.test.ts',
  'src/pair/any-surface.test.ts',
  'src/collection/run/any-surface.test.ts',
  'test/compare-any-surface.test.ts',
  'src/collection/run/run.test.ts',
  'test/compare-command.test.ts',
  'test/change-command.test.ts',
  'test/docs.test.ts',
  'test/restore-command.test.ts',
  'test/study-command.test.ts',
  'test/slurm-real.test.ts',
];

export default defineConfig({
  test: {
    setupFiles: ['test/support/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'], exclude: REAL },
      },
      { extends: true, test: { name: 'real', include: REAL } },
    ],
  },
});
