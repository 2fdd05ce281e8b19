import { defineConfig } from 'vite';

// The command line and the library. All chunks lie in one folder, so each finds ./worker.js and ../app/.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  build: {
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
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});
