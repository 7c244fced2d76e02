// The script time of a drag frame: the built plugin in the playground, in Chromium, under the real pointer.

import { readFile } from 'node:fs/promises';
import type { User } from '../simulator/figma/user.ts';
import { driveEditor, type EditorDriver } from '../tests/support/editor-driver.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from '../tests/support/playground.ts';
import { formatTiming, printTable, summarize, verdict } from './measure.ts';

const ART = [
  { file: 'heavy-tiger', segments: '5,381', target: 4 },
  { file: 'heavy-flag-globe', segments: '30,835', target: 16 },
  { file: 'heavy-pen-ai', segments: '32,096', target: 16 },
];
const [WARM_UP_FRAMES, FRAMES] = [30, 60];
const CAGE_POINTS = 30;
const SLOWEST_SAVE_MS = 600_000;

/**
 * Runs before the editor's own script, and adds up the time in its pointer handlers and animation frames. Between the
 * first and the last listener of an event the browser runs every microtask, and so the interface's rendering too.
 */
const STOPWATCH = `
  window.scriptTime = 0;
  const requestFrame = requestAnimationFrame.bind(window);
  window.nextPaint = () => new Promise((resolve) => requestFrame(() => setTimeout(resolve)));
  let start;
  addEventListener('pointermove', () => (start = performance.now()), true);
  addEventListener('pointermove', () => (scriptTime += performance.now() - start));
  window.requestAnimationFrame = (callback) =>
    requestFrame((time) => {
      const before = performance.now();
      callback(time);
      scriptTime += performance.now() - before;
    });`;

export async function run(): Promise<void> {
  const rows: string[][] = [];
  try {
    for (const { file, segments, target } of ART) {
      const app = await openPlayground({ framePrelude: STOPWATCH });
      app.page.setDefaultTimeout(SLOWEST_SAVE_MS);
      await app.openSvg(await readFile(new URL(`../../shared/art/${file}.svg`, import.meta.url)), `${file}.svg`);
      await app.evaluate(drawCage, CAGE_POINTS);
      await app.run();
      const editor = driveEditor(app);
      const measureAs = async (drag: string): Promise<void> => {
        await editor.settle();
        const timing = summarize(await dragFrames(app, editor));
        rows.push([file, segments, drag, formatTiming(timing), `${target} ms`, verdict(timing.median <= target)]);
      };
      await measureAs('One point, Local');
      await editor.press('ControlOrMeta+a');
      await measureAs('All points, Local');
      await editor.control('radiogroup', 'Method').getByRole('radio', { name: 'Smooth' }).click();
      await measureAs('All points, Smooth');
      if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
      await app.close();
    }
  } finally {
    await closePlaygrounds();
  }
  printTable(
    `A drag frame in Chromium, under a cage of ${CAGE_POINTS} points`,
    ['Art', 'Segments', 'Drag', 'Script time', 'Target', ''],
    rows,
  );
}

/** Runs in the playground's page. Draws a polygon around the selected art, and selects the two. */
function drawCage({ user, figma }: { user: User; figma: User['figma'] }, points: number): void {
  const [art] = figma.currentPage.selection;
  const { x, y, width, height } = art.absoluteBoundingBox!;
  const corners = Array.from({ length: points }, (_, i) => (2 * Math.PI * i) / points).map(
    (turn) => `${x + width * (0.5 + 0.73 * Math.cos(turn))} ${y + height * (0.5 + 0.73 * Math.sin(turn))}`,
  );
  user.select(art, user.drawPath(`M${corners.join('L')}Z`, { name: 'cage' }));
}

/** Drags the first cage point in a circle, one move to a frame, and then abandons the drag. */
async function dragFrames(app: PlaygroundApp, editor: EditorDriver): Promise<number[]> {
  const { x, y } = await editor.locate(0);
  await editor.pull(0, 30, 0);
  const times: number[] = [];
  for (let frame = -WARM_UP_FRAMES; frame < FRAMES; frame++) {
    await app.page.mouse.move(x + 30 * Math.cos(frame / 3), y + 30 * Math.sin(frame / 3));
    const time: number = await app.ui.evaluate('nextPaint().then(() => [scriptTime, (scriptTime = 0)][0])');
    if (frame >= 0) times.push(time);
  }
  await app.page.keyboard.press('Escape');
  await editor.release();
  return times;
}
