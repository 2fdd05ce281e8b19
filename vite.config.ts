import react from '@vitejs/plugin-react';
import { createLogger, defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { manual } from './scripts/manual.ts';

// glpk.js, glTF-Transform and Draco name Node's modules, which they load only under Node.
const EXPECTED = /externalized for browser compatibility.*node_modules\/(glpk\.js|@gltf-transform|draco3d)\//;
const logger = createLogger('warn');

export default defineConfig(({ command }) => ({
  customLogger:
    command === 'build'
      ? { ...logger, warn: (text, options) => EXPECTED.test(text) || logger.warn(text, options) }
      : undefined,
  base: './',
  plugins: [
    react(),
    manual(),
    VitePWA({
      strategies: 'injectManifest',
      srcDir: 'src',
      filename: 'service-worker.ts',
      injectRegister: 'inline',
      injectManifest: {
        globPatterns: ['**/*.{html,js,css,wasm,woff2,md,png,webp,jpg,jpeg,gif,svg}'],
        rollupFormat: 'iife',
        buildPlugins: { vite: [{ name: 'quiet', config: () => ({ logLevel: 'warn' }) }] },
      },
      manifest: {
        name: 'Conformatch',
        short_name: 'Conformatch',
        description: 'Compare 3D surfaces without landmarks.',
        theme_color: '#17699a',
        icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
      },
    }),
  ],
  // The app solves in its workers, so it need not carry GLPK's second build, which is for a page's main thread.
  resolve: { alias: [{ find: /^glpk\.js$/, replacement: 'glpk.js/node' }] },
  worker: { format: 'es' },
  build: {
    outDir: 'dist/app',
    license: { fileName: 'licences.md' },
    // three.js is one chunk of nearly this size, and loads only when there is something to draw.
    chunkSizeWarningLimit: 1200,
  },
}));
