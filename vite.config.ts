import { existsSync, readdirSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { listExamples } from './scripts/list-examples.ts';
import { buildManual } from './scripts/manual.ts';

// Inline styles stay allowed because the dialogs' scroll lock writes one.
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: () => [
    { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: POLICY }, injectTo: 'head-prepend' },
  ],
};

const offline = VitePWA({
  injectRegister: false,
  includeManifestIcons: false,
  manifest: {
    name: 'Escher',
    short_name: 'Escher',
    description: 'Draw recursive circuits and watch them unwind into compact layouts.',
    theme_color: '#2563d9',
    icons: [192, 512].map((size) => ({ src: `icon-${size}.png`, sizes: `${size}x${size}`, type: 'image/png' })),
  },
  strategies: 'injectManifest',
  srcDir: 'src/app/offline',
  filename: 'sw.ts',
  injectManifest: {
    globPatterns: ['**/*.{html,js,css,json,svg,png,woff2,wasm}'],
    rollupFormat: 'iife',
    buildPlugins: { vite: [{ name: 'quiet', config: () => ({ logLevel: 'warn' }) }] },
  },
});

const license = { fileName: 'licences.md' };

const site = (): UserConfig => ({
  // Relative addresses let the site work under any base path.
  base: './',
  define: {
    BUILT_IN_EXAMPLES: JSON.stringify(listExamples('public/examples')),
    BUILT_IN_COURSE: JSON.stringify(listExamples('public/course')),
    BUILT_IN_MANUAL: JSON.stringify(buildManual()),
  },
  plugins: [react(), contentSecurityPolicy, offline],
  worker: { format: 'es' },
  // A browser test bounds the first load as a whole, which says more than the size of one chunk.
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1200, license },
});

/** Each `src/NAME/index.ts`. Dependencies are bundled, so the package installs alone and runs in Node or a browser. */
function library(): UserConfig {
  const entries = readdirSync('src').map((name) => [name, `src/${name}/index.ts`]);
  const entry = Object.fromEntries(entries.filter(([, path]) => existsSync(path)));
  return {
    publicDir: false,
    build: { outDir: 'dist/lib', target: 'es2023', minify: false, license, lib: { entry, formats: ['es'] } },
  };
}

/** A program for Node, with the worker beside it. One that is not `selfContained` loads from node_modules. */
const program = (outDir: string, input: Record<string, string>, selfContained: boolean): UserConfig => ({
  publicDir: false,
  ssr: { noExternal: selfContained || [] },
  build: {
    ssr: true,
    target: 'node20',
    license: selfContained && license,
    outDir,
    rolldownOptions: {
      input: { ...input, worker: 'src/cli/worker.ts' },
      // One flat folder, so that every chunk finds the worker and the package root at the same relative address.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});

const MODES: Record<string, () => UserConfig> = {
  library,
  cli: () => program('dist/cli', { escher: 'src/cli/main.ts' }, true),
  bench: () => program('.cache/bench', { run: 'bench/run.ts' }, false),
};

export default defineConfig(({ mode }) => ({ cacheDir: '.cache/vite', ...(MODES[mode] ?? site)() }));
