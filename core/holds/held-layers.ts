import { allLayers, type Layer, type RigidLayer, type VectorLayer } from '../artwork/artwork.ts';
import { layerCorners, shownLayers } from '../artwork/bounds.ts';
import { movingLayers, ownMode } from '../artwork/modes.ts';
import { segmentCurve, transformNetwork } from '../artwork/network.ts';
import { digest } from '../digest.ts';
import { compose, IDENTITY, type Affine } from '../geometry/affine.ts';
import { boxAround } from '../geometry/box.ts';
import { lineCubic, type Cubic } from '../geometry/cubic.ts';
import type { Confines, PointMap } from '../geometry/point-map.ts';
import type { LayerMode, LayerModes } from '../settings.ts';
import { motionUnder } from './rigid-motion.ts';
import { underlies } from './stay.ts';

/** Layers, each with all that is in it, that move as one piece or not at all. */
export interface Body {
  readonly mode: LayerMode;
  /** The layer that was given the mode. */
  readonly root: Layer;
}

/** The largest layers that are held throughout, by key, each with the body that it belongs to. */
export function findBodies(layers: readonly Layer[], modes: LayerModes | undefined): Map<string, Body> {
  const found = new Map<string, Body>();
  function visit(layer: Layer, around: Body | null): void {
    const mode = ownMode(modes, layer);
    const body = mode && mode !== around?.mode ? { mode, root: layer } : around;
    const agrees = (inner: Layer): boolean => (ownMode(modes, inner) ?? body?.mode) === body?.mode;
    if (body && allLayers([layer]).every(agrees)) found.set(layer.key, body);
    else if (layer.kind === 'group') for (const child of layer.children) visit(child, body);
  }
  if (modes) for (const layer of layers) visit(layer, null);
  return found;
}

/** What a rigid body follows the warp by: the curves of it that show, or all of them if none does. */
export function bodyCurves({ root }: Body, modes: LayerModes | undefined): Cubic[] {
  const moving = movingLayers([{ ...root, visible: true, mask: undefined }], modes);
  const shown = shownLayers(moving).map(({ layer }) => layer);
  return (shown.length > 0 ? shown : allLayers(moving)).flatMap((layer) =>
    layer.kind === 'group' ? [] : curvesOf(layer),
  );
}

export function curvesOf(layer: VectorLayer | RigidLayer): Cubic[] {
  if (layer.kind === 'rigid') return layerCorners(layer).map((from, i, all) => lineCubic(from, all[(i + 1) % 4]));
  const network = transformNetwork(layer.transform, layer.network);
  return network.segments.map((segment) => segmentCurve(network, segment));
}

/**
 * Sets apart the layers that need no bending under any of the maps. `bending` has an empty group in the place of each,
 * and `held` has what stands for that group under each map, by key.
 */
export function holdLayers(
  layers: readonly Layer[],
  maps: readonly PointMap[],
  modes: LayerModes | undefined,
): { bending: Layer[]; held: Map<string, Layer[]> } {
  const bodies = findBodies(layers, modes);
  const motions = new Map<Body, Affine[]>();
  const held = new Map<string, Layer[]>();
  const atRest = maps.map(() => IDENTITY);

  function motionsOf(layer: Layer): Affine[] | null {
    const body = bodies.get(layer.key);
    if (!body) return maps.every(({ confines }) => confines && isOutside(layer, confines)) ? atRest : null;
    if (body.mode === 'still') return atRest;
    if (!motions.has(body)) {
      const curves = bodyCurves(body, modes);
      motions.set(
        body,
        maps.map((map) => motionUnder(map, curves)),
      );
    }
    return motions.get(body)!;
  }

  function setApart(layer: Layer): Layer {
    const { id: _id, live: _live, ...bent } = layer;
    const moves = motionsOf(layer);
    if (!moves) return bent.kind === 'group' ? { ...bent, children: bent.children.map(setApart) } : bent;
    held.set(
      layer.key,
      moves.map((motion) => moveWhole(layer, motion)),
    );
    return { ...bent, kind: 'group', children: [] };
  }
  return { bending: layers.map(setApart), held };
}

function isOutside(layer: Layer, confines: Confines): boolean {
  if (layer.kind === 'group') return layer.children.every((child) => isOutside(child, confines));
  const isPicture = layer.kind === 'vector' && layer.fills.some(({ type }) => type === 'IMAGE');
  if (isPicture && underlies(boxAround(layerCorners(layer))!, confines)) return false;
  return !curvesOf(layer).some((curve) => confines.touches(curve));
}

/** Only transforms change, so corner radii, strokes, paints and styles all stay as they were. */
function moveWhole(layer: Layer, motion: Affine): Layer {
  const { id: _id, live, ...plain } = layer;
  if (!live) {
    if (plain.kind === 'group') return { ...plain, children: plain.children.map((child) => moveWhole(child, motion)) };
    return { ...plain, transform: compose(motion, plain.transform) };
  }
  const { key, name, visible, locked, opacity, blendMode, mask } = layer;
  return {
    ...{ key, name, visible, locked, opacity, blendMode, ...(mask && { mask }) },
    ...live,
    kind: 'rigid',
    transform: compose(motion, live.transform),
    reason: '',
    content: contentDigest(layer),
  };
}

/** The ids are left out, since those of layers that nobody has chosen last only until the plugin closes. */
const contentDigest = (layer: Layer): string =>
  digest(allLayers([layer]).map(({ id: _id, ...inner }) => ({ ...inner, children: null })));
