// Builds the folder that Figma imports: a manifest, the sandbox's script and the editor's one HTML file.

import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { inlineFont } from './font.mjs';
import { packed } from './pack.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const MOST_BYTES = { sandbox: 200_000, editor: 500_000, probes: 300_000 };
const BUNDLE = { absWorkingDir: ROOT, bundle: true, format: 'iife', minify: true, write: false, legalComments: 'none' };
const BROWSER_BUNDLE = { ...BUNDLE, target: 'es2022' };

/** Figma refuses a sandbox script that holds any of these, even inside a string. */
const FORBIDDEN_IN_SANDBOX = /\bimport\s*(\(|\/[/*])|<!--|-->/;
/** These are newer than ES2017, and QuickJS can be built without their tables. */
const UNICODE_PROPERTY = /\\[pP]\{/;

export async function build(outdir = join(ROOT, 'dist/plugin')) {
  const manifest = JSON.parse(await readFile(join(ROOT, 'manifest.json'), 'utf8'));
  const [main, ui] = [basename(manifest.main), basename(manifest.ui)];
  const [sandbox, editor] = await Promise.all([bundleSandbox(), bundleEditor('ui/main.tsx', packed)]);
  await mkdir(outdir, { recursive: true });
  await writeFile(join(outdir, main), sandbox);
  await writeFile(join(outdir, ui), editor);
  await writeFile(join(outdir, 'manifest.json'), `${JSON.stringify({ ...manifest, main, ui }, null, 2)}\n`);
}

/** A script for Figma's sandbox, as text. `part` names its size limit. */
export async function bundleSandbox(entry = 'plugin/main.ts', part = 'sandbox') {
  const { outputFiles } = await esbuild.build({
    ...BUNDLE,
    entryPoints: [entry],
    target: 'es2017',
    minify: false,
    // Lowered, a library's unused pattern becomes a call that cannot be shaken out, and that runs as the script loads.
    supported: { 'regexp-unicode-property-escapes': true },
  });
  const { code: script } = await esbuild.transform(withQuickSpread(outputFiles[0].text), {
    minify: true,
    target: 'es2017',
  });
  const forbidden = FORBIDDEN_IN_SANDBOX.exec(script);
  if (forbidden) throw new Error(`The sandbox bundle holds "${forbidden[0]}", which stops Figma from loading it.`);
  if (UNICODE_PROPERTY.test(script)) throw new Error('The sandbox bundle uses "\\p{", which Figma may not have.');
  return withinLimit(part, script);
}

/**
 * ES2017 has no object spread. esbuild's stand-ins define each property by its descriptor, which in the sandbox takes
 * many times as long as `Object.assign`, and differs only for setters. Plain data has none.
 */
function withQuickSpread(script) {
  const quick = script
    .replace(/^( {2}var __spreadValues = )[^]*?^ {2}};$/m, '$1Object.assign;')
    .replace(/^( {2}var __spreadProps = ).*$/m, '$1Object.assign;');
  if (/var __spread\w+ = (?!Object\.assign)/.test(quick))
    throw new Error('esbuild has changed how it lowers object spread.');
  return quick;
}

/** The editor's page, with its styles, script and worker inside it. A packed script starts late, so it must speak first. */
export async function bundleEditor(entry, pack = (script) => script) {
  const { outputFiles } = await esbuild.build({
    ...BROWSER_BUNDLE,
    entryPoints: [entry],
    outdir: 'unwritten',
    loader: { '.svg': 'dataurl', '.png': 'dataurl' },
    plugins: [inlineFont],
  });
  const output = (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
  // esbuild escapes "</script" itself, but "<!--" would also change how the browser finds the script's end.
  const script = output('.js').replaceAll('<!--', '\\x3C!--');
  const head = `<meta charset="utf-8"><title>Cage Warp</title><style>${output('.css')}</style>`;
  // The page starts its worker from the text of this function, so that the two share one copy of core/.
  const body = `<script>${pack(`(function editorScript() {${script}})()`)}</script>`;
  return withinLimit('editor', `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`);
}

function withinLimit(part, text) {
  const bytes = Buffer.byteLength(text);
  if (bytes >= MOST_BYTES[part]) throw new Error(`The ${part} is ${bytes} bytes; its limit is ${MOST_BYTES[part]}.`);
  return text;
}
