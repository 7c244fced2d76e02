import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { WarpError } from '../../core/errors.ts';
import { SVG_SAMPLES, svgOf } from '../../tests/support/svg-samples.ts';
import { elementsOf } from '../../tests/support/svg-shapes.ts';
import { warpSvg } from '../index.ts';
import { parseTransform } from './css/transform.ts';
import { UNIT_BOX } from './scene/lengths.ts';
import { svgToArtwork } from './to-artwork.ts';
import { svgText } from './unpack.ts';

const RECIPE = {
  version: 1,
  cage: 'M0 0H100V100H0Z',
  pose: 'M0 0H100L120 110L0 90Z',
  method: 'mvc',
  tolerance: 0.5,
} as const;
const SHAPE = '<path id="Café €" fill="red" d="M10 10H90V90Z"/>';
const CLEAN = svgOf(`\n${SHAPE}\n`);
const warpBytes = async (bytes: Uint8Array) => (await warpSvg(svgText(bytes), RECIPE)).svg;
const latin = (text: string) => Buffer.from(text.replace('€', '\x80'), 'latin1');

describe('ordinary input', () => {
  test.each<[string, Uint8Array]>([
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['UTF-16', Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Latin-1', latin(`<?xml version="1.0" encoding="ISO-8859-1"?>${CLEAN}`)],
    ['undeclared Latin-1', latin(CLEAN)],
    ['CRLF and blank lines first', Buffer.from(`\n\n<?xml version="1.0"?>\n${CLEAN}`.replaceAll('\n', '\r\n'))],
    ['gzip', gzipSync(CLEAN)],
    [
      'entities',
      Buffer.from(
        `<!DOCTYPE svg [<!ENTITY w3 "http://www.w3.org"><!ENTITY ns_svg "&w3;/2000/svg"><!ENTITY shape '${SHAPE}'>]>` +
          CLEAN.replace('http://www.w3.org/2000/svg', '&ns_svg;').replace(SHAPE, '&shape;'),
      ),
    ],
  ])('with %s gives the clean result', async (_, bytes) => {
    expect(await warpBytes(bytes)).toBe(await warpBytes(Buffer.from(CLEAN)));
  });

  test('may name its own prefixes, or no namespace at all', async () => {
    const prefixed =
      '<s:svg xmlns:s="http://www.w3.org/2000/svg" xmlns:l="http://www.w3.org/1999/xlink"><s:path id="a" d="M0 0H9V9Z"/><s:use l:href="#a"/></s:svg>';
    for (const svg of [prefixed, '<svg><path id="a" d="M0 0H9V9Z"/><use xlink:href="#a"/></svg>']) {
      const elements = elementsOf((await warpSvg(svg, RECIPE)).svg);
      expect(elements.map(({ name }) => name)).toEqual(['svg', 'path', 'g', 'path']);
      expect(elements[0].attributes.xmlns).toBe('http://www.w3.org/2000/svg');
    }
  });

  test('is read in the code page that it declares', () => {
    expect(svgText(Buffer.from('<?xml version="1.0" encoding="windows-1251"?>\xc4\xee\xec', 'latin1'))).toMatch(/Дом$/);
  });

  test('loses its scripts, and its external entities are not read', async () => {
    const content = `<script>alert(1)</script><a href=" java&#10;script:alert(1)" onclick="alert(1)"><title>&file;</title>${SHAPE}</a>`;
    const { svg, warnings } = await warpSvg(
      `<!DOCTYPE svg [<!ENTITY file SYSTEM "package.json">]>${svgOf(content)}`,
      RECIPE,
    );
    expect(svg).toContain('<a><title/>');
    expect(svg).not.toMatch(/alert|ENTITY/);
    expect(warnings).toEqual([expect.stringContaining('"file"'), expect.stringContaining('scripts')]);
  });
});

describe('bad input', () => {
  const levels = (count: number, level: (i: number) => string) =>
    Array.from({ length: count }, (_, i) => level(i + 1)).join('');
  const nested = (depth: number) => svgOf('<g>'.repeat(depth) + '</g>'.repeat(depth));

  test.each<[string, () => string | Uint8Array, RegExp]>([
    ['an empty file', () => ' \n', /empty/],
    ['a cut-off file', () => CLEAN.slice(0, -20), /cut off/],
    ['a cut-off archive', () => gzipSync(CLEAN).subarray(0, 60), /cut off/],
    ['another format', () => '{"version":1}', /not an SVG/],
    ['a web page', () => '<html><body/></html>', /<html>, not <svg>/],
    ['broken XML', () => svgOf('\n<g></path>'), /line 2/],
    ['a faulty path', () => svgOf('<path id="arm" d="M0 0L5"/>'), /"arm".*faulty/],
    ['NaN in a path', () => svgOf('<path d="M0 0LNaN 5"/>'), /not finite/],
    ['an infinite size', () => svgOf('<rect width="1e999" height="1"/>'), /not finite in "width"/],
    ['deep nesting', () => nested(300), /256 levels/],
    ['nesting deeper than the stack', () => nested(100_000), /256 levels/],
    [
      'a chain of clips',
      () =>
        svgOf(`${levels(9000, (i) => `<clipPath id="c${i}" clip-path="url(#c${i + 1})"/>`)}<g clip-path="url(#c1)"/>`),
      /256 levels/,
    ],
    ['too many segments', () => svgOf(`<path d="M0 0${'h1'.repeat(1_000_001)}"/>`), /1,000,000 curve segments/],
    ['an entity inside itself', () => `<!DOCTYPE svg [<!ENTITY a "&a;">]>${svgOf('&a;')}`, /refers to itself/],
    [
      'entities that multiply',
      () =>
        `<!DOCTYPE svg [<!ENTITY e0 "ha">${levels(12, (i) => `<!ENTITY e${i} "${`&e${i - 1};`.repeat(10)}">`)}]>${svgOf('&e12;')}`,
      /bytes when unpacked/,
    ],
    [
      'instances that multiply',
      () => svgOf(`<g id="g0"/>${levels(12, (i) => `<g id="g${i}">${`<use href="#g${i - 1}"/>`.repeat(10)}</g>`)}`),
      /100,000 layers/,
    ],
    [
      'an archive that multiplies',
      () => Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(1e6, ' ')))),
      /bytes when unpacked/,
    ],
  ])('%s is refused by its cause', async (_, make, cause) => {
    const error = await warpBytes(Buffer.from(make())).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WarpError);
    expect(error.message).toMatch(cause);
  });

  test('a pattern that is filled with itself comes to an end', async () => {
    const svg = svgOf(
      '<pattern id="p" width=".5" height=".5"><rect width="45" height="45" fill="url(#p)"/></pattern><rect width="90" height="90" fill="url(#p)"/>',
    );
    for (const { warnings } of [await warpSvg(svg, RECIPE), await svgToArtwork(svg)])
      expect(warnings[0]).toContain('inside itself');
  });

  test('nesting just under the limit is warped', async () => {
    expect((await warpSvg(nested(250).replace('</g>', `${SHAPE}</g>`), RECIPE)).svg).toContain('<path');
  });
});

describe('fuzzing', () => {
  const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
  const onlyWarpErrors = (error: unknown) => {
    if (!(error instanceof WarpError)) throw error;
  };
  const values = [
    '',
    '0',
    '-1',
    '1e-30',
    '1e30',
    '50%',
    '3em',
    'none',
    'inherit',
    'auto',
    'url(#a)',
    'url(',
    'var(--a',
    'var(--ink)',
    'scale(0)',
    'rgb(',
    '#a',
    '__proto__',
    'constructor',
    'objectBoundingBox',
    '0 0 0 0',
    'M5 5z',
    'M1 1A0 0 0 0 0 1 1',
  ];

  test('a file with values swapped or mangled gives finite, well-formed output or a WarpError', async () => {
    const edits = fc.array(fc.tuple(fc.nat(999), fc.oneof(fc.constantFrom(...values), fc.nat(999))), {
      minLength: 1,
      maxLength: 4,
    });
    const samples = Object.values(SVG_SAMPLES).filter((sample) => !sample.includes('<image'));
    const property = fc.asyncProperty(
      fc.constantFrom(...samples),
      edits,
      fc.constantFrom('keep', 'outline'),
      async (sample, changes, strokes) => {
        const pieces = sample.split('"');
        const at = (index: number) => 1 + 2 * (index % (pieces.length >> 1));
        for (const [index, value] of changes) pieces[at(index)] = typeof value === 'string' ? value : pieces[at(value)];
        const svg = svgOf(pieces.join('"'));
        const result = await warpSvg(svg, { ...RECIPE, strokes }).catch(onlyWarpErrors);
        if (result)
          expect(
            elementsOf(result.svg)
              .flatMap(({ attributes }) => Object.values(attributes))
              // Base64 spells any word by chance.
              .filter((value) => !value.startsWith('data:image/png'))
              .join(),
          ).not.toMatch(/NaN|Infinity|undefined/);
        const imported = await svgToArtwork(svg).catch(onlyWarpErrors);
        if (imported) expect(JSON.stringify(imported.artwork)).not.toContain('null');
      },
    );
    await fc.assert(property, settings);
  });

  test('a file with bytes changed is read, or refused with a WarpError', async () => {
    const text = `<?xml version="1.0" encoding="latin1"?><!DOCTYPE svg [<!ENTITY a "b"><!ENTITY c '&a;'>]>${svgOf(`<title>&c;</title>${SVG_SAMPLES.css}`)}`;
    const files = fc.constantFrom(Buffer.from(text), Buffer.from(text, 'utf16le'), gzipSync(text));
    const property = fc.asyncProperty(
      files,
      fc.array(fc.tuple(fc.nat(9999), fc.nat(255)), { maxLength: 3 }),
      async (file, changes) => {
        const bytes = Uint8Array.from(file);
        for (const [index, byte] of changes) bytes[index % bytes.length] = byte;
        await warpBytes(bytes).then(elementsOf, onlyWarpErrors);
      },
    );
    await fc.assert(property, settings);
  });

  test('any transform text gives a finite map or none', () => {
    const token = fc.constantFrom(
      'matrix',
      'rotate',
      'scale',
      'skewX',
      'translate',
      '(',
      '(',
      ')',
      ')',
      ',',
      ' ',
      '1',
      '-.5',
      'e999',
      'deg',
      '%',
      '90',
    );
    const property = fc.property(
      fc.array(token),
      (tokens) => parseTransform(tokens.join(''), UNIT_BOX)?.every(Number.isFinite) ?? true,
    );
    fc.assert(property, { ...settings, numRuns: 20 * settings.numRuns });
  });
});
