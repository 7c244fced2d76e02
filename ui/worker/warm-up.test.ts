import { afterEach, expect, test, vi } from 'vitest';
import { Jobs } from './jobs.ts';
import { warmUp } from './warm-up.ts';

afterEach(() => vi.useRealTimers());

test('the warm-up waits for quiet, stands still during a job, shows no progress, and then finishes', async () => {
  vi.useFakeTimers();
  const showProgress = vi.fn();
  const jobs = new Jobs({ showProgress });
  let [checkpoints, isDone, endJob] = [0, false, null];
  void warmUp(jobs, async () => {
    if (++checkpoints === 20) void jobs.run('preview', () => new Promise((resolve) => (endJob = resolve)));
  }).then(() => (isDone = true));

  await vi.advanceTimersByTimeAsync(100);
  expect(checkpoints).toBe(1);
  await vi.advanceTimersByTimeAsync(5000);
  expect([checkpoints, isDone]).toEqual([20, false]);
  endJob();
  await vi.advanceTimersByTimeAsync(5000);
  expect(isDone).toBe(true);
  expect(showProgress).not.toHaveBeenCalled();
});
