// Rebuilds the plugin and the playground whenever a source file changes, and serves the playground.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const FOLDERS = ['core', 'plugin', 'ui', 'library', 'simulator'];
/** An editor saves a file in several writes, and a checkout changes many. */
const QUIET_MS = 100;

const run = (...args) => spawn(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });

/** In a process of its own, so that a fault in the source does not end the watch. */
async function build() {
  const [status] = await once(run('build.mjs', 'plugin', 'playground'), 'exit');
  console.log(status === 0 ? 'Built. Reload the playground, or run the plugin again.' : 'The build failed.');
}

let builds = build();
let timer;
for (const folder of FOLDERS) {
  watch(ROOT + folder, { recursive: true }, (_, file) => {
    if (!/\.(tsx?|css|html)$/.test(file ?? '') || /\.(generated|test)\./.test(file)) return;
    clearTimeout(timer);
    timer = setTimeout(() => (builds = builds.then(build)), QUIET_MS);
  });
}
await builds;
run('--import', 'tsx', 'simulator/playground/start.ts');
