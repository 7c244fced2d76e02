import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { version } from '../package.json';
import { driveEditor, type EditorDriver } from './support/editor-driver.ts';
import { closePlaygrounds, openPlayground, type PlaygroundApp } from './support/playground.ts';

const SECRET = 'Merger plans';

/** Lets a test spoil the next call of a name on its way to the worker. */
function tapWorker() {
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (envelope: any) {
    const tap = window as any;
    if (envelope.call === tap.spoiled) [envelope.argument, tap.spoiled] = [{}, null];
    post.call(this, envelope);
  };
}

let app: PlaygroundApp;
let editor: EditorDriver;

beforeAll(async () => {
  app = await openPlayground({ framePrelude: `(${tapWorker})()` });
  editor = driveEditor(app);
});
beforeEach(async () => {
  await app.evaluate(({ figma, user }, name) => {
    for (const layer of figma.currentPage.children) user.remove(layer);
    const text = Object.assign(figma.createText(), { characters: name, fontSize: 24 });
    user.select(Object.assign(figma.group([figma.createStar(), text], figma.currentPage), { name }));
  }, SECRET);
  await app.run();
  await editor.settle();
});
afterEach(() => app.closePlugin());
afterAll(closePlaygrounds);

/** Presses the button, and pastes into a field outside the plugin. */
async function copiedDetails() {
  await editor.control('button', 'Copy details').waitFor();
  await editor.control('button', 'Copy details').click();
  await editor.control('button', 'Copied').waitFor();
  const field = await app.page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await field.focus();
  await app.page.keyboard.press('ControlOrMeta+v');
  const text = await field.inputValue();
  await field.evaluate((element) => element.remove());
  return text;
}

const details = (step: string, error: string, types = 'GROUP, STAR, TEXT') =>
  `Cage Warp ${version}\nStep: ${step}\nLayer type: ${types}\nError: ${error}`;

/** Figma's messages quote layers, as this one does. */
const refuse = (member: string) =>
  app.evaluate(
    ({ file }, [refused, name]) => {
      file.refuses = (_, asked) => {
        if (asked === refused) throw new Error(`Cannot change "${name}"`);
        return false;
      };
    },
    [member, SECRET],
  );
const relent = () => app.evaluate(({ file }) => void (file.refuses = undefined));

test('an error in the sandbox is shown whole, and copied without the layer’s name or text', async () => {
  await refuse('setRelaunchData');
  await editor.use('button', 'Ring');
  await relent();
  expect(await app.ui.locator('.toast-error').innerText()).toContain(SECRET);
  expect(await copiedDetails()).toBe(details('save > Writing layers', 'Error'));
});

test('an error in the worker keeps its steps through the sandbox', async () => {
  await app.ui.evaluate(() => Object.assign(window, { spoiled: 'takeLayers' }));
  await editor.use('button', 'Ring');
  expect(await copiedDetails()).toBe(details('save > Writing layers > takeLayers', 'Error'));
});

test('a selection that cannot be read offers them beside Try again', async () => {
  await app.ui.evaluate(() => Object.assign(window, { spoiled: 'digestArtwork' }));
  await app.evaluate(({ figma, user }) => user.select(figma.createEllipse()));
  expect(await copiedDetails()).toBe(details('Reading layers > digestArtwork', 'TypeError', 'ELLIPSE'));
});

test('so does the list of skipped warps', async () => {
  await editor.use('button', 'Ring');
  await app.select();
  await app.ui.evaluate(() => Object.assign(window, { spoiled: 'digestArtwork' }));
  await editor.use('button', 'Refresh the warp on this page');
  expect(await copiedDetails()).toBe(details('Working through several layers > digestArtwork', 'TypeError', 'GROUP'));
});

test('errors that nothing catches, in the page and in the worker, offer them', async () => {
  await app.ui.evaluate((name) => void Promise.reject(new RangeError(name)), SECRET);
  expect(await copiedDetails()).toBe(details('Uncaught', 'RangeError'));
  await app.page
    .workers()
    .at(-1)!
    .evaluate((name) => void setTimeout(() => Promise.reject(new Error(`${name}, again`))), SECRET);
  expect(await copiedDetails()).toBe(details('Uncaught > Worker', 'Error'));
});

test('where the clipboard is refused, they are shown', async () => {
  await app.ui.evaluate(() => {
    document.execCommand = () => false;
    setTimeout(() => (null as any).x);
  });
  await editor.use('button', 'Copy details');
  expect(await app.ui.locator('.toast pre').innerText()).toBe(details('Uncaught', 'TypeError'));
});

test('a fault of the input offers none', async () => {
  await editor.use('tab', 'Library');
  const file = { name: 'Warp.json', mimeType: 'application/json', buffer: Buffer.from('{') };
  await app.ui.locator('input[type=file]').first().setInputFiles(file);
  expect(await app.ui.locator('.toast-error').innerText()).toContain('JSON');
  expect(await editor.control('button', 'Copy details').count()).toBe(0);
});
