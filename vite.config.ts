import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    license: { fileName: 'licences.md' },
    // three.js is one chunk of nearly this size, and loads only when there is something to draw.
    chunkSizeWarningLimit: 1200,
  },
});
