import svgpath from 'svgpath';
import { describe, expect, test } from 'vitest';
import { pathsBounds } from '../core/geometry/path.ts';
import { curveError, segmentCount } from '../tests/corpus/bend.ts';
import { blockFont } from '../tests/support/block-font.ts';
import { quartersImage, SVG_SAMPLES, svgOf } from '../tests/support/svg-samples.ts';
import { elementById, elementsOf, pathsOf } from '../tests/support/svg-shapes.ts';
import * as library from './index.ts';
import { createWarp, warpSvg, WarpError, type Recipe } from './index.ts';

const CAGE = 'M0 0H100V100H0Z';
const REST: Recipe = { version: 1, cage: CAGE, pose: CAGE, method: 'mvc' };
const ARCH: Recipe = { ...REST, pose: 'M0 0C30-30 70-30 100 0V100C70 70 30 70 0 100Z' };
const SHIFT: Recipe = { ...REST, pose: 'M50 0H150V100H50Z' };

const warp = async (content: string, recipe = ARCH, root?: string) => (await warpSvg(svgOf(content, root), recipe)).svg;
const rootOf = (svg: string) => elementsOf(svg)[0].attributes;
const boundsOf = (svg: string, id: string) => Object.values(pathsBounds(pathsOf(elementById(svg, id)))!);
const near = (values: number[], digits = 2) => values.map((value) => expect.closeTo(value, digits));

test('the library exports these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'WarpError',
    'createWarp',
    'localWeights',
    'localWeights3d',
    'meanValueWeights',
    'warpSvg',
  ]);
});

test('createWarp maps points, and refuses numbers that are no points', async () => {
  const { map } = await createWarp(SHIFT);
  expect([...map(Float64Array.of(10, 20, -30, 500))]).toEqual(near([60, 20, 20, 500], 6));
  expect(() => map(Float64Array.of(1))).toThrow(WarpError);
  expect(() => map(Float64Array.of(1, NaN))).toThrow(/not finite/);
});

describe('structure', () => {
  test('groups, ids, order, names and hidden layers stay, and hidden layers bend too', async () => {
    const svg = await warp(
      `<g id="a" data-name="&lt;b&gt; &amp; &quot;é&quot;" inkscape:label="Layer 1"><title>One</title>
        <rect id="b" width="100" height="9"><title>Two</title></rect><g id="c" display="none"><path id="d" sodipodi:type="star" d="M0 50H100"/></g></g>`,
      ARCH,
      'viewBox="0 0 100 100" xmlns:inkscape="urn:i" xmlns:sodipodi="urn:s"',
    );
    expect(elementsOf(svg).map(({ name, attributes }) => name + (attributes.id ?? ''))).toEqual([
      'svg',
      'ga',
      'title',
      'pathb',
      'title',
      'gc',
      'pathd',
    ]);
    expect(elementById(svg, 'a').attributes).toMatchObject({ 'data-name': '<b> & "é"', 'inkscape:label': 'Layer 1' });
    expect(elementById(svg, 'c').attributes.display).toBe('none');
    expect(elementById(svg, 'd').attributes).not.toHaveProperty(['sodipodi:type']);
    expect(boundsOf(svg, 'd')[1]).toBeLessThan(45);
  });

  test.each(Object.keys(SVG_SAMPLES))('the bent %s sample has unique ids and no broken reference', async (name) => {
    const svg = await warp(SVG_SAMPLES[name]);
    const ids = elementsOf(svg).flatMap(({ attributes }) => attributes.id ?? []);
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids).toEqual(expect.arrayContaining([...SVG_SAMPLES[name].matchAll(/ id="(\w+)"/g)].map(([, id]) => id)));
    expect(ids).toEqual(expect.arrayContaining([...svg.matchAll(/(?:url\(|href=")#([\w-]+)/g)].map(([, id]) => id)));
  });

  test('arrowheads stay markers, and other markers are not repeated at new anchors', async () => {
    const marker = (orient: string) =>
      `<marker id="m" orient="${orient}" overflow="visible"><path class="mark" d="M0 0h1v1z"/></marker>`;
    expect(await warp(`${marker('auto')}<path d="M0 5H99" stroke="red" marker-end="url(#m)"/>`)).toContain(
      'marker-end="url(#m)"',
    );
    const stamped = await warp(`${marker('0')}<path d="M0 5H99V50" marker-mid="url(#m)"/>`, {
      ...ARCH,
      tolerance: 1e-4,
    });
    expect(stamped).not.toContain('url(#m)');
    expect(stamped.match(/class="mark"/g)).toHaveLength(2);
  });

  test('a variable that the page supplies stays a variable, and rules for hovering stay rules', async () => {
    const svg = await warp(
      '<style>.a{fill:var(--brand,red)} .a:hover{fill:blue}</style><path class="a" d="M0 0h9v9z"/>',
    );
    expect(svg).toContain('style="fill:var(--brand,red)"');
    expect(svg).toContain('<style>.a:hover{fill:blue}</style>');
  });
});

describe('geometry', () => {
  test.each([1e-4, 1, 1e5])('curves keep to the tolerance in art scaled by %d', async (size) => {
    const content = `<g transform="scale(${size})"><path id="a" transform="scale(1000)" d="M.01.01C.05 0 .09.03.09.09L.01.08z"/></g>`;
    const recipe = { ...ARCH, tolerance: 0.01 * size };
    for (const key of ['cage', 'pose'] as const)
      recipe[key] = recipe[key].replace(/\d+/g, (number) => String(+number * size));
    const [source, result] = [svgOf(content), await warp(content, recipe)].map((svg) => pathsOf(elementById(svg, 'a')));
    expect(curveError(source, result, (await createWarp(recipe)).map, recipe.tolerance)).toBeLessThan(
      1.03 * recipe.tolerance,
    );
  });

  test('a bent circle follows the true circle, not its usual four cubics', async () => {
    const recipe = { ...ARCH, tolerance: 0.001 };
    const result = pathsOf(elementById(await warp('<circle id="a" cx="50" cy="50" r="45"/>', recipe), 'a'));
    const points = Array.from(
      { length: 64 },
      (_, i) => `${50 + 45 * Math.cos((i * Math.PI) / 32)} ${50 + 45 * Math.sin((i * Math.PI) / 32)}`,
    );
    const circle = pathsOf(elementsOf(`<path d="M${[...points, points[0]].join('A45 45 0 0 1 ')}Z"/>`)[0]);
    expect(curveError(circle, result, (await createWarp(recipe)).map, 0.001)).toBeLessThan(0.00103);
  });

  test.each([0.1, 1e-5])('an affine pose adds no anchor at a tolerance of %d', async (tolerance) => {
    const svg = await warp(SVG_SAMPLES.shapes.replace('40%', '40'), {
      ...REST,
      pose: 'M5 5L205 30L230 110L30 85Z',
      tolerance,
    });
    const counts = elementsOf(svg)
      .slice(1)
      .map(({ attributes }) => svgpath(attributes.d).segments.filter(([command]) => !'MZz'.includes(command)).length);
    expect(counts).toEqual([8, 4, 4, 1, 2, 2]);
  });

  test('the line that closes an open fill bends, and is not stroked', async () => {
    const svg = await warp(
      '<path id="a" d="M0 50V90H100V50" fill="red" stroke="blue"/><path id="b" d="M0 20H100" stroke="blue"/>',
    );
    const [fill, stroke] = elementsOf(elementById(svg, 'a')).slice(1);
    expect([fill.attributes.stroke, stroke.attributes.fill]).toEqual(['none', 'none']);
    expect([pathsOf(fill)[0].closed, pathsOf(stroke)[0].closed]).toEqual([true, false]);
    expect(pathsBounds(pathsOf(fill))!.y).toBeLessThan(45);
    expect(elementById(svg, 'b').attributes.fill).toBe('none');
  });

  test('an outlined stroke thickens with the warp', async () => {
    const svg = await warp('<path id="a" d="M10 50H90" stroke="red" stroke-width="4"/>', {
      ...REST,
      pose: 'M0 0H100V300H0Z',
      strokes: 'outline',
    });
    expect(elementById(svg, 'a').attributes).toMatchObject({ fill: 'red', stroke: 'none' });
    expect(boundsOf(svg, 'a')).toEqual(near([10, 144, 80, 12]));
  });

  test('box units span the visible geometry, without strokes, hidden layers or what is clipped away', async () => {
    const svg = await warp(
      `<clipPath id="c"><rect width="60" height="99"/></clipPath><rect width="99" height="99" visibility="hidden"/>
      <rect id="a" x="20" y="30" width="70" height="10" stroke="red" stroke-width="9" clip-path="url(#c)"/>`,
      { ...REST, units: 'box', cage: 'M0 0H1V1H0Z', pose: 'M1 1H2V2H1Z' },
    );
    expect(boundsOf(svg, 'a')).toEqual(near([60, 40, 70, 10]));
  });

  test('an image keeps its bytes under an affine pose, and is redrawn under a bend', async () => {
    const content = `<image id="a" width="90" height="90" href="${quartersImage()}"/>`;
    expect(elementById(await warp(content, SHIFT), 'a').attributes).toMatchObject({
      href: quartersImage(),
      transform: 'matrix(1 0 0 1 50 0)',
    });
    expect(elementById(await warp(content), 'a').attributes.href).not.toBe(quartersImage());
  });
});

describe('the view', () => {
  const square = '<rect width="100" height="100"/>';

  test.each([
    ['viewBox="0 0 100 100"', { viewBox: '0 0 150 100' }],
    ['viewBox="0 0 100 100" width="20mm" height="2cm"', { viewBox: '0 0 150 100', width: '30mm', height: '2cm' }],
    ['viewBox="0 0 100 100" width="100%"', { viewBox: '0 0 150 100', width: '100%' }],
    ['viewBox="0 0 100 100" width="10" height="20"', { viewBox: '0 -50 150 200', width: '15', height: '20' }],
    ['width="75pt" height="100"', { viewBox: '0 0 150 100', width: '112.5pt', height: '100' }],
    ['width="120"', { viewBox: '0 0 150 100', width: '150', height: '100' }],
    ['', { viewBox: '0 0 150 100', width: '150', height: '100' }],
  ])('of <svg %s> grows at the same scale', async (root, grown) => {
    expect(rootOf(await warp(square, SHIFT, root))).toMatchObject(grown);
  });

  test('stays as it was where nothing is cropped', async () => {
    expect(rootOf(await warp(square, REST, 'width="210mm" height="297mm"'))).not.toHaveProperty('viewBox');
  });

  test('takes in strokes and miters, but not art that was off the page or hidden', async () => {
    const off =
      '<rect x="900" width="9" height="9"/><rect y="-900" width="9" height="950"/><g display="none"><rect width="99" height="9"/></g>';
    const svg = await warp(`${off}<path d="M40 30L60 50L40 70" stroke="red" stroke-width="10"/>`, SHIFT);
    expect(rootOf(svg).viewBox).toBe('0 0 117.1 100');
  });
});

describe('text', () => {
  const fonts = [blockFont('Blocks')];
  const outline = (content: string, recipe = REST, given = fonts) =>
    warpSvg(svgOf(content), recipe, { fonts: given, systemFonts: false });

  test('is outlined where the font puts it, span by span', async () => {
    const { svg, warnings } = await outline(
      '<style>text{font:10px Blocks}</style><text id="t" x="50%" y="50" text-anchor="middle">AB<tspan id="s" fill="red">C</tspan></text>',
    );
    expect(warnings).toEqual([]);
    expect(boundsOf(svg, 't')).toEqual(near([39, 43, 22, 7]));
    expect(boundsOf(svg, 's')).toEqual(near([55, 43, 6, 7]));
    expect([elementById(svg, 't').attributes['aria-label'], elementById(svg, 's').attributes.fill]).toEqual([
      'ABC',
      'red',
    ]);
  });

  test('follows a path, and can clip', async () => {
    const text = '<text id="t" font-size="10" font-family="Blocks"><textPath href="#p">A</textPath></text>';
    const { svg } = await outline(
      `<path id="p" d="M50 10V90"/><clipPath id="c">${text}</clipPath>${text.replace('"t"', '"u"')}<rect width="99" height="99" clip-path="url(#c)"/>`,
    );
    expect(boundsOf(svg, 'u')).toEqual(near([50, 11, 7, 6], 1));
    expect(elementsOf(elementById(svg, 'c')).map(({ name }) => name)).toEqual(['clipPath', 'path']);
  });

  test('uses a font that the file embeds', async () => {
    const face = `@font-face{font-family:"My Face";src:url(data:font/ttf;base64,${Buffer.from(fonts[0]).toString('base64')}) format("truetype")}`;
    const { svg, warnings } = await outline(
      `<style>${face}</style><text id="t" y="50" font-family="My Face">A</text>`,
      REST,
      [],
    );
    expect([warnings, segmentCount(pathsOf(elementById(svg, 't')))]).toEqual([[], 4]);
  });

  test('takes a given font in place of a missing one, and says so', async () => {
    const { svg, warnings } = await outline('<text y="50" font-family="Absent">A</text>');
    expect(svg).not.toContain('<text');
    expect(warnings).toEqual([expect.stringMatching(/"Blocks".*"Absent"/)]);
  });

  test.each([
    ['its font', 'A', [], /"Sign".*"Absent" is not installed/],
    ['a letter', 'Aж', fonts, /"Sign".*"ж"/],
  ])('stays live, moves and is named where %s is missing', async (_, words, given, warning) => {
    const { svg, warnings } = await outline(
      `<text id="Sign" x="10%" y="50" font-family="Absent">${words}</text>`,
      SHIFT,
      given,
    );
    expect(elementById(svg, 'Sign')).toMatchObject({
      name: 'text',
      text: words,
      attributes: { x: '10', transform: 'matrix(1 0 0 1 50 0)' },
    });
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });
});

test.each([
  ['<image id="x" width="9" height="9" href="photo.png"/>', /"x" links to "photo.png".*not loaded/],
  ['<image id="x" width="9" height="9" href="data:image/webp;base64,UklGRg=="/>', /"x" is not a PNG/],
  [`<image id="x" width="90" height="90" href="${quartersImage().slice(0, 102)}"/>`, /"x" is damaged/],
  ['<use id="x" href="icons.svg#a"/>', /"x" refers to "icons.svg#a".*not loaded/],
  ['<path id="x" d="M0 0h9v9z" fill="url(paints.svg#a)"/>', /"x" refers to "paints.svg#a".*not loaded/],
  ['<style>@import "more.css";</style>', /imports a style sheet/],
  ['<foreignObject id="x" width="9" height="9"/>', /"x" holds content that is not SVG/],
  ['<path id="x" d="M0 0h9v9z"><animate attributeName="d"/></path>', /"x" is animated/],
  ['<path id="x" d="M0 0h9v9z" clip-path="circle(40%)"/>', /"x" has "clip-path: circle/],
  ['<g id="x"><use href="#x"/></g>', /drawn inside itself/],
  ['<rect id="x" width="calc(9px + 1%)" height="9"/>', /"x" has a length.*calc/],
  [
    '<pattern id="p" width=".001" height=".001"><path d="M0 0h1v1z"/></pattern><rect id="x" width="90" height="90" fill="url(#p)"/>',
    /"x" has a pattern of too many tiles/,
  ],
])('%s is kept and named in a warning', async (content, warning) => {
  const { warnings } = await warpSvg(svgOf(`${content}<path d="M0 0h99v99z"/>`), ARCH);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});
