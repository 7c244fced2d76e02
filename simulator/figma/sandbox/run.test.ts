import { describe, expect, test } from 'vitest';
import { newFile, runScript } from '../../../tests/support/headless.ts';
import { User } from '../user.ts';
import { PluginRun } from './run.ts';

async function start(code = '', behaviours = {}) {
  const opened = newFile({ behaviours });
  return { ...opened, run: await runScript(opened.user, { code }) };
}

describe('strictness', () => {
  test('the sandbox has only the globals that Figma gives it', async () => {
    const { run } = await start();
    const names = 'performance btoa TextEncoder structuredClone URL WebAssembly Worker window document process timers';
    expect(await run.evaluate(`"${names}".split(' ').filter((name) => name in globalThis)`)).toEqual([]);
  });

  test('a script that Figma would not load is refused', async () => {
    await expect(start('const note = "<!--"')).rejects.toThrow('refuse');
  });

  test.each([
    ['figma.createRectangle().opacity = 2', 'validation'],
    ['figma.createRectangle().x = NaN', 'validation'],
    ['figma.createRectangle().resize(0, 5)', 'validation'],
    ['figma.createRectangle().width = 5', 'width'],
    ['figma.createRectangle().children = []', 'not extensible'],
    ['figma.createRectangle().fills = [{ type: "SOLID", color: { r: 0, g: 0, b: 0, a: 1 } }]', 'color.a'],
    ['figma.createRectangle().fillStyleId = ""', 'dynamic-page'],
    ['figma.createVector().vectorNetwork = { vertices: [], segments: [] }', 'dynamic-page'],
    ['figma.createVector().vectorPaths = [{ windingRule: "NONE", data: "m0 0h5" }]', 'absolute'],
    ['figma.createVector().setVectorNetworkAsync({ vertices: [], segments: [{ start: 0, end: 1 }] })', 'vertex'],
    ['figma.createText().characters = "a"', 'unloaded font'],
    ['figma.loadFontAsync({ family: "Absent", style: "Bold" })', 'could not be loaded'],
    ['figma.group([], figma.currentPage)', 'at least one'],
    ['figma.createImage(new Uint8Array(40))', 'unsupported'],
    ['figma.root.setSharedPluginData("a-b", "key", "value")', 'namespace'],
    ['figma.root.setSharedPluginData("space", "key", "é".repeat(50000))', '100 kB'],
    ['figma.clientStorage.setAsync("key", "a".repeat(5e6))', '5 MB'],
    ['figma.showUI(""), figma.ui.postMessage([new Float64Array(1)])', 'Float64Array'],
    ['figma.showUI(""), figma.ui.postMessage([figma.currentPage])', 'PAGE'],
    ['"use strict"; figma.createRectangle().fills[0].opacity = 0', 'read-only'],
  ])('%s throws', async (source, message) => {
    const { run, user } = await start();
    // The simulation must refuse a bad network by itself, without the tests' second opinion.
    user.file.onPluginNetwork = undefined;
    await expect(run.evaluate(source)).rejects.toThrow(message);
  });

  test('what is not modelled is recorded even when caught, and what a type lacks is just absent', async () => {
    const { run } = await start('const node = figma.createRectangle(); try { node.reactions; } catch {}');
    expect(await run.evaluate('["children" in node, node.characters, "fills" in node]')).toEqual([
      false,
      undefined,
      true,
    ]);
    expect(run.errors).toEqual([expect.stringContaining('RECTANGLE.reactions is not modelled')]);
  });

  test.each([10, 10_000])('a string of JSON, %i letters long, is read as the string that it is', async (length) => {
    const { figma, run } = await start();
    figma.root.name = JSON.stringify(['a'.repeat(length)]);
    expect(await run.evaluate('figma.root.name')).toBe(figma.root.name);
  });

  test('data crosses both ways unchanged', async () => {
    const { run } = await start('figma.showUI(""); figma.ui.onmessage = (message) => figma.ui.postMessage(message)');
    const message = {
      bytes: new Uint8Array([0, 255]),
      list: [1.1, -Infinity, null, undefined, 'é€\0😀'],
      long: 'a'.repeat(5000),
    };
    const echo = new Promise((resolve) => (run.onMessage = resolve));
    run.post(message);
    expect(await echo).toEqual(message);
  });
});

describe('events', () => {
  const LISTENER = `const heard = [];
    figma.on('selectionchange', () => heard.push('selection'));
    figma.currentPage.on('nodechange', ({ nodeChanges }) =>
      heard.push(...nodeChanges.map(({ type, origin, properties = [], node }) => [type, origin, node.removed, ...properties].join(' '))));`;

  test('come later, in batches, and tell a teammate from the user', async () => {
    const { file, user, figma, run } = await start(LISTENER);
    const heardSince = () => run.idle().then(() => run.evaluate('heard.splice(0)'));
    const node = figma.createRectangle();
    user.select(node);
    expect(await heardSince()).toEqual(['selection', 'CREATE LOCAL false']);
    const teammate = new User(file, 'teammate');
    teammate.move(node, 1, 0);
    teammate.move(node, 1, 0);
    expect(await heardSince()).toEqual(['PROPERTY_CHANGE REMOTE false relativeTransform x y']);
    teammate.remove(node);
    expect(await heardSince()).toEqual(['selection', 'DELETE REMOTE true']);
  });
});

describe('controls', () => {
  const THREE_STEPS = `async function draw() {
    for (let i = 0; i < 3; i++) {
      figma.createRectangle();
      await (i === 1 ? new Promise((resolve) => setTimeout(resolve, 0)) : figma.clientStorage.getAsync('key'));
    }
  }`;

  test.each([1, 2, 3])('killing at await %i leaves what was done before it', async (n) => {
    const { figma, run } = await start(THREE_STEPS);
    run.killAtAwait(n);
    await expect(run.evaluate('draw()')).rejects.toThrow('closed');
    expect(figma.currentPage.children).toHaveLength(n);
  });

  test('the nth call throws, once', async () => {
    const { figma, run } = await start(THREE_STEPS);
    run.failCall(3);
    await expect(run.evaluate('draw()')).rejects.toThrow('createRectangle');
    await run.evaluate('draw()');
    expect([run.failed, figma.currentPage.children.length]).toEqual(['createRectangle', 4]);
  });

  test('a close handler can write but cannot await', async () => {
    const { figma, run } = await start(
      `figma.on('close', async () => { figma.createStar(); await null; figma.createLine(); })`,
    );
    run.close();
    await run.idle();
    expect(figma.currentPage.children.map(({ type }) => type)).toEqual(['STAR']);
  });

  test('a stretch goes on through a call that settles at once, and ends at a timer', async () => {
    // Each reading of this clock takes one tick, so each entry into the sandbox lasts one.
    let ticks = 0;
    const run = await PluginRun.start(newFile().user.account, { code: '', clock: () => 1e-6 * ticks++ });
    const longest = async (wait) => {
      run.resetStretch();
      await run.evaluate(`(async () => { for (let i = 0; i < 4; i++) await ${wait}; })()`);
      await run.idle();
      return Math.round(1e6 * run.longestStretch.total);
    };
    expect(await longest('figma.clientStorage.keysAsync()')).toBe(5);
    expect(await longest('new Promise((resolve) => setTimeout(resolve, 0))')).toBe(1);
  });
});
