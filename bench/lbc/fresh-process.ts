import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'node:v8';
import type { LocalWeightOptions, TriangleMesh } from '../../core/lbc/local-weights.ts';

export const THIS_CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Calls the built library's `localWeights` in a new process. Gives the milliseconds of each call, which leave out the
 * import, and how far the first one raises the process's peak memory above what it held before.
 */
export function callAfresh(
  mesh: TriangleMesh,
  options: LocalWeightOptions,
  laterCalls: number = 0,
  checkout: string = THIS_CHECKOUT,
): { times: number[]; megabytes: number } {
  const script = fileURLToPath(new URL('first-call.ts', import.meta.url));
  const input = serialize({ library: join(checkout, 'dist/library/index.js'), mesh, options, laterCalls });
  // A child's peak starts at the size of its parent. The tsx command is a small parent between it and this large one.
  const tsx = createRequire(import.meta.url).resolve('tsx/cli');
  return JSON.parse(execFileSync(process.execPath, [tsx, script], { input, encoding: 'utf8' }));
}
