import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{core,plugin,ui,library,simulator,tests}/**/*.test.{ts,tsx}'],
    // Only a guard against hangs: speed is measured by the benchmarks.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Chromium now and then collects a promise that Playwright is waiting for. No other failure is tried again.
    retry: { count: 2, condition: /promise was garbage collected/ },
    maxWorkers: 2,
  },
});
