import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: '.cache/vitest',
  test: { include: ['packaging/**/*.test.ts'], testTimeout: 300_000, hookTimeout: 600_000 },
});
