import { describe, expect, test } from 'vitest';
import { determinant } from '../../core/geometry/affine.ts';
import { pathsBounds } from '../../core/geometry/path.ts';
import { blockFont } from '../../tests/support/block-font.ts';
import { svgOf } from '../../tests/support/svg-samples.ts';
import { elementById, elementsOf, pathsOf } from '../../tests/support/svg-shapes.ts';
import { warpSvg } from '../index.ts';
import { parseTransform } from './css/transform.ts';
import { UNIT_BOX } from './scene/lengths.ts';
import { svgText } from './unpack.ts';

const ARC = { version: 2, rig: { kind: 'preset', name: 'arc', bend: 0.6 }, method: 'mvc' } as const;
const BAR = '<path id="bar" d="M5 40H95V60H5Z"/>';
const bend = (svg: string) => warpSvg(svg, ARC, { fonts: [blockFont('Blocks')], systemFonts: false });
const boxOf = (svg: string, id: string) => pathsBounds(pathsOf(elementById(svg, id)))!;

describe('a label in HTML, with a stand-in in SVG', () => {
  const label = (html: string) =>
    svgOf(
      `${BAR}<rect id="box" x="5" y="40" width="20" height="20"/><switch><foreignObject width="100%" height="100%">` +
        `<p xmlns="http://www.w3.org/1999/xhtml">${html}</p></foreignObject>` +
        '<text id="label" x="9" y="53" font-family="Blocks" font-size="8">GO</text></switch>',
    );

  test('is the stand-in, bent inside its box', async () => {
    const { svg, warnings } = await bend(label(' <b>GO</b> '));
    expect([warnings, svg.includes('foreignObject')]).toEqual([[], false]);
    const [box, words] = [boxOf(svg, 'box'), boxOf(svg, 'label')];
    expect(Math.min(words.x - box.x, box.x + box.width - words.x - words.width)).toBeGreaterThan(0);
    expect(Math.min(words.y - box.y, box.y + box.height - words.y - words.height)).toBeGreaterThan(0);
  });

  test('is named where the stand-in says less', async () => {
    expect((await bend(label('GO HOME'))).warnings).toEqual([expect.stringMatching(/"GO HOME".*stand-in, "GO"/)]);
  });
});

test.each([
  ['draw.io', `<svg viewBox="0 0 100 100" content="&lt;mxfile&gt;UNBENT&lt;/mxfile&gt;"><desc>KEPT</desc>${BAR}</svg>`],
  [
    'Excalidraw',
    svgOf(
      `<metadata><!-- KEPT --><!-- payload-type:application/vnd.excalidraw+json --><!-- payload-start -->UNBENT<!-- payload-end --></metadata>${BAR}`,
    ),
  ],
  ['Illustrator', svgOf(`<metadata xmlns:i="urn:i">KEPT<i:aipgf>UNBENT</i:aipgf></metadata>${BAR}`)],
])("%s's own copy of the art is dropped", async (_, file) => {
  const { svg } = await bend(file);
  expect([svg.includes('UNBENT'), svg.includes('KEPT')]).toEqual([false, true]);
});

test('each symbol of a sprite sheet is bent as it would be alone, and keeps its id', async () => {
  const icons = [
    `id="wide" viewBox="0 0 100 100"><title>Wide</title>${BAR}`,
    'id="small" viewBox="0 0 16 16"><clipPath id="c"><circle cx="8" cy="8" r="8"/></clipPath><path d="M0 1H16V9Z" clip-path="url(#c)"/>',
  ];
  const sheet = `<svg display="none"><defs>${icons.map((icon) => `<symbol ${icon}</symbol>`).join('')}</defs></svg>`;
  const { svg, warnings } = await bend(sheet);
  expect([warnings, elementsOf(svg)[0].attributes.display]).toEqual([[], 'none']);
  for (const icon of icons) {
    const alone = (await bend(`<svg ${icon}</svg>`)).svg;
    expect(alone).toMatch(/ d="M[^"]*C/);
    expect(svg).toContain(
      alone
        .trim()
        .replace(/ xmlns="[^"]*"/, '')
        .replaceAll('svg', 'symbol'),
    );
  }
});

test('a JPEG in four inks is named for what it is', async () => {
  const frame = 'ffc00014' + '08' + '0002' + '0002' + '04' + '011100021100031100041100';
  const jpeg = Buffer.from(`ffd8fffe00046869${frame}ffd9`, 'hex').toString('base64');
  const { warnings } = await bend(
    svgOf(`<image id="ad" width="90" height="30" href="data:image/jpeg;base64,${jpeg}"/>`),
  );
  expect(warnings).toEqual([expect.stringMatching(/"ad" is a CMYK JPEG/)]);
});

test.each([
  ['<feImage href="#bar"/>', /<feImage> draws a picture, which is moved but not bent/],
  ['<feFlood x="20" width="40"/><feBlend in="SourceGraphic"/>', /<feFlood> is cut to a box of its own/],
])('a filter with %s, which cannot bend, is named', async (steps, warning) => {
  const { warnings } = await bend(svgOf(`<filter id="f">${steps}</filter><g filter="url(#f)">${BAR}</g>`));
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

test('art that the page crops gets no clip while the warp leaves it out of view', async () => {
  const rest = { version: 1, cage: 'M0 0H100V100H0Z', pose: 'M0 0H100V100H0Z', method: 'mvc' } as const;
  expect((await warpSvg(svgOf('<circle cx="50" cy="90" r="40"/>'), rest)).svg).not.toContain('clip');
});

test('art beyond the page is not folded back over it by a ring', async () => {
  const ring = { ...ARC, rig: { ...ARC.rig, name: 'ring', bend: 1 }, tolerance: 0.05 };
  const tower = async (height: number) => {
    const art = `<rect width="300" height="100"/><rect id="tower" x="130" y="60" width="40" height="${height}"/>`;
    return Object.values(boxOf((await warpSvg(`<svg viewBox="0 0 300 100">${art}</svg>`, ring)).svg, 'tower'));
  };
  expect(await tower(200)).toEqual((await tower(40)).map((value) => expect.closeTo(value, 0)));
});

test('a filter is not mirrored by a ring', async () => {
  const ring = { ...ARC, rig: { ...ARC.rig, name: 'ring', bend: 1 } };
  const art = '<filter id="f"><feOffset dy="3"/></filter><rect id="r" width="300" height="100" filter="url(#f)"/>';
  const { transform = '' } = elementById(
    (await warpSvg(`<svg viewBox="0 0 300 100">${art}</svg>`, ring)).svg,
    'r',
  ).attributes;
  expect(determinant(parseTransform(transform, UNIT_BOX)!)).toBeCloseTo(1);
});

test('each repeat along a path has a clip of its own', async () => {
  const art =
    '<clipPath id="c"><circle cx="10" cy="10" r="10"/></clipPath><rect width="20" height="20" clip-path="url(#c)"/>';
  const { svg } = await warpSvg(svgOf(art), { version: 2, rig: { kind: 'path', path: 'M0 50H100', fit: 'repeat' } });
  const clips = elementsOf(svg).flatMap(({ attributes }) => attributes['clip-path'] ?? []);
  expect([clips.length > 2, new Set(clips).size]).toEqual([true, clips.length]);
});

describe('bytes that are not UTF-8', () => {
  const latin = (text: string) =>
    Buffer.from(text.replace('„', '\x84').replace('“', '\x93').replace('’', '\x92'), 'latin1');

  test('are read as Windows-1252, and the UTF-8 around them survives', () => {
    const bytes = Buffer.concat([Buffer.from('<svg>Crème 東 '), latin('l’été'), Buffer.from(' 🙂</svg>')]);
    expect(svgText(bytes)).toBe('<svg>Crème 東 l’été 🙂</svg>');
  });

  test('make the whole file Windows-1252 where a pair of them is UTF-8 only by chance', () => {
    const text = '<svg>Größe für „Fuß“ ändern</svg>';
    expect(svgText(latin(text))).toBe(text);
  });
});
