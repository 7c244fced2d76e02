import { mkdir, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';

// The tests talk to loopback alone, so Chromium's own traffic is turned off.
const QUIET = ['--disable-background-networking', '--disable-component-update', '--disable-sync', '--disable-quic'];

/**
 * A headless Chromium with web security on: the one that CHROME_PATH names, else the one from npm, which is built
 * for Linux x64 only, else the user's Chrome.
 */
export async function launchChromium({ args = [], env }: LaunchOptions = {}): Promise<Browser> {
  const executablePath = process.env.CHROME_PATH ?? (await packagedChromium());
  return chromium.launch({
    ...(executablePath ? { executablePath } : { channel: 'chrome' }),
    args: [...QUIET, ...args],
    env,
  });
}

let unpacked: Promise<string> | undefined;

function packagedChromium(): Promise<string> | undefined {
  if (process.platform !== 'linux' || process.arch !== 'x64') return undefined;
  return (unpacked ??= unpack());
}

/** The package unpacks in place and trusts any file that it finds there, so test processes must take turns. */
async function unpack(): Promise<string> {
  const { default: packaged } = await import('@sparticuz/chromium');
  const lock = join(tmpdir(), 'cage-warp-chromium.lock');
  const LONGEST_UNPACKING_MS = 120_000;
  while (
    !(await mkdir(lock).then(
      () => true,
      () => false,
    ))
  ) {
    const made = await stat(lock).catch(() => null);
    if (made && Date.now() - made.mtimeMs > LONGEST_UNPACKING_MS) await rm(lock, { recursive: true, force: true });
    await setTimeout(100);
  }
  try {
    return await packaged.executablePath();
  } finally {
    await rm(lock, { recursive: true, force: true });
  }
}
