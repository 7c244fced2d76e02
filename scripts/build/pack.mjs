import { gzipSync } from 'node:zlib';

/** A much shorter script that unpacks this one and runs it, a moment later, as an inline script of the page. */
export function packed(script) {
  const text = gzipSync(script, { level: 9 }).toString('base64');
  return `{
    const bytes = Uint8Array.from(atob('${text}'), (letter) => letter.charCodeAt(0));
    new Response(new Response(bytes).body.pipeThrough(new DecompressionStream('gzip')))
      .text()
      .then((text) => document.body.append(Object.assign(document.createElement('script'), { text })));
  }`;
}
