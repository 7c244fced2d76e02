import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Driver from '../../tests/support/editor-driver.ts';
import type * as Playground from '../../tests/support/playground.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const SLOWEST_SAVE_MS = 600_000;

/** Seconds from letting go of a cage corner until the page shows the result, in a checkout's own playground. */
export async function timePlayground(svg: string, folder = ROOT): Promise<{ first: number; later: number }> {
  const support = (name: string): Promise<unknown> => import(pathToFileURL(join(folder, 'tests/support', name)).href);
  const { openPlayground, closePlaygrounds } = (await support('playground.ts')) as typeof Playground;
  const { driveEditor } = (await support('editor-driver.ts')) as typeof Driver;
  try {
    const app = await openPlayground();
    app.page.setDefaultTimeout(SLOWEST_SAVE_MS);
    await app.openSvg(svg);
    await app.run();
    const editor = driveEditor(app);
    await editor.settle();
    if (folder === ROOT) await editor.use('radio', 'Cage');
    const gesture = async (): Promise<number> => {
      await editor.pull(0, -15, -10);
      const start = performance.now();
      await editor.release();
      return (performance.now() - start) / 1000;
    };
    const times = { first: await gesture(), later: await gesture() };
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
    if ((await app.evaluate(({ user }) => user.undoDepth)) < 3) throw new Error('A gesture was not written.');
    return times;
  } finally {
    await closePlaygrounds();
  }
}
