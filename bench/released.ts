import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** The release that "before" means in the benchmarks: the one that stored format version 1. */
const RELEASE = '00e9b2a';

/**
 * The folder of a built checkout of the earlier release, so that before and after are timed in one run. It is built
 * once, under `out/`, unless `RELEASED` names one. Null, with a note, in a copy that lacks the git history.
 */
export function releasedCheckout(): string | null {
  const folder = process.env.RELEASED ?? join(ROOT, 'out', `release-${RELEASE}`);
  if (existsSync(folder)) return folder;
  let archive: Buffer;
  try {
    archive = execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28, stdio: 'pipe' });
  } catch {
    console.log(`Skipped the comparison with release ${RELEASE}, which is not in this checkout's history.`);
    return null;
  }
  const draft = `${folder}.partial`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  execFileSync('tar', ['-x', '-C', draft], { input: archive });
  execFileSync('npm', ['ci'], { cwd: draft, stdio: 'pipe' });
  renameSync(draft, folder);
  return folder;
}
