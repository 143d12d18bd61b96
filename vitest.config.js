import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/editor/**'],
    setupFiles: ['test/support/setup.ts'],
    // No test measures time; the limit only ends one that hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    isolate: false,
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
  },
});
