import type { Layer, Stroke, VectorLayer } from '../artwork/artwork.ts';
import { bakeCorners } from '../artwork/corners.ts';
import { fitAffineOver } from '../artwork/fit-affine.ts';
import { networkBounds, type Network } from '../artwork/network.ts';
import { fillAreas, networkFromPaths, strokePaths } from '../artwork/paths.ts';
import type { Paint } from '../artwork/paint.ts';
import { stretches } from '../geometry/affine.ts';
import { boxCorners, padBox } from '../geometry/box.ts';
import { corner, type Anchor } from '../geometry/path.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { outlineStroke } from './outline.ts';

const MASK_FILL: Paint = { type: 'SOLID', color: { r: 0, g: 0, b: 0 } };
const PLAIN = { visible: true, locked: false, opacity: 1, blendMode: 'PASS_THROUGH', effects: [] } as const;

const isShown = (paint: Paint): boolean => paint.visible !== false;

/**
 * The same picture with every stroke turned into a filled shape, which a warp then thickens and thins. The
 * tolerance holds after `maps`, which may enlarge the outline's errors.
 */
export function outlineStrokes(layers: readonly Layer[], tolerance: number, maps: readonly PointMap[] = []): Layer[] {
  return layers.map((layer) => {
    if (layer.kind === 'group') return { ...layer, children: outlineStrokes(layer.children, tolerance, maps) };
    if (layer.kind === 'rigid' || !layer.stroke?.width || !layer.stroke.paints.some(isShown)) return layer;
    const enlargements = maps.map((map) => stretches(fitAffineOver(layer.network, layer.transform, map).map)[0]);
    return outlineLayer(layer, layer.stroke, tolerance / powerOfTwoNear(Math.max(1, ...enlargements)));
  });
}

/** In steps, so that a slight change of pose gives the same outline. */
const powerOfTwoNear = (value: number): number => 2 ** Math.round(Math.log2(value)) || 1;

function outlineLayer(layer: VectorLayer, stroke: Stroke, tolerance: number): Layer {
  const { kind, transform, width, height, network, fills, fillStyleId, stroke: _stroke, ...common } = layer;
  const placed = { kind, transform, width, height };
  const areas = fillAreas(bakeCorners(network));
  // A path that encloses nothing has no inside, and Figma centres its stroke.
  const align = areas.length > 0 && strokePaths(network).some((path) => path.closed) ? stroke.align : 'CENTER';
  const inked = align === 'CENTER' ? stroke.width : 2 * stroke.width;
  const ink = {
    ...placed,
    network: stroke.outline ?? outlineStroke(network, { ...stroke, width: inked }, tolerance),
    fills: stroke.paints,
    ...(stroke.styleId && { fillStyleId: stroke.styleId }),
  };
  const isFilled = areas.some((area) => (area.fills ?? fills).some(isShown));
  if (!isFilled && align === 'CENTER') return { ...common, ...ink };

  const part = (name: string): typeof PLAIN & { key: string; name: string } => ({
    ...PLAIN,
    key: `${layer.key}/${name.toLowerCase()}`,
    name,
  });
  const children: Layer[] = [];
  if (isFilled) children.push({ ...part('Fill'), ...placed, network, fills, ...(fillStyleId && { fillStyleId }) });
  if (align !== 'CENTER') {
    // The stroke is twice as wide as it shows, and a mask hides the half on the wrong side.
    const paths = areas.flatMap((area) => area.paths).map((path) => ({ ...path, closed: true }));
    const side =
      align === 'INSIDE'
        ? networkFromPaths(paths, areas[0].windingRule)
        : networkFromPaths([{ anchors: surround(ink.network, stroke.width), closed: true }, ...paths], 'EVENODD');
    children.push({ ...part('Side'), ...placed, network: side, fills: [MASK_FILL], mask: 'VECTOR' });
  }
  children.push({ ...part('Stroke'), ...ink });
  return { ...common, kind: 'group', children };
}

function surround(network: Network, margin: number): Anchor[] {
  const box = networkBounds(network);
  return box ? boxCorners(padBox(box, margin)).map(corner) : [];
}
