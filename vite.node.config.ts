import { defineConfig } from 'vite';

// The command line and the library. All chunks lie in one folder, so each finds ./worker.js and ../app/.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  // Node would load these as some 200 files, or scan them for their exports, at every start.
  ssr: { noExternal: [/^d3-/, 'internmap', 'zod', 'ml-matrix'] },
  build: {
    license: { fileName: 'licences.md' },
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    emptyOutDir: false,
    rolldownOptions: {
      input: {
        conformatch: 'src/cli/conformatch.ts',
        worker: 'src/cli/collection/worker.ts',
        index: 'src/index.ts',
      },
      // Or the library would also export what its chunks share with it.
      preserveEntrySignatures: 'strict',
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
