import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { listExamples } from './scripts/list-examples.ts';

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
  workbox: {
    globPatterns: ['**/*.{html,js,css,json,svg,png,woff2}'],
    inlineWorkboxRuntime: true,
    clientsClaim: true,
    // The page itself comes from the network whenever it can, so a new release shows on the next visit. Open tabs keep
    // the files of their own release until the last of them closes.
    directoryIndex: null,
    navigateFallback: null,
    runtimeCaching: [
      {
        urlPattern: ({ request }) => request.mode === 'navigate',
        handler: 'NetworkOnly',
        options: { precacheFallback: { fallbackURL: 'index.html' } },
      },
    ],
  },
});

export default defineConfig({
  // Relative addresses let the site work under any base path.
  base: './',
  cacheDir: '.cache/vite',
  define: { BUILT_IN_EXAMPLES: JSON.stringify(listExamples('public/examples')) },
  plugins: [react(), contentSecurityPolicy, offline],
  worker: { format: 'es' },
  // A browser test bounds the first load as a whole, which says more than the size of one chunk.
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1200, license: { fileName: 'licences.md' } },
});
