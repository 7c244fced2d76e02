import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Frame } from 'playwright-core';
import { build as buildKernels } from '../../scripts/build/kernels.mjs';
import { build as buildPlayground } from '../../scripts/build/playground.mjs';
import { build as buildPlugin } from '../../scripts/build/plugin.mjs';
import type { FigmaFile } from '../../simulator/figma/model/file.ts';
import type { FileOptions } from '../../simulator/figma/open-file.ts';
import type { PluginRun } from '../../simulator/figma/sandbox/run.ts';
import type { User } from '../../simulator/figma/user.ts';
import type { Playground } from '../../simulator/playground/playground.ts';
import type { SampleName } from '../../simulator/playground/samples/samples.ts';
import { servePlayground } from '../../simulator/playground/server.ts';
import type { Theme } from '../../simulator/playground/theme.ts';
import { launchChromium } from './chromium.ts';

declare const playground: Playground;

/** Only a guard against hangs, with room for a busy machine. */
export const PATIENCE_MS = 90_000;

export interface PlaygroundOptions extends FileOptions {
  readonly sample?: SampleName;
  readonly theme?: Theme;
  readonly viewport?: { width: number; height: number };
  readonly deviceScaleFactor?: number;
  /** Script to run in the plugin's window before its own, such as `delete window.Worker`. */
  readonly framePrelude?: string;
}

interface InPage {
  readonly playground: Playground;
  readonly user: User;
  readonly figma: User['figma'];
  readonly file: FigmaFile;
  readonly run: PluginRun;
}

/** A build of its own lets test files run side by side, whatever is in dist/. */
async function startHost() {
  const dist = await mkdtemp(join(tmpdir(), 'cage-warp-'));
  await buildKernels();
  await Promise.all([buildPlugin(join(dist, 'plugin')), buildPlayground(join(dist, 'playground'))]);
  return { dist, browser: await launchChromium(), ...(await servePlayground(dist, 0)) };
}

let host: ReturnType<typeof startHost> | undefined;

/** The address of the playground as `npm start` serves it, and the browser that the tests share. */
export const playgroundHost = () => (host ??= startHost());

export async function closePlaygrounds() {
  const started = await host?.catch(() => undefined);
  host = undefined;
  if (!started) return;
  await started.browser.close();
  started.server.close();
  await rm(started.dist, { recursive: true });
}

export async function openPlayground(options: PlaygroundOptions = {}) {
  const { sample, behaviours, saved, theme = 'light', viewport, deviceScaleFactor, framePrelude = '' } = options;
  const { browser, url } = await playgroundHost();
  const page = await browser.newPage({
    viewport: viewport ?? { width: 1600, height: 1000 },
    deviceScaleFactor,
    colorScheme: theme,
  });
  page.setDefaultTimeout(PATIENCE_MS);
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  // tsx wraps named functions in a helper, and they take the call with them into the page.
  await page.addInitScript('globalThis.__name = (value) => value');
  await page.goto(`${url}?empty`);
  await page.waitForFunction('window.playground');

  /** Runs a function in the page. It cannot see the test's variables: pass them as `argument`. */
  function evaluate<Result, Argument = undefined>(
    work: (inPage: InPage, argument: Argument) => Result,
    argument?: Argument,
  ) {
    const inPage =
      '{ playground, user: playground.user, figma: playground.user.figma, file: playground.user.file, run: playground.plugin.run }';
    const call = ([source, value]: readonly [string, unknown]) => (0, eval)(source)(value);
    return page.evaluate(call, [`(argument) => (${work})(${inPage}, argument)`, argument] as const) as Promise<
      Awaited<Result>
    >;
  }

  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

  const app = {
    page,
    errors,
    evaluate,
    get ui(): Frame {
      const frame = page.frames().find((candidate) => candidate.parentFrame() && !candidate.isDetached());
      if (!frame) throw new Error('The plugin has no window');
      return frame;
    },
    /** Where the plugin's window is, in the page's pixels. */
    uiBox: async () => (await page.locator('iframe').boundingBox())!,
    /** Waits until the sandbox and its window have nothing more to say, and the page shows the document as it is. */
    async settle() {
      for (let before = -2, messages = -1; before !== messages;) {
        before = messages;
        await page
          .frames()
          .at(-1)!
          .evaluate(nextFrame)
          .catch(() => undefined);
        messages = await page.evaluate(() => playground.plugin.settle());
      }
      await page.evaluate(() => playground.refresh());
      await page.evaluate(nextFrame);
    },
    async select(...names: string[]) {
      await evaluate(({ user }, wanted) => user.select(...wanted.map((name) => user.find(name))), names);
      await app.settle();
    },
    /** Runs the plugin, by default as its first menu item does. After a command that opens no window, ignore the result. */
    async run(command?: string): Promise<Frame> {
      // Chromium may collect a promise that only the driver waits for, so the page keeps hold of it.
      await page.evaluate(
        (name) => Object.assign(window, { starting: playground.plugin.start(name) }).starting,
        command,
      );
      await page.waitForFunction(() => playground.plugin.run!.closed || playground.plugin.hasSpoken);
      await app.settle();
      return page.frames().at(-1)!;
    },
    async closePlugin() {
      await page.getByRole('button', { name: 'Close plugin' }).click();
      await app.settle();
    },
    snapshot: (name?: string) =>
      evaluate(({ user }, wanted) => user.snapshot(wanted ? user.find(wanted) : undefined), name),
    outline: (name?: string) =>
      evaluate(({ user }, wanted) => user.outline(wanted ? user.find(wanted) : undefined), name),
    /** Through the file picker. The art becomes one selected group, named after the file. */
    async openSvg(svg: string | Buffer, name = 'Artwork.svg') {
      const count = () => playground.user.file.lastId + playground.user.toasts.length;
      const before = await page.evaluate(count);
      await page
        .locator('input[type=file]')
        .setInputFiles({ name, mimeType: 'image/svg+xml', buffer: Buffer.from(svg) });
      await page.waitForFunction(`(${count})() > ${before}`);
      await app.settle();
    },
    async setTheme(name: Theme) {
      await page.evaluate((wanted) => void (playground.theme.value = wanted), name);
      await app.settle();
    },
    /** Closes the plugin, and seats another person with their own selection, history and client storage. */
    async switchUser(name: string) {
      await page.evaluate((wanted) => playground.switchUser(wanted), name);
      await app.settle();
    },
    close: () => page.context().close(),
  };

  await page.evaluate(
    ({ prelude, roomy, ...file }) => {
      playground.plugin.framePrelude = prelude;
      // This leaves the window room to grow.
      if (roomy) playground.windowPosition.value = { x: 700, y: 64 };
      return playground.open(file);
    },
    { samples: sample ? [sample] : [], behaviours, saved, prelude: framePrelude, roomy: !viewport },
  );
  await app.settle();
  return app;
}

export type PlaygroundApp = Awaited<ReturnType<typeof openPlayground>>;
