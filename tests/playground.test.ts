import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { pathsBounds } from '../core/geometry/path.ts';
import { closePlaygrounds, openPlayground, PATIENCE_MS, playgroundHost } from './support/playground.ts';

afterAll(closePlaygrounds);

const selected = (app) => app.evaluate(({ figma }) => figma.currentPage.selection.map(({ name }) => name).sort());

/** The middle of a layer as the canvas draws it. */
async function middleOf(app, name) {
  const id = await app.evaluate(({ user }, wanted) => user.find(wanted).id, name);
  const { x, y, width, height } = await app.page.locator(`[data-id="${id}"]`).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function drag({ page, settle }, [x, y], dx, dy) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 4 });
  await page.mouse.up();
  await settle();
}

test('it opens with the samples, and the plugin running in a null-origin window that follows the theme', async () => {
  const { browser, url } = await playgroundHost();
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(url);
  const window = page.frameLocator('iframe');
  await window.getByRole('button', { name: 'Fit to outline' }).waitFor();
  expect(await page.locator('.pages button').allTextContents()).toEqual([
    'Figure',
    'Wordmark',
    'Path',
    'Badge',
    'Label',
    'Icons',
  ]);
  expect(await page.frame('plugin').evaluate(() => origin)).toBe('null');
  await window.locator('html.figma-light').waitFor({ state: 'attached' });
  await page.getByRole('button', { name: 'Switch theme' }).click();
  await window.locator('html.figma-dark').waitFor({ state: 'attached' });
  await page.getByRole('button', { name: 'Close plugin' }).click();
  await page.locator('iframe').waitFor({ state: 'detached' });
  await page.close();
});

test('layers are selected, moved, reshaped and undone on the canvas', async () => {
  const app = await openPlayground({ sample: 'icons' });
  const { mouse, keyboard } = app.page;
  const before = await app.snapshot();
  await mouse.click(...(await middleOf(app, 'Mail')));
  await keyboard.down('Shift');
  await mouse.click(...(await middleOf(app, 'Leaf')));
  await keyboard.up('Shift');
  expect(await selected(app)).toEqual(['Leaf', 'Mail']);

  const start = await middleOf(app, 'Leaf');
  await drag(app, await middleOf(app, 'Mail'), 0, -40);
  expect(await middleOf(app, 'Leaf')).toEqual([expect.closeTo(start[0], 0), expect.closeTo(start[1] - 40, 0)]);
  await keyboard.press('Control+z');
  expect(await app.snapshot()).toEqual(before);

  await app.select('Glyph');
  const { x, y } = await app.page.locator('[data-vertex="1"]').boundingBox();
  const roof = pathsBounds(await app.outline('Glyph'));
  await drag(app, [x + 5, y + 5], 0, -20);
  expect(pathsBounds(await app.outline('Glyph')).y).toBeLessThan(roof.y - 10);
  await app.page.getByRole('button', { name: 'Undo' }).click();
  expect(await app.snapshot()).toEqual(before);
  expect(app.errors).toEqual([]);
  await app.close();
});

test('text is retyped in the side panel', async () => {
  const app = await openPlayground({ sample: 'wordmark' });
  await app.page.getByLabel('Text', { exact: true }).fill('HI');
  expect((await app.snapshot('Wordmark')).characters).toBe('HI');
  await app.close();
});

test('an opened SVG runs no script and loads nothing, and is saved again with its layer names', async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(void requests.push(request.url)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const address = `http://127.0.0.1:${server.address().port}`;
  const app = await openPlayground();
  await app.openSvg(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 50 50" onload="window.ran = true">
    <script>window.ran = true</script><image href="${address}/a.png" width="9" height="9"/>
    <rect data-name="&lt;b&gt; &amp; co" x="10" y="10" width="30" height="20" fill="#f00"/></svg>`);
  server.close();
  expect([requests, await app.page.evaluate('window.ran'), app.errors]).toEqual([[], undefined, []]);
  expect(await app.page.getByRole('status').textContent()).toContain('image');

  const download = app.page.waitForEvent('download');
  await app.page.getByRole('button', { name: 'Save SVG' }).click();
  await app.openSvg(await readFile(await (await download).path()), 'Again.svg');
  expect(pathsBounds(await app.outline('<b> & co'))).toMatchObject({ width: 30, height: 20 });

  await app.openSvg('<svg', 'Broken.svg');
  expect(await app.page.getByRole('status').textContent()).toContain('Cannot open Broken.svg');
  await app.close();
});
