import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: { include: ['interop/**/*.test.ts'], testTimeout: 300_000 },
});
