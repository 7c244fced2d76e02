import { expect, test } from 'vitest';
import { allLayers, type Layer } from '../../core/artwork/artwork.ts';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { networkFault } from '../../core/artwork/validate.ts';
import { quartersImage, SVG_SAMPLES, svgOf } from '../../tests/support/svg-samples.ts';
import { sceneBounds } from './scene/bounds.ts';
import { SvgDocument } from './scene/document.ts';
import { readScene } from './scene/read-scene.ts';
import { svgToArtwork } from './to-artwork.ts';

const layersOf = async (content: string): Promise<any[]> => [...(await svgToArtwork(svgOf(content))).artwork.layers];
const tree = (layer: Layer): unknown =>
  layer.kind === 'group' ? { [layer.name]: layer.children.map(tree) } : (layer.mask ?? layer.name);
const near = (value: unknown): unknown => (Array.isArray(value) ? value.map(near) : expect.closeTo(value as number, 9));

test.each(Object.keys(SVG_SAMPLES))(
  'the %s sample gives valid layers with the bounds that the command finds',
  async (name) => {
    const svg = svgOf(SVG_SAMPLES[name]);
    const { artwork } = await svgToArtwork(svg);
    const layers = allLayers(artwork.layers);
    expect(new Set(layers.map(({ key }) => key)).size).toBe(layers.length);
    for (const layer of layers) if (layer.kind === 'vector') expect(networkFault(layer.network)).toBeNull();
    // A pattern's tiles need not reach the edge of its shape.
    if (name !== 'patterns')
      expect(Object.values(artworkBounds(artwork)!)).toEqual(
        near(Object.values(sceneBounds({ ...readScene(new SvgDocument(svg)), page: null })!)),
      );
  },
);

test('a layer keeps its name, state, paints and scaled stroke', async () => {
  const [group] = await layersOf(
    '<g id="g" data-name="Arm" opacity=".5" transform="translate(5) scale(2)"><rect x="1" y="2" width="3" height="4" display="none" fill="#f008" stroke="blue" stroke-dasharray="1" stroke-linecap="round"/></g>',
  );
  expect(group).toMatchObject({ name: 'Arm', opacity: 0.5 });
  expect(group.children[0]).toMatchObject({
    name: 'Rectangle',
    visible: false,
    transform: [1, 0, 0, 1, 7, 4],
    width: 6,
    height: 8,
    fills: [{ color: { r: 1, g: 0, b: 0 }, opacity: 8 / 15 }],
    stroke: { width: 2, dashes: [2, 2], cap: 'ROUND' },
  });
});

test('clips, masks and patterns become mask layers', async () => {
  const layers = await layersOf(
    `<clipPath id="c"><circle r="9"/></clipPath><mask id="m"><circle r="9" fill="white"/></mask><pattern id="p" width=".5" height="1"><path id="Dot" d="M0 0h1v1z"/></pattern>
    <g id="A" clip-path="url(#c)"><path id="B" d="M0 0h9v9z" mask="url(#m)"/></g><path id="C" d="M0 0h9v9z" fill="url(#p)"/>`,
  );
  expect(layers.map(tree)).toEqual([
    { A: ['VECTOR', { B: ['LUMINANCE', 'Vector'] }] },
    { C: [{ Pattern: ['ALPHA', { Group: ['Dot'] }, { Group: ['Dot'] }] }] },
  ]);
});

test('gradients and images are laid out in the box of their layer', async () => {
  const [linear, radial, image] = await layersOf(
    `<linearGradient id="l" gradientUnits="userSpaceOnUse" x1="10" y1="10" x2="20" y2="10"><stop/><stop offset="1" stop-color="red"/></linearGradient><radialGradient id="r" href="#l" gradientUnits="objectBoundingBox"/>
    <rect x="10" y="10" width="20" height="10" fill="url(#l)"/><rect width="20" height="10" fill="url(#r)"/><image width="20" height="10" preserveAspectRatio="xMidYMid slice" href="${quartersImage()}"/>`,
  );
  expect(linear.fills[0].gradientTransform).toEqual(
    near([
      [2, 0, 0],
      [0, 1, 0.5],
    ]),
  );
  expect(radial.fills[0].gradientTransform).toEqual(
    near([
      [1, 0, 0],
      [0, 1, 0],
    ]),
  );
  expect(image.fills[0].imageTransform).toEqual(
    near([
      [1, 0, 0],
      [0, 0.5, 0.25],
    ]),
  );
});

test('a reflected gradient is spelled out across its layer', async () => {
  const [layer] = await layersOf(
    '<linearGradient id="l" x2=".5" spreadMethod="reflect"><stop/><stop offset="1" stop-color="red"/></linearGradient><rect width="20" height="10" fill="url(#l)"/>',
  );
  expect(layer.fills[0].gradientStops.map(({ position, color }: any) => [position, color.r])).toEqual([
    [0, 0],
    [0.5, 1],
    [0.5, 1],
    [1, 0],
  ]);
  expect(layer.fills[0].gradientTransform[0]).toEqual(near([1, 0, 0]));
});

test.each([
  ['<feGaussianBlur stdDeviation="2"/>', { type: 'LAYER_BLUR', radius: 4 }],
  [
    '<feDropShadow dx="3" dy="1" flood-color="red"/>',
    { type: 'DROP_SHADOW', radius: 4, offset: { x: 3, y: 1 }, color: { r: 1 } },
  ],
  [
    '<feOffset in="SourceAlpha" dy="4"/><feComposite operator="arithmetic" k2="-1" k3="1"/><feColorMatrix values="0 0 0 0 0 0 0 0 0 1 0 0 0 0 0 0 0 0 .25 0"/><feBlend/>',
    { type: 'INNER_SHADOW', offset: { x: 0, y: 4 }, color: { g: 1, a: 0.25 } },
  ],
])('the filter %s becomes an effect', async (primitives, effect) => {
  const [layer] = await layersOf(`<filter id="f">${primitives}</filter><rect width="9" height="9" filter="url(#f)"/>`);
  expect(layer.effects).toMatchObject([effect]);
});

test('what layers cannot show is named in a warning', async () => {
  const { artwork, warnings } = await svgToArtwork(
    svgOf(
      '<filter id="f"><feTurbulence/></filter><rect id="Noise" width="9" height="9" filter="url(#f)"/><text id="Word" y="9">Hi</text>',
    ),
  );
  expect(artwork.layers.map(({ kind }) => kind)).toEqual(['vector', 'rigid']);
  expect(warnings).toEqual([expect.stringContaining('"Noise"'), expect.stringContaining('"Word"')]);
});
