import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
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

export default defineConfig({
  // Relative addresses let the site work under any base path.
  base: './',
  cacheDir: '.cache/vite',
  define: { BUILT_IN_EXAMPLES: JSON.stringify(listExamples('public/examples')) },
  plugins: [react(), contentSecurityPolicy],
  worker: { format: 'es' },
  // A browser test bounds the first load as a whole, which says more than the size of one chunk.
  build: { outDir: 'dist/site', target: 'es2023', chunkSizeWarningLimit: 1200 },
});
