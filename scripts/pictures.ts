// Makes the pictures of the README and the guide by working the built plugin in the playground.
// `npm run pictures -- [folder] [name ...]`

import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { add, type Point } from '../core/geometry/point.ts';
import { driveEditor, type EditorDriver } from '../tests/support/editor-driver.ts';
import { closePlaygrounds, openPlayground } from '../tests/support/playground.ts';
import type { PlaygroundApp, PlaygroundOptions } from '../tests/support/playground.ts';

interface Picture extends PlaygroundOptions {
  /** Whether the document is shown beside the plugin's window. */
  readonly withCanvas?: boolean;
  act(editor: EditorDriver, app: PlaygroundApp): Promise<void>;
}

const VIEWPORT = { width: 1440, height: 728 };
/** The part of the playground that its toolbar and layer list leave for the document. */
const CANVAS = { x: 208, y: 48, width: VIEWPORT.width - 208, height: VIEWPORT.height - 48 };

async function liftArm(editor: EditorDriver): Promise<void> {
  await editor.use('radio', 'Cage');
  await editor.use('button', 'Fit to outline');
  await editor.selectWithin({ x: 0.72, y: 0.25, width: 0.35, height: 0.45 });
  await editor.type('Rotate by', '65');
}

async function poseByPins(editor: EditorDriver): Promise<void> {
  await editor.use('radio', 'Pins');
  const middle = await editor.centreOf('.stage');
  const at = (x: number, y: number): Point => add(middle, { x, y });
  for (const place of [at(0, -45), at(-50, 160), at(24, 48), at(33, 102), at(44, 160)]) await editor.click(place);
  for (const pin of [2, 3]) await editor.click(pin, 'Shift');
  await editor.press('b');
  await editor.click(4);
  await editor.dragTo(4, at(88, 120));
  await editor.dragTo(at(120, 14), at(132, -92));
}

const PICTURES: Record<string, Picture> = {
  hero: {
    sample: 'figure',
    withCanvas: true,
    deviceScaleFactor: 1.5,
    async act(editor) {
      await liftArm(editor);
      await editor.use('radio', 'Selected');
    },
  },
  arch: { sample: 'wordmark', act: (editor) => editor.use('button', 'Arch') },
  heart: {
    sample: 'wordmark',
    async act(editor, app) {
      await app.select('Wordmark', 'Heart');
      await editor.use('radio', 'Shape');
      await editor.use('button', 'Fill “Heart”');
    },
  },
  path: { sample: 'path', act: (editor) => editor.use('button', 'Follow “Curve”') },
  cylinder: { sample: 'label', theme: 'dark', act: (editor) => editor.use('button', 'Cylinder') },
  pins: { sample: 'figure', act: poseByPins },
  grid: {
    sample: 'badge',
    async act(editor) {
      await editor.use('radio', 'Grid');
      const middle = await editor.centreOf('.stage');
      await editor.drag(add(middle, { x: -60, y: -60 }), -10, -45);
      await editor.drag(add(middle, { x: 65, y: 65 }), 25, 30);
    },
  },
  figure: { sample: 'figure', act: liftArm },
  weights: {
    sample: 'figure',
    theme: 'dark',
    withCanvas: true,
    async act(editor) {
      await liftArm(editor);
      await editor.drag(await editor.centreOf('.stage'), 70, 0, 'Space');
      await editor.use('radio', 'Selected');
      await editor.use('button', 'Compare');
      await editor.use('switch', 'On canvas');
    },
  },
};

const [folder = 'docs/pictures', ...names] = process.argv.slice(2);
await mkdir(folder, { recursive: true });
try {
  for (const [name, { act, withCanvas, ...options }] of Object.entries(PICTURES)) {
    if (names.length > 0 && !names.includes(name)) continue;
    const app = await openPlayground({ viewport: VIEWPORT, ...options });
    const editor = driveEditor(app);
    await app.run();
    await editor.settle();
    await act(editor, app);
    // Away from the controls, so that none shows a tooltip or a focus ring.
    const stage = await editor.centreOf('.stage');
    await editor.hover({ x: stage.x + 260, y: stage.y });
    await app.ui.locator(':focus').evaluateAll((all) => all.forEach((one) => one.blur()));
    await editor.settle();
    if (app.errors.length > 0) throw new Error(app.errors.join('\n'));
    const path = join(folder, `${name}.png`);
    const window = await app.page.locator('.plugin-window').boundingBox();
    await app.page.screenshot({ path, clip: withCanvas ? CANVAS : window! });
    await app.close();
    console.log(path);
  }
} finally {
  await closePlaygrounds();
}
