// The script time of a drag frame, and the whole frame with its painting: the built plugin in the playground, in Chromium, under the real pointer.

import { readFile } from 'node:fs/promises';
import type { User } from '../simulator/figma/user.ts';
import { driveEditor, type EditorDriver } from '../tests/support/editor-driver.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from '../tests/support/playground.ts';
import { formatTiming, printTable, round, summarize, verdict } from './measure.ts';

const ART = [
  { file: 'heavy-tiger', copies: 1, segments: '5,381', target: 4 },
  { file: 'heavy-flag-globe', copies: 1, segments: '30,835', target: 16 },
  { file: 'heavy-pen-ai', copies: 1, segments: '32,096', target: 16 },
  { file: 'heavy-tiger', copies: 19, segments: '102,239', target: 16 },
];
const [WARM_UP_FRAMES, FRAMES] = [15, 30];
/** A person's pause before they press. */
const AIMING_MS = 500;
const CAGE_POINTS = 30;
const SLOWEST_SAVE_MS = 600_000;

/**
 * Runs before the editor's own script, and adds up the time in its pointer handlers and animation frames. Between the
 * first and the last listener of an event the browser runs every microtask, and so the interface's rendering too. The
 * whole frame adds all that follows the animation frame before the next task: layout, and painting the canvas.
 */
const STOPWATCH = `
  window.times = { script: 0, whole: 0 };
  const requestFrame = requestAnimationFrame.bind(window);
  window.nextPaint = () => new Promise((resolve) => requestFrame(() => setTimeout(resolve)));
  let start, painting;
  addEventListener('pointermove', () => (start = performance.now()), true);
  addEventListener('pointermove', () => {
    times.script += performance.now() - start;
    times.whole += performance.now() - start;
  });
  window.requestAnimationFrame = (callback) =>
    requestFrame((time) => {
      const before = performance.now();
      callback(time);
      times.script += performance.now() - before;
      if (painting) return;
      painting = true;
      setTimeout(() => ((times.whole += performance.now() - before), (painting = false)));
    });`;

interface FrameTimes {
  readonly script: number;
  readonly whole: number;
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  try {
    for (const { file, copies, segments, target } of ART) {
      const app = await openPlayground({ framePrelude: STOPWATCH });
      app.page.setDefaultTimeout(SLOWEST_SAVE_MS);
      await app.openSvg(await readFile(new URL(`../../shared/art/${file}.svg`, import.meta.url)), `${file}.svg`);
      await app.evaluate(layOutCopies, copies);
      await app.evaluate(drawCage, CAGE_POINTS);
      await app.run();
      const editor = driveEditor(app);
      const measureAs = async (drag: string): Promise<void> => {
        await editor.settle();
        const frames = await dragFrames(app, editor);
        const [script, whole] = (['script', 'whole'] as const).map((part) =>
          summarize(frames.slice(WARM_UP_FRAMES).map((frame) => frame[part])),
        );
        rows.push([
          copies > 1 ? `${file} × ${copies}` : file,
          segments,
          drag,
          `${round(frames[0].script)} ms`,
          formatTiming(script),
          formatTiming(whole),
          `${target} ms`,
          verdict(script.median <= target),
        ]);
      };
      await measureAs('One point, Local');
      await editor.press('ControlOrMeta+a');
      await measureAs('All points, Local');
      // Choosing a method writes the warp, which for the heaviest art would take most of this benchmark's time.
      if (copies === 1) {
        await editor.control('radiogroup', 'Method').getByRole('radio', { name: 'Smooth' }).click();
        await measureAs('All points, Smooth');
        await editor.use('radio', 'Grid');
        for (const field of ['Rows', 'Columns']) await editor.type(field, '20');
        await editor.click(await editor.centreOf('.overlay-outline'));
        await measureAs('One node of a 20 × 20 grid');
      }
      if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
      await app.close();
    }
  } finally {
    await closePlaygrounds();
  }
  printTable(
    `A drag frame in Chromium, under a cage of ${CAGE_POINTS} points`,
    ['Art', 'Segments', 'Drag', 'First frame’s script', 'Script time', 'Whole frame', 'Script target', ''],
    rows,
  );
}

/** Runs in the playground's page. Sets copies of the selected art in rows, and selects the group of them. */
function layOutCopies({ user, figma }: { user: User; figma: User['figma'] }, count: number): void {
  const [art] = figma.currentPage.selection;
  const perRow = Math.ceil(Math.sqrt(count));
  const copies = Array.from({ length: count - 1 }, (_, i) =>
    Object.assign(art.clone(), {
      x: art.x + art.width * ((i + 1) % perRow),
      y: art.y + art.height * Math.floor((i + 1) / perRow),
    }),
  );
  if (count > 1) user.select(figma.group([art, ...copies], figma.currentPage));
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
async function dragFrames(app: PlaygroundApp, editor: EditorDriver): Promise<FrameTimes[]> {
  const { x, y } = await editor.centreOf('[data-point] >> nth=0');
  const nextFrame = (): Promise<FrameTimes> =>
    app.ui.evaluate('nextPaint().then(() => [times, (times = { script: 0, whole: 0 })][0])');
  await app.page.mouse.move(x, y);
  await app.page.waitForTimeout(AIMING_MS);
  await app.page.mouse.down();
  await nextFrame();
  const times: FrameTimes[] = [];
  for (let frame = 0; frame < WARM_UP_FRAMES + FRAMES; frame++) {
    await app.page.mouse.move(x + 30 * Math.cos(frame / 3), y + 30 * Math.sin(frame / 3));
    times.push(await nextFrame());
  }
  await app.page.keyboard.press('Escape');
  await editor.release();
  return times;
}
