import { readdir, readFile } from 'node:fs/promises';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.wasm': 'application/wasm',
};

/** Serves the built playground, and the built plugin under /plugin/, on loopback. Port 0 takes any that is free. */
export async function servePlayground(dist: string, port: number): Promise<{ url: string; server: Server }> {
  const files = new Map([['/', join(dist, 'playground/index.html')]]);
  for (const [prefix, folder] of [
    ['/', 'playground'],
    ['/plugin/', 'plugin'],
  ]) {
    for (const name of await readdir(join(dist, folder))) files.set(prefix + name, join(dist, folder, name));
  }
  const server = createServer((request, response) => {
    const file = files.get(request.url?.split('?')[0] ?? '');
    if (!file) return void response.writeHead(404).end();
    readFile(file).then(
      (body) =>
        response
          .writeHead(200, { 'content-type': CONTENT_TYPES[extname(file)], 'cache-control': 'no-store' })
          .end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, server };
}
