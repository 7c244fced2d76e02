import { cageBounds, cagePaths, transformCage, type Cage } from '../../core/cage/cage.ts';
import { networkOf } from '../../core/cage/network/network.ts';
import { compose, scaling, transformPacked, translation, type Affine } from '../../core/geometry/affine.ts';
import { longerSide } from '../../core/geometry/box.ts';
import { formatPathData } from '../../core/geometry/path-data.ts';
import { corner } from '../../core/geometry/path.ts';
import { METHOD_NAMES } from '../../core/settings.ts';
import { bind } from '../../core/methods/bind.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { placeLoop, type Loop } from '../../core/weight-map/contours.ts';
import { weightKey } from '../../core/weight-map/key.ts';
import { weighMesh } from '../../core/weight-map/weigh-mesh.ts';
import { WEIGHT_OPACITY, weightMap, type WeightMap } from '../../core/weight-map/weight-map.ts';
import { viewBoxOf } from './scene/lengths.ts';
import { pageSize } from './scene/root.ts';
import { boxAttributes, formatTransform } from './write/numbers.ts';
import { createElement, formatXml, setAttributes, SVG_NAMESPACE, type XmlElement } from './xml/element.ts';
import { parseSvgXml } from './xml/parse.ts';

type Shown = readonly number[] | 'all';

// In pixels of the picture.
const [CAGE_SIZE, MARGIN, LEGEND_HEIGHT, SWATCH_WIDTH, LEAST_WIDTH] = [640, 32, 64, 32, 560];
const INK = '#1e1e1e';

/** An SVG picture of the weights on the state's pose, with numbered points and a legend, over `art` if given. */
export async function weightPicture({ cage, pose, method }: WarpState, shown: Shown, art?: string): Promise<string> {
  const binding = await bind(cage, method);
  const weighed = await weighMesh(cage, binding);
  const map = weightMap(weighed, shown === 'all' ? shown : shown.map((node) => weighed.nodes[node]));

  const bounds = cageBounds(pose);
  const zoom = CAGE_SIZE / (longerSide(bounds) || 1);
  const width = Math.max(Math.ceil(bounds.width * zoom) + 2 * MARGIN, LEAST_WIDTH);
  const legendTop = Math.ceil(bounds.height * zoom) + 2 * MARGIN;
  const height = legendTop + LEGEND_HEIGHT;
  const toPicture = compose(
    translation((width - bounds.width * zoom) / 2, MARGIN),
    scaling(zoom),
    translation(-bounds.x, -bounds.y),
  );
  const positions = transformPacked(toPicture, binding.map(pose)(weighed.mesh.vertices));
  const data = (loops: readonly Loop[]): string =>
    formatPathData(
      loops.map((loop) => ({ anchors: placeLoop(loop, positions).map(corner), closed: true })),
      1,
    );

  const areas = map.areas.map(({ color, loops }) => createElement('path', { fill: color, d: data(loops) }));
  const contours = map.contours.map(({ color, dashed, loops }) =>
    createElement('path', { stroke: color, ...(dashed && { 'stroke-dasharray': '4 3' }), d: data(loops) }),
  );
  const opacity = art ? WEIGHT_OPACITY.areas : 1;
  const layers = [
    createElement('rect', { width, height, fill: 'white' }),
    ...(art ? [artLayer(art, toPicture)] : []),
    createElement('g', { id: 'weights', opacity, 'fill-rule': 'evenodd' }, areas),
    createElement(
      'g',
      { id: 'contours', opacity: WEIGHT_OPACITY.contours, fill: 'none', 'stroke-linejoin': 'round' },
      contours,
    ),
    cageLayer(transformCage(toPicture, pose), shown),
    createElement('rect', { y: legendTop, width, height: LEGEND_HEIGHT, fill: 'white' }),
    legend(map, `${METHOD_NAMES[method]}: ${caption(shown)}`, legendTop, opacity),
  ];
  const lines = layers.flatMap((layer) => [layer, '\n']);
  return `${formatXml(createElement('svg', { xmlns: SVG_NAMESPACE, width, height, viewBox: `0 0 ${width} ${height}` }, ['\n', ...lines]))}\n`;
}

function artLayer(art: string, toPicture: Affine): XmlElement {
  const { root } = parseSvgXml(art, () => {});
  const view = viewBoxOf(root.attributes.get('viewBox')) ?? pageSize(root);
  setAttributes(root, { ...(view && boxAttributes(view)), overflow: 'visible' });
  return setAttributes(createElement('g', {}, [root]), { transform: formatTransform(toPicture) });
}

const LETTERING = { 'font-family': 'sans-serif', 'font-size': 11, 'text-anchor': 'middle', fill: INK };

function cageLayer(cage: Cage, shown: Shown): XmlElement {
  const outline = createElement('path', { fill: 'none', stroke: INK, d: formatPathData(cagePaths(cage), 1) });
  const points = networkOf(cage).vertices.flatMap((point, i) => {
    const chosen = shown !== 'all' && shown.includes(i);
    const [x, y] = [point.x, point.y].map(Math.round);
    return [
      createElement('circle', { cx: x, cy: y, r: 10, fill: chosen ? INK : 'white', stroke: INK }),
      createElement('text', { x, y: y + 4, ...(chosen && { fill: 'white' }) }, [String(i)]),
    ];
  });
  return createElement('g', { id: 'cage', ...LETTERING }, [outline, ...points]);
}

function caption(shown: Shown): string {
  if (shown === 'all') return 'where each point is the strongest';
  return `how far the art follows ${shown.length > 1 ? 'points' : 'point'} ${shown.join(', ')}, in percent`;
}

function legend({ reach }: WeightMap, title: string, top: number, opacity: number): XmlElement {
  const bands = (reach ? weightKey(reach.negative > 0) : []).flatMap(({ color, label }, i) => [
    createElement('rect', { x: i * SWATCH_WIDTH, y: 18, width: SWATCH_WIDTH, height: 12, fill: color, opacity }),
    createElement('text', { x: (i + 0.5) * SWATCH_WIDTH, y: 44 }, [label]),
  ]);
  const heading = createElement('text', { y: 8, 'font-size': 13, 'text-anchor': 'start' }, [title]);
  return createElement('g', { id: 'legend', transform: `translate(${MARGIN} ${top + 4})`, ...LETTERING }, [
    heading,
    ...bands,
  ]);
}
