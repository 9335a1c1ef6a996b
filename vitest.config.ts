import { defineConfig } from 'vitest/config';
import { listExamples } from './scripts/list-examples.ts';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    projects: [
      {
        define: { BUILT_IN_EXAMPLES: JSON.stringify(listExamples('public/examples')) },
        test: { name: 'unit', include: ['{src,scripts}/**/*.test.ts'], testTimeout: 120_000 },
      },
      { test: { name: 'interop', include: ['interop/**/*.test.ts'], testTimeout: 300_000 } },
      { test: { name: 'package', include: ['packaging/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 600_000 } },
    ],
  },
});
