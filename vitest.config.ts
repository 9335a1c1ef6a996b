import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: { include: ['src/**/*.test.ts'], testTimeout: 120_000 },
});
