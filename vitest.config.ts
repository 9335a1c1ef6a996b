import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: {
    projects: [
      { test: { name: 'unit', include: ['{src,scripts}/**/*.test.ts'], testTimeout: 120_000 } },
      { test: { name: 'interop', include: ['interop/**/*.test.ts'], testTimeout: 300_000 } },
      { test: { name: 'package', include: ['packaging/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 600_000 } },
    ],
  },
});
