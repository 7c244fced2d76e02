// One tile for each thing that the editor's preview has to draw.

import { blankPixels, writePng } from './png.ts';
import type { Artwork, Layer, Stroke, VectorLayer } from '../../core/artwork/artwork.ts';
import { networkBounds, transformNetwork, type Network, type Vertex } from '../../core/artwork/network.ts';
import type { Effect, GradientPaint, ImagePaint, Paint } from '../../core/artwork/paint.ts';
import { networkFromPaths } from '../../core/artwork/paths.ts';
import { compose, translation, type Affine } from '../../core/geometry/affine.ts';
import { parsePathData } from '../../core/geometry/path-data.ts';

const [TILE, COLUMNS] = [100, 7];
const SQUARE = 'M12 12H88V88H12Z';
const DISC = 'M16 50A34 34 0 0 1 84 50A34 34 0 0 1 16 50Z';
const ZIGZAG = 'M18 80L30 30L50 70L70 30L82 80';
const [RED, BLUE, GOLD, DARK] = [
  { r: 0.9, g: 0.2, b: 0.2 },
  { r: 0.1, g: 0.4, b: 0.9 },
  { r: 1, g: 0.8, b: 0.1 },
  { r: 0.1, g: 0.1, b: 0.15 },
];
const PLAIN = {
  key: '',
  name: 'Part',
  visible: true,
  locked: false,
  opacity: 1,
  blendMode: 'PASS_THROUGH',
  effects: [],
};

const solid = (color: typeof RED, opacity = 1): Paint => ({ type: 'SOLID', color, opacity });
const image = (more: Partial<ImagePaint>): Paint => ({
  type: 'IMAGE',
  imageHash: 'checks',
  scaleMode: 'FILL',
  ...more,
});
const group = (children: Layer[], more: Partial<Layer> = {}): Layer => ({ ...PLAIN, ...more, kind: 'group', children });
const effect = (type: string, more: Partial<Effect> = {}): Effect => ({ type, visible: true, radius: 8, ...more });
const shadow = (type: string): Effect =>
  Object.assign(effect(type, { color: { ...DARK, a: 0.9 }, offset: { x: 7, y: 7 }, radius: 4 }), {
    blendMode: 'NORMAL',
  });

function gradient(type: GradientPaint['type'], from = { ...RED, a: 1 }, to = { ...GOLD, a: 1 }): Paint {
  const gradientStops = [from, to].map((color, position) => ({ color, position }));
  const gradientTransform: GradientPaint['gradientTransform'] = [
    [0.9, 0.4, -0.15],
    [-0.4, 0.9, 0.25],
  ];
  return { type, gradientStops, gradientTransform };
}

function vector(drawn: string | Network, fills: Paint[], more: Partial<VectorLayer> = {}): Layer {
  const network =
    typeof drawn === 'string' ? networkFromPaths(parsePathData(drawn), fills.length ? 'EVENODD' : null) : drawn;
  const { x, y, width, height } = networkBounds(network)!;
  const placed = {
    transform: translation(x, y),
    width,
    height,
    network: transformNetwork(translation(-x, -y), network),
  };
  return { ...PLAIN, ...placed, kind: 'vector', fills, ...more };
}

function stroked(path: string, more: Partial<Stroke>, vertices: Partial<Vertex>[] = [], fills: Paint[] = []): Layer {
  const network = networkFromPaths(parsePathData(path), fills.length ? 'NONZERO' : null);
  const stroke: Stroke = {
    paints: [solid(DARK)],
    width: 10,
    align: 'CENTER',
    cap: 'NONE',
    join: 'MITER',
    miterLimit: 4,
    dashes: [],
    ...more,
  };
  return vector({ ...network, vertices: network.vertices.map((vertex, i) => ({ ...vertex, ...vertices[i] })) }, fills, {
    stroke,
  });
}

function twoRegions(): Layer {
  const network = networkFromPaths(parsePathData('M12 12H88L12 80ZM88 20V88H12Z'), 'NONZERO');
  const regions = network.regions![0].loops.map((loop, i) => ({
    windingRule: 'NONZERO' as const,
    loops: [loop],
    fills: [solid([RED, BLUE][i])],
  }));
  return vector({ ...network, regions }, [solid(RED)]);
}

const stripes = (): Layer[] => [vector(SQUARE, [solid(BLUE)]), vector('M12 40H88V60H12Z', [solid(RED)])];
const masked = (mask: Layer['mask'], paint: Paint): Layer => group([vector(DISC, [paint], { mask }), ...stripes()]);
const arrow = (y: number, ...caps: Vertex['strokeCap'][]): Layer =>
  stroked(
    `M18 ${y}H82`,
    { width: 4 },
    caps.map((strokeCap) => ({ strokeCap })),
  );

const TILES: Record<string, Layer> = {
  'region fills': twoRegions(),
  'even-odd hole': vector(`${SQUARE}M35 35H65V65H35Z`, [solid(BLUE)]),
  'corner radii': stroked(SQUARE, { width: 2 }, Array(4).fill({ cornerRadius: 30 }), [solid(RED)]),
  'round caps and joins': stroked(ZIGZAG, { cap: 'ROUND', join: 'ROUND', width: 14 }),
  'mixed caps and joins': stroked(ZIGZAG, { miterLimit: 8 }, [
    { strokeCap: 'SQUARE' },
    {},
    { strokeJoin: 'ROUND' },
    { strokeJoin: 'BEVEL' },
    { strokeCap: 'ROUND' },
  ]),
  dashes: stroked('M15 30H85M15 70H85', { dashes: [14, 8], width: 16 }),
  arrowheads: group([
    arrow(22, 'ARROW_LINES', 'ARROW_EQUILATERAL'),
    arrow(52, 'TRIANGLE_FILLED', 'DIAMOND_FILLED'),
    arrow(80, 'CIRCLE_FILLED', 'NONE'),
  ]),
  'inside stroke': stroked(DISC, { align: 'INSIDE' }, [], [solid(GOLD)]),
  'outside stroke': stroked(DISC, { align: 'OUTSIDE', paints: [solid(DARK, 0.6)] }, [], [solid(GOLD)]),
  'gradient stroke': stroked(DISC, { width: 16, paints: [gradient('GRADIENT_LINEAR')] }),
  'linear gradient': vector(SQUARE, [gradient('GRADIENT_LINEAR')]),
  'radial gradient': vector(SQUARE, [gradient('GRADIENT_RADIAL')]),
  'angular gradient': vector(SQUARE, [gradient('GRADIENT_ANGULAR')]),
  'diamond gradient': vector(SQUARE, [gradient('GRADIENT_DIAMOND')]),
  'image fill': vector(DISC, [image({})]),
  'image fit': vector(SQUARE, [image({ scaleMode: 'FIT', rotation: 90 })]),
  'image crop': vector(SQUARE, [
    image({
      scaleMode: 'CROP',
      imageTransform: [
        [0.5, 0.1, 0.2],
        [0, 0.6, 0.3],
      ],
    }),
  ]),
  'image tile': vector(SQUARE, [image({ scaleMode: 'TILE', scalingFactor: 0.25 })]),
  'vector mask': masked('VECTOR', solid(DARK, 0.2)),
  'alpha mask': masked('ALPHA', gradient('GRADIENT_LINEAR', { ...DARK, a: 1 }, { ...DARK, a: 0 })),
  'luminance mask': masked(
    'LUMINANCE',
    gradient('GRADIENT_LINEAR', { r: 0, g: 0, b: 0, a: 1 }, { r: 1, g: 1, b: 1, a: 1 }),
  ),
  'group opacity': group(stripes(), { opacity: 0.5 }),
  'blend mode': group([...stripes(), vector(DISC, [solid(GOLD)], { blendMode: 'MULTIPLY' })]),
  'stacked paints': vector(SQUARE, [
    solid(BLUE),
    { ...solid(RED), blendMode: 'SCREEN' },
    { ...solid(DARK), visible: false },
  ]),
  'drop shadow': vector(DISC, [solid(GOLD)], { effects: [shadow('DROP_SHADOW')] }),
  'inner shadow': vector(SQUARE, [solid(GOLD)], { effects: [shadow('INNER_SHADOW')] }),
  'layer blur': vector(DISC, [solid(DARK)], { effects: [effect('LAYER_BLUR')] }),
  'hidden layer': group([vector(DISC, [solid(BLUE)]), vector(SQUARE, [solid(RED)], { visible: false })]),
};

/** Six checks by four, one of them clear and one half so. */
function checks(): Uint8Array {
  const png = blankPixels(240, 160);
  for (let at = 0; at < png.width * png.height; at++) {
    const [column, row] = [Math.floor((at % png.width) / 40), Math.floor(at / png.width / 40)];
    const alpha = column === 2 && row === 1 ? 0 : column === 3 && row === 2 ? 128 : 255;
    png.data.set((column + row) % 2 ? [20, 50 * row, 200, alpha] : [250, 220 - 35 * column, 40, alpha], 4 * at);
  }
  return writePng(png);
}

export function gallery(): { artwork: Artwork; images: Map<string, Uint8Array>; names: string[] } {
  let keys = 0;
  const moved = (layer: Layer, by: Affine): Layer =>
    layer.kind === 'group'
      ? { ...layer, key: String(keys++), children: layer.children.map((child) => moved(child, by)) }
      : { ...layer, key: String(keys++), transform: compose(by, layer.transform) };
  const layers = Object.entries(TILES).map(([name, layer], i) =>
    moved({ ...layer, name }, translation(TILE * (i % COLUMNS), TILE * Math.floor(i / COLUMNS))),
  );
  return { artwork: { layers }, images: new Map([['checks', checks()]]), names: Object.keys(TILES) };
}
