import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { pathsBounds } from '../../core/geometry/path.ts';
import { blockFont } from '../../tests/support/block-font.ts';
import { svgOf } from '../../tests/support/svg-samples.ts';
import { elementById, elementsOf, pathsOf } from '../../tests/support/svg-shapes.ts';
import { warpSvg } from '../index.ts';

const REST = { version: 1, cage: 'M0 0H100V100H0Z', pose: 'M0 0H100V100H0Z', method: 'mvc' } as const;
const fontFile = (path: string) => readFileSync(createRequire(import.meta.url).resolve(path));
const DEJAVU = fontFile('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
// At a size of 10, each letter is a block from 1 to 7 across and 7 high, and they are 8 apart.
const BLOCKS = [blockFont('Blocks'), blockFont('Hebrew blocks', 'א'), blockFont('Chinese blocks', '一')];

const outline = (content: string, fonts: Uint8Array[] = BLOCKS) =>
  warpSvg(svgOf(`<g font-family="Blocks" font-size="10">${content}</g>`), REST, { fonts, systemFonts: false });
const boxOf = (svg: string) => Object.values(pathsBounds(pathsOf(elementById(svg, 't')))!);
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 2));

describe('the span or text "t" lies where the font and the layout put it', () => {
  test.each<[string, string, number[]]>([
    ['right to left, it ends at x', '<text id="t" x="90" y="50" direction="rtl">אבג</text>', [67, 43, 22, 7]],
    ['the first Hebrew letter is the rightmost', '<text y="50">A<tspan id="t">א</tspan>בג</text>', [25, 43, 6, 7]],
    ['a length in percent', '<text id="t" y="50" textLength="60%">ABC</text>', [1, 43, 58, 7]],
    ['a superscript', '<text y="50">A<tspan id="t" baseline-shift="super">B</tspan></text>', [9, 38, 6, 7]],
    [
      'small capitals',
      '<text y="50">A<tspan id="t" font-variant="all-small-caps">B</tspan></text>',
      [8.7, 45.1, 4.2, 4.9],
    ],
    ['a vertical line', '<text id="t" x="50" y="10" writing-mode="tb">AB</text>', [47, 11, 7, 14]],
    ['upright in a vertical line', '<text id="t" x="50" y="10" writing-mode="tb">一丁</text>', [47, 11, 6, 17]],
    ['an inherited underline', '<g text-decoration="underline"><text id="t" y="50">AB</text></g>', [0, 43, 16, 8.5]],
  ])('%s', async (_, content, box) => {
    const { svg, warnings } = await outline(content);
    expect([warnings, boxOf(svg)]).toEqual([[], near(box)]);
  });
});

test('Chinese letters beside a ligature come from a font that has them', async () => {
  const text = '<text y="50" font-family="DejaVu Sans">fluff <tspan id="t">丁七</tspan></text>';
  const { svg, warnings } = await outline(text, [DEJAVU, ...BLOCKS]);
  expect([warnings, boxOf(svg).slice(1)]).toEqual([[], near([43, 14, 7])]);
});

describe('an embedded font', () => {
  const embed = (file: string, rules = '') =>
    `<style>@font-face{font-family:Own;${rules}src:url(data:font/woff;base64,${fontFile(file).toString('base64')})}</style>`;
  const word = (attributes = '') => `<text id="t" y="50" font-family="Own" ${attributes}>Il</text>`;
  const widthIn = async (content: string) => {
    const { svg, warnings } = await outline(content, []);
    expect(warnings).toEqual([]);
    return boxOf(svg)[2];
  };
  const inter = (weight: number, format = 'woff') => `@fontsource/inter/files/inter-latin-${weight}-normal.${format}`;

  test('gives the same letters from WOFF as from WOFF2', async () => {
    expect(await widthIn(embed(inter(400)) + word())).toBe(await widthIn(embed(inter(400, 'woff2')) + word()));
  });

  test('is chosen by the weight and the letters that its rule states', async () => {
    const [regular, black] = [await widthIn(embed(inter(400)) + word()), await widthIn(embed(inter(900)) + word())];
    const swapped = embed(inter(900), 'font-weight:300;') + embed(inter(400), 'font-weight:700;');
    expect(await widthIn(swapped + word('font-weight="bolder"'))).toBe(regular);
    expect(
      await widthIn(embed(inter(900), 'font-weight:400;') + embed(inter(400), 'unicode-range:U+3?;') + word()),
    ).toBe(black);
  });

  test('that is variable is set at the weight asked for', async () => {
    const variable = embed('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
    const black = await widthIn(embed(inter(900)) + word());
    expect(await widthIn(variable + word('font-weight="900"'))).toBeCloseTo(black, 1);
  });
});

test.each([
  ['style="text-shadow: 1px 1px red"', /because it has "text-shadow: 1px 1px red"/],
  ['style="text-decoration: underline wavy"', /because its underline is wavy/],
  ['style="writing-mode: sideways-lr"', /because it has "writing-mode: sideways-lr"/],
])('text with %s stays live, and the warning says why', async (attributes, cause) => {
  const { svg, warnings } = await outline(`<text id="t" y="50" ${attributes}>AB</text>`);
  expect([elementById(svg, 't').name, warnings]).toEqual(['text', [expect.stringMatching(cause)]]);
});

test('an underline leaves a gap for the tail of a letter', async () => {
  const { svg } = await outline(
    '<text id="t" y="50" font-family="DejaVu Sans" text-decoration="underline">apa</text>',
    [DEJAVU],
  );
  const [line] = elementsOf(elementById(svg, 't')).filter(({ name }) => name === 'path');
  const [before, after] = pathsOf(line).map((path) => pathsBounds([path])!);
  // The stem of the "p" runs from 7.04 to 7.94, and the line, 1 thick, keeps as far from it.
  expect([before.x + before.width, after.x]).toEqual([expect.closeTo(6.04, 1), expect.closeTo(8.94, 1)]);
});

test('a bold that is not at hand is named', async () => {
  const { warnings } = await outline('<text y="50" font-weight="bold">AB</text>');
  expect(warnings).toEqual([expect.stringContaining('no bold of "Blocks"')]);
});
