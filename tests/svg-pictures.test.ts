import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { warpSvg } from '../library/index.ts';
import { ARC, misplacedShare, type ArtBox } from './support/svg-arc.ts';
import { sharedFonts } from './support/svg-fonts.ts';
import { openViewer } from './support/svg-looks.ts';
import { comparePairs, MOST_DIFFERING } from './support/svg-pairs.ts';
import { quartersImage } from './support/svg-samples.ts';

const SLIGHT = {
  version: 1,
  units: 'box',
  method: 'mvc',
  tolerance: 0.02,
  cage: 'M0 0H1V1H0Z',
  pose: 'M0 0L1.0005 -0.0005L1 1H0Z',
} as const;

const pageOf = (content: string, root = '') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root.includes('viewBox') ? '' : 'viewBox="0 0 240 120"'} ${root}>${content}</svg>`;
const line = (words: string, attributes = '') => `<text x="12" y="70" ${attributes}>${words}</text>`;

const fonts = sharedFonts();
let viewer: Awaited<ReturnType<typeof openViewer>>;
beforeAll(async () => void (viewer = await openViewer(fonts.launch)));
afterAll(() => viewer.close());

const differing = async (original: string, result: string) =>
  (await comparePairs(viewer.page, [{ original, result }]))[0].differing;

async function expectAsOriginal(original: string) {
  const { svg, warnings } = await warpSvg(original, SLIGHT, fonts.options);
  expect(warnings).toEqual([]);
  expect(svg).not.toContain('<text');
  expect(await differing(original, svg)).toBeLessThan(MOST_DIFFERING);
}

test('the comparison notices a bar that is two units off, and one of another colour', async () => {
  const bar = (x: number, fill: string) => pageOf(`<rect x="${x}" y="20" width="60" height="60" fill="${fill}"/>`);
  expect(await differing(bar(20, 'teal'), bar(22, 'teal'))).toBeGreaterThan(MOST_DIFFERING);
  expect(await differing(bar(20, 'teal'), bar(20, 'green'))).toBeGreaterThan(0.9);
});

// Elsewhere Chromium cannot be handed the fonts. library/svg/text.test.ts measures text on every system.
describe.runIf(process.platform === 'linux')('outlined text looks as Chromium sets it', () => {
  test.each(
    Object.entries({
      'a fallback letter beside a ligature': line('flight ⚓ שם', 'font-family="DejaVu Serif"'),
      'two fonts and a ligature': line('waffle <tspan font-family="DejaVu Serif">fig</tspan>'),
      'right to left, with a number': '<text x="228" y="70" direction="rtl">חדר 214 (א)</text>',
      'Arabic, joined across a span': line('مر<tspan fill="red">حب</tspan>ا OK'),
      'a direction that is forced': line('ab<tspan direction="rtl" unicode-bidi="bidi-override">cde</tspan>f'),
      'small capitals': line('Old Harbour', 'style="font-variant: small-caps"'),
      'ligatures turned off': line('fifty flags', 'style="font-variant-ligatures: none" font-kerning="none"'),
      'lines from a group, in its paint': `<g text-decoration="underline overline" fill="red">${line('Crossword', 'fill="navy"')}</g>`,
      'shifted baselines': line(
        'x<tspan baseline-shift="super">n<tspan baseline-shift="-30%">k</tspan></tspan>+<tspan baseline-shift="sub">i</tspan>',
      ),
      'other baselines': line('Top <tspan alignment-baseline="middle">mid</tspan>', 'dominant-baseline="hanging"'),
      'a vertical line':
        '<text x="60" y="60" writing-mode="vertical-rl" text-anchor="middle">Exit <tspan dx="9">7</tspan></text>',
      'a length in percent': line('NORTH', 'textLength="80%"'),
      'letters stretched to a length': line('Ease', 'textLength="200" lengthAdjust="spacingAndGlyphs"'),
      'relative weights': line('a <tspan font-weight="bolder">big <tspan font-weight="lighter">cat</tspan></tspan>'),
      'an italic that the font lacks': line('Lean', 'font-family="DejaVu Math TeX Gyre" font-style="italic"'),
      'letters placed and turned':
        '<text x="20 60 100" y="70" dy="0 -15 0 20" rotate="0 20 -20" letter-spacing="4">Tumble</text>',
      'a path, with an offset':
        '<path id="p" d="M10 100Q120-20 230 100" fill="none"/><text text-anchor="middle"><textPath href="#p" startOffset="50%">Hill road</textPath></text>',
      'a paint over the line box': `<linearGradient id="g" x2="0" y2="1"><stop offset=".5" stop-color="red"/><stop offset=".5" stop-color="blue"/></linearGradient>${line('nouns', 'font-size="60" fill="url(#g)"')}`,
      'a filter over the line box': `<filter id="f" x="0" y="0" width="1" height="1"><feFlood flood-color="gold"/><feBlend in="SourceGraphic"/></filter>${line('name', 'filter="url(#f)"')}`,
      'spans that fade together': line(
        'a<tspan opacity=".4">b<tspan fill="red">c</tspan>d</tspan>e',
        'fill-rule="evenodd"',
      ),
      'a clip of two spans': `<clipPath id="c">${line('bee <tspan font-weight="bold">bee</tspan>')}</clipPath><rect width="240" height="120" clip-path="url(#c)"/>`,
    }),
  )('%s', (_, content) => expectAsOriginal(pageOf(content, 'font-family="DejaVu Sans" font-size="30"')));
});

describe('under a bend too slight to see, a file looks as it did', () => {
  const stops = '<stop offset=".4" stop-color="tomato"/><stop offset=".6" stop-color="indigo"/>';
  const plate = (attributes: string) => `<rect x="20" y="10" width="200" height="100" ${attributes}/>`;
  const dot =
    '<marker id="m" overflow="visible" markerUnits="userSpaceOnUse" orient="auto"><circle r="14" fill="gold"/></marker>';
  const kite = (attributes: string) =>
    `${dot}<path d="M30 60L120 20L210 60L120 100Z" fill="teal" stroke="maroon" stroke-width="8" ${attributes}/>`;

  test.each(
    Object.entries({
      'an origin on a clip': `<clipPath id="c" transform="scale(.5)" transform-origin="center"><circle cx="120" cy="60" r="80"/></clipPath>${plate('clip-path="url(#c)"')}`,
      'an origin on a gradient': `<linearGradient id="g" gradientUnits="userSpaceOnUse" gradientTransform="rotate(60)" transform-origin="120 60">${stops}</linearGradient>${plate('fill="url(#g)"')}`,
      'an origin on a pattern': `<pattern id="p" width="50" height="50" patternUnits="userSpaceOnUse" patternTransform="scale(1.3)" transform-origin="right bottom"><circle cx="25" cy="25" r="18"/></pattern>${plate('fill="url(#p)"')}`,
      'an invisible shape in a box':
        '<mask id="k" maskContentUnits="objectBoundingBox"><rect width="1" height=".6" fill="#fff"/></mask><g mask="url(#k)"><circle cx="60" cy="50" r="40"/><path d="M0 0V120" visibility="hidden"/><path d="M0 0V900" display="none"/></g>',
      'markers between fill and stroke': kite('marker-mid="url(#m)" paint-order="fill markers"'),
      'arrowheads between stroke and fill': kite('marker-start="url(#m)" paint-order="stroke markers"'),
      'rems under another font size':
        '<g font-size="5"><circle cx="4rem" cy="2rem" r="1rem" stroke="red" stroke-width=".5rem"/></g>',
      'rems in a transform and a mask': `<mask id="k" maskUnits="userSpaceOnUse" x="0" y="0" width="4rem" height="3rem">${plate('fill="#fff"')}</mask>${plate('mask="url(#k)" style="transform:translateX(2rem)"')}`,
      'a linear gradient that borrows from a radial one': `<radialGradient id="r" x1="1" x2="0" y2="1">${stops}</radialGradient><linearGradient id="l" href="#r"/>${plate('fill="url(#l)"')}`,
      'padded numbers and spare commas': '<path d="M020,015, h0200, v090, z"/>',
      'a filter in shares of the box': `<filter id="f" primitiveUnits="objectBoundingBox"><feOffset dx=".05" dy=".08" width=".7"/></filter>${plate('filter="url(#f)"')}`,
    }),
  )('with %s', (_, content) => expectAsOriginal(pageOf(content, 'font-size="30"')));

  test('with a clip on a root whose view is not in pixels', () =>
    expectAsOriginal(
      pageOf(
        `<clipPath id="c"><circle cx="200" cy="100" r="90"/></clipPath>${plate('')}`,
        'viewBox="0 0 240 120" width="480" height="240" clip-path="url(#c)"',
      ),
    ));
});

describe('under an arc, each colour lands where the arc over what is seen sends it', () => {
  const bar = (attributes = '') => `<rect x="20" y="40" width="200" height="50" fill="teal" ${attributes}/>`;
  const BAR: ArtBox = [20, 40, 200, 50];
  const PAGE: ArtBox = [0, 0, 240, 120];
  const backdrop = '<rect width="240" height="120" fill="wheat"/>';

  test.each<[string, string, ArtBox, string?]>([
    ['with a stray object far off the page', `${bar()}<circle cx="-500" cy="300" r="40"/>`, BAR],
    ['with a stray object just off the page', `${backdrop}<rect x="90" y="123" width="60" height="20"/>`, PAGE],
    ['with a backdrop far larger than the page', `<circle r="9000" fill="wheat"/>${bar()}`, PAGE],
    [
      'with a gradient on such a backdrop',
      '<linearGradient id="g" gradientUnits="userSpaceOnUse"><stop stop-color="red"/><stop offset="1" stop-color="blue"/></linearGradient><rect x="-4000" y="-4000" width="8000" height="8000" fill="url(#g)"/>',
      PAGE,
    ],
    [
      'with an image far larger than the page',
      `<image x="-480" y="-340" width="1200" height="800" preserveAspectRatio="none" style="image-rendering:pixelated" href="${quartersImage()}"/>`,
      PAGE,
    ],
    [
      'with art that the page crops',
      `${backdrop}<g transform="rotate(10)"><circle cx="140" cy="95" r="50"/></g>`,
      PAGE,
    ],
    [
      'with cropped art that has a clip too',
      `<clipPath id="c"><rect x="100" width="50" height="200"/></clipPath>${backdrop}<circle cx="120" cy="120" r="50" clip-path="url(#c)"/>`,
      PAGE,
    ],
    [
      'with cropped art that blends',
      `${backdrop}<g><circle cx="120" cy="120" r="50" fill="cyan" style="mix-blend-mode:multiply"/></g>`,
      PAGE,
    ],
    [
      'with a mask that is flooded white',
      `<filter id="f" filterUnits="userSpaceOnUse"><feFlood flood-color="#fff"/><feComposite in="SourceGraphic"/></filter><mask id="k"><circle cx="90" cy="65" r="15" filter="url(#f)"/></mask>${bar('mask="url(#k)"')}`,
      BAR,
    ],
    [
      'with a clip on the root',
      `<clipPath id="c"><ellipse cx="120" cy="65" rx="100" ry="25"/></clipPath>${backdrop}`,
      BAR,
      'width="240" height="120" clip-path="url(#c)"',
    ],
    [
      'with a mask on the root',
      `<mask id="k"><ellipse cx="120" cy="65" rx="100" ry="25" fill="#fff"/></mask>${backdrop}`,
      BAR,
      'width="240" height="120" mask="url(#k)"',
    ],
    [
      'with a primitive that has a box',
      `<filter id="f"><feColorMatrix type="hueRotate" values="90" x="15" y="38" width="90%" height="54"/></filter>${bar('filter="url(#f)"')}`,
      BAR,
    ],
    [
      'with a flood behind the art',
      `<filter id="f" y="-.2" height="1.4"><feFlood flood-color="plum"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter>${bar('filter="url(#f)"')}`,
      BAR,
    ],
    [
      'with a filter region that cuts the art',
      `<filter id="f" x=".2" width=".5" y="0" height=".6"><feOffset/></filter>${bar('filter="url(#f)"')}`,
      BAR,
    ],
  ])('%s', async (_, content, box, root) => {
    const original = pageOf(content, root);
    const { svg, warnings } = await warpSvg(original, ARC);
    expect(warnings.filter((warning) => !warning.includes('gradient'))).toEqual([]);
    expect(await misplacedShare(viewer, original, svg, box)).toBeLessThan(0.01);
  });

  test('and the comparison notices an arc over another box', async () => {
    const { svg } = await warpSvg(pageOf(bar()), { ...ARC, box: PAGE });
    expect(await misplacedShare(viewer, pageOf(bar()), svg, BAR)).toBeGreaterThan(0.1);
  });
});
