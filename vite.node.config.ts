import { defineConfig } from 'vite';

/** Builds the `escher` command or, in mode `bench`, the benchmarks. Both get the same worker beside them. */
export default defineConfig(({ mode }) => {
  const bench = mode === 'bench';
  return {
    publicDir: false,
    cacheDir: '.cache/vite',
    // The command is self-contained; the benchmarks load their peers from node_modules.
    ssr: { noExternal: bench ? [] : true },
    build: {
      ssr: true,
      target: 'node20',
      license: !bench && { fileName: 'licences.md' },
      outDir: bench ? '.cache/bench' : 'dist/cli',
      rolldownOptions: {
        input: { ...(bench ? { run: 'bench/run.ts' } : { escher: 'src/cli/main.ts' }), worker: 'src/cli/worker.ts' },
        // One flat folder, so that every chunk finds the worker and the package root at the same relative address.
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  };
});
