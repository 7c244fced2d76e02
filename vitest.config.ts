import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,plugin,ui,library,simulator,tests}/**/*.test.{ts,tsx}'],
    // Only a guard against hangs: speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
