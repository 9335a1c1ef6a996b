import { defineConfig } from 'vite';

const FOLDERS = ['common', 'escher', 'channels', 'dcvs', 'fpga', 'thermal', 'wafer'];

/** Builds what the package exports. Dependencies are bundled, so it installs alone and runs in Node or a browser. */
export default defineConfig({
  publicDir: false,
  cacheDir: '.cache/vite',
  build: {
    outDir: 'dist/lib',
    target: 'es2023',
    minify: false,
    license: { fileName: 'licences.md' },
    lib: { entry: Object.fromEntries(FOLDERS.map((name) => [name, `src/${name}/index.ts`])), formats: ['es'] },
  },
});
