import type { RigidLayer, VectorLayer } from '../artwork/artwork.ts';
import { networkBounds, transformNetwork, type Network } from '../artwork/network.ts';
import { compose, IDENTITY, invert, isInvertible, scaling, translation, type Affine } from '../geometry/affine.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { fitAffineOver, similarityScale } from '../artwork/fit-affine.ts';
import { warpNetworkAlike } from './network.ts';
import { followWhole } from './paint/follow.ts';
import type { LayerMove } from './paint/layer-paints.ts';

/** The geometry of a vector layer under each map, placed as Figma would place it: in a tight box from (0, 0). */
export function moveVector(before: VectorLayer, maps: readonly PointMap[], tolerance: number): LayerMove[] {
  const networks = warpNetworkAlike(before.network, before.transform, maps, tolerance);
  return maps.map((map, i) => {
    const fit = fitAffineOver(before.network, before.transform, map);
    // A layer that only turns takes its axes along, which leaves its paints, and so their styles, as they were.
    const turnsOnly = similarityScale(fit, tolerance / 100) !== null;
    const axes = unitAxes(turnsOnly ? compose(fit.map, before.transform) : before.transform);
    return { before, after: { ...withoutStrokeOutline(before), ...place(networks[i], axes) }, map, fit, tolerance };
  });
}

/** A stroke that is kept is drawn anew along the bent line, so the shape that it had is of no more use. */
function withoutStrokeOutline(layer: VectorLayer): VectorLayer {
  if (!layer.stroke?.outline) return layer;
  const { outline: _outline, ...stroke } = layer.stroke;
  return { ...layer, stroke };
}

function unitAxes([a, b, c, d]: Affine): Affine {
  const axes = compose([a, b, c, d, 0, 0], scaling(1 / Math.hypot(a, b), 1 / Math.hypot(c, d)));
  // Rounding noise would show in Figma as a rotation of a millionth of a degree.
  const [p, q, r, s] = axes.map((entry) =>
    Math.abs(entry - Math.round(entry)) < 1e-9 ? Math.round(entry) + 0 : entry,
  );
  return isInvertible(axes) ? [p, q, r, s, 0, 0] : IDENTITY;
}

function place(inArt: Network, axes: Affine): Pick<VectorLayer, 'network' | 'transform' | 'width' | 'height'> {
  const upright = transformNetwork(invert(axes), inArt);
  const { x, y, width, height } = networkBounds(upright) ?? { x: 0, y: 0, width: 0, height: 0 };
  const vertices = upright.vertices.map((vertex) => ({ ...vertex, x: vertex.x - x, y: vertex.y - y }));
  return { network: { ...upright, vertices }, transform: compose(axes, translation(x, y)), width, height };
}

/** A layer that cannot bend takes the affine move that fits best over its box. */
export function moveRigid(layer: RigidLayer, map: PointMap): RigidLayer {
  const box = { x: 0, y: 0, width: layer.width, height: layer.height };
  const moved = compose(followWhole(box, layer.transform, map), layer.transform);
  const [a, b, c, d, x, y] = moved;
  return {
    ...layer,
    transform: compose(translation(x, y), unitAxes(moved)),
    width: layer.width * Math.hypot(a, b),
    height: layer.height * Math.hypot(c, d),
  };
}
