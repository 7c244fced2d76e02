import { createReadStream, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { gzipSync, strToU8 } from 'fflate';
import { checkLimit } from '../../core/limits.ts';
import { PIPE } from './arguments.ts';
import { about } from './report.ts';

export const inputName = (path: string): string => (path === PIPE ? 'standard input' : path);

export async function readBytes(path: string): Promise<Uint8Array> {
  if (path !== PIPE) checkLimit('bytes', statSync(path).size);
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of path === PIPE ? process.stdin : createReadStream(path)) {
    checkLimit('bytes', (size += piece.length));
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** The file appears whole or not at all: it is written under another name, then renamed. */
export function writeSvg(path: string, svg: string): Promise<void> {
  if (path === PIPE) return new Promise((done) => process.stdout.write(svg, () => done()));
  return about(`cannot write ${path}`, () => {
    const content = /\.svgz$/i.test(path) ? gzipSync(strToU8(svg), { mtime: 0 }) : svg;
    const existing = statSync(path, { throwIfNoEntry: false });
    // A rename would replace a device or a named pipe instead of writing to it.
    if (existing && !existing.isFile()) return writeFileSync(path, content);
    const target = existing ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    const draft = join(dirname(target), `.cage-warp-${process.pid}.tmp`);
    try {
      writeFileSync(draft, content, { mode: existing?.mode });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** The same for every path that leads to one file, whether or not it exists yet. */
export function identityOf(path: string): string {
  const full = resolve(path);
  try {
    const real = realpathSync(full);
    return process.platform === 'linux' ? real : real.toLowerCase();
  } catch {
    const name = process.platform === 'linux' ? basename(full) : basename(full).toLowerCase();
    return dirname(full) === full ? full : join(identityOf(dirname(full)), name);
  }
}
