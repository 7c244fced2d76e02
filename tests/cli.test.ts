import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { pathsBounds } from '../core/geometry/path.ts';
import { version } from '../package.json';
import { bundleLibrary } from '../scripts/build/library.mjs';
import { warpSvg } from '../library/index.ts';
import { blockFont } from './support/block-font.ts';
import { svgOf } from './support/svg-samples.ts';
import { elementById, elementsOf, pathsOf } from './support/svg-shapes.ts';

const ART = svgOf('<rect id="bar" x="10" y="40" width="80" height="20"/>');
const RECIPE = { version: 1, cage: 'M0 0H100V100H0Z', pose: 'M0 0H100L130 120L0 100Z', method: 'mvc' } as const;

const home = mkdtempSync(join(tmpdir(), 'cage-warp-cli-'));
let [folder, expected] = ['', ''];

beforeAll(async () => {
  symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), join(home, 'node_modules'), 'junction');
  writeFileSync(join(home, 'package.json'), '{"type":"module"}');
  await bundleLibrary(join(home, 'library'));
  expected = (await warpSvg(ART, RECIPE)).svg;
});
afterAll(() => rmSync(home, { recursive: true }));
beforeEach(() => {
  folder = mkdtempSync(join(home, 'run-'));
  put({ 'a.svg': ART, 'pose.json': JSON.stringify(RECIPE) });
});

function put(files: Record<string, string | Uint8Array>) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const list = (name = '.') => readdirSync(join(folder, name)).sort();
const run = (line: string, input = '') =>
  spawnSync(process.execPath, [join(home, 'library/cli.js'), ...line.split(' ')], {
    cwd: folder,
    input,
    encoding: 'utf8',
  });

test('it writes what the library returns, without a word', () => {
  put({ 'pose.json': Buffer.from(`\ufeff${JSON.stringify(RECIPE, null, 1).replaceAll('\n', '\r\n')}`, 'utf16le') });
  expect(run('warp a.svg --recipe pose.json -o new/out.svg')).toMatchObject({ status: 0, stdout: '', stderr: '' });
  expect([read('new/out.svg'), list('new')]).toEqual([expected, ['out.svg']]);
});

test('pins in a recipe pose the art, and one off the art is refused by name', () => {
  const recipe = (y: number) => {
    const pins = [
      { at: [20, 50], to: [20, 50] },
      { at: [80, y], to: [20, 110] },
    ];
    return JSON.stringify({ version: 2, rig: { kind: 'pins', pins } });
  };
  const { stdout } = run('warp a.svg -r - -o -', recipe(50));
  const { x, y, width, height } = pathsBounds(pathsOf(elementById(stdout, 'bar')))!;
  expect([x, y, width, height]).toEqual([10, 40, 20, 80].map((value) => expect.closeTo(value, 1)));
  expect(run('warp a.svg -r - -o -', recipe(90))).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/Pin 1.* off the art/),
  });
});

test('the art or the recipe can come through a pipe', () => {
  expect(run('warp -r pose.json', ART).stdout).toBe(expected);
  expect(run('warp a.svg -r - -o -', JSON.stringify(RECIPE)).stdout).toBe(expected);
});

test('a batch shows progress, names each bad file, goes on and fails', () => {
  put({ 'cut.svg': ART.slice(0, 150), 'icons/z.svgz': gzipSync(ART), 'icons/notes.txt': '' });
  const { status, stderr } = run('warp cut.svg gone.svg a.svg icons -r pose.json --out-dir out');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /cut\.svg: The file is cut off[^]*gone\.svg: There is no such file[^]*\[3\/4\] a\.svg[^]*2 failed/,
  );
  expect(list('out')).toEqual(['a.svg', 'z.svgz']);
  expect(gunzipSync(readFileSync(join(folder, 'out/z.svgz'))).toString()).toBe(expected);
});

test('a result replaces neither another result nor an input', () => {
  put({ 'other/a.svg': svgOf('<circle r="9"/>'), 'b.svg': ART, 'out/b.svg': ART });
  const { status, stderr } = run('warp a.svg other/a.svg b.svg out/b.svg -r pose.json -d out -q');
  expect([status, read('out/a.svg'), read('out/b.svg')]).toEqual([1, expected, ART]);
  expect(stderr).toMatch(/other.a\.svg: Its result would overwrite the result of a\.svg/);
});

test('a failure leaves the old output as it was', () => {
  put({ 'out.svg': 'old' });
  expect(run('warp -r pose.json -o out.svg', '<svg').status).toBe(1);
  expect([read('out.svg'), list()]).toEqual(['old', ['a.svg', 'out.svg', 'pose.json']]);
});

test('a preset bends either way', () => {
  const [up, down] = ['0.5', '-50%'].map((bend) =>
    pathsBounds(pathsOf(elementById(run(`warp a.svg --preset arch --bend ${bend}`).stdout, 'bar')))!,
  );
  expect(up.height).toBeGreaterThan(25);
  expect(up.y + up.height / 2 - 50).toBeCloseTo(50 - down.y - down.height / 2, 1);
  expect(up.y).toBeLessThan(down.y);
});

test('--font outlines text that would otherwise be named in a warning', () => {
  put({ 'word.svg': svgOf('<text y="50" font-family="Blocks">HI</text>'), 'blocks.ttf': blockFont('Blocks') });
  const line = 'warp word.svg -r pose.json --no-system-fonts';
  expect(run(line)).toMatchObject({ status: 0, stderr: expect.stringMatching(/word\.svg: warning: .*"Blocks"/) });
  expect(run(`${line} --font blocks.ttf`)).toMatchObject({
    stderr: '',
    stdout: expect.stringContaining('aria-label="HI"'),
  });
});

test('weights draws the regions, or the heat of a point over the art', () => {
  const fills = (svg: string) => elementsOf(elementById(svg, 'weights')).slice(1);
  expect(fills(run('weights -r pose.json').stdout).length).toBeGreaterThanOrEqual(4);
  const picture = run('weights a.svg -r pose.json --point 2').stdout;
  const [hottest, cage] = [fills(picture).at(-1)!, elementById(picture, 'cage')].map((element) =>
    pathsBounds(pathsOf(element))!,
  );
  expect(hottest.x).toBeGreaterThan(cage.x + 0.7 * cage.width);
  expect(hottest.y).toBeGreaterThan(cage.y + 0.7 * cage.height);
  expect(elementById(picture, 'bar').name).toBe('path');
});

test('--help and --version answer on standard output', () => {
  expect(run('warp --help')).toMatchObject({ status: 0, stdout: expect.stringContaining('--out-dir') });
  expect(run('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  ['bend a.svg', 2, /"bend" is not a command/],
  ['warp a.svg', 2, /--recipe FILE or --preset NAME/],
  ['warp a.svg --recipe -o x.svg', 2, /--recipe needs a value/],
  ['warp a.svg --preset arch --colour', 2, /no option --colour/],
  ['warp a.svg --preset blob', 2, /Choose from: .*arch/],
  ['warp a.svg --preset arch --bend lots', 2, /--bend cannot be "lots"/],
  ['warp a.svg --preset arch --tolerance 0', 2, /above zero/],
  ['warp a.svg b.svg -r pose.json', 2, /need --out-dir/],
  ['warp a.svg -r pose.json -o pose.json', 2, /would overwrite pose\.json/],
  ['warp a.svg -r a.svg', 1, /a\.svg: .*JSON/],
  ['warp a.svg -r pose.json --font a.svg', 1, /a\.svg: This is not a TrueType/],
  ['warp a.svg -r pose.json -o a.svg/x.svg', 1, /cannot write a\.svg.x\.svg/],
  ['weights -r pose.json --point 4', 2, /from 0 to 3/],
])('"%s" gets one line that names the cause', (line, status, cause) => {
  const ran = run(line);
  expect(ran).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(/^cage-warp: .*\n$/) });
  expect(ran.stderr).toMatch(cause);
});

test('a recipe tells the command what holds still, and a name that matches nothing is reported', () => {
  const art = svgOf('<rect id="bar" x="10" y="40" width="80" height="20"/><circle id="far" cx="110" cy="90" r="5"/>');
  const held = { ...RECIPE, version: 2, outside: 'stay', reach: 0.5, layers: { bar: 'rigid', baz: 'still' } };
  put({ 'b.svg': art, 'held.json': JSON.stringify(held) });
  const { status, stdout, stderr } = run('warp b.svg --recipe held.json');
  expect([status, stderr]).toEqual([0, expect.stringContaining('names "baz", but no layer has that id or name')]);
  expect(elementById(stdout, 'bar').attributes).toMatchObject({
    width: '80',
    transform: expect.stringContaining('matrix'),
  });
  expect(elementById(stdout, 'far').attributes).toEqual(elementById(art, 'far').attributes);
});
