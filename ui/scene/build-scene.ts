import { allLayers, type Artwork, type Layer, type RigidLayer } from '../../core/artwork/artwork.ts';
import { artworkBounds, layerCorners } from '../../core/artwork/bounds.ts';
import { segmentCurve } from '../../core/artwork/network.ts';
import { isGradient, type Effect } from '../../core/artwork/paint.ts';
import { networkFromPaths } from '../../core/artwork/paths.ts';
import { networkFault } from '../../core/artwork/validate.ts';
import { compose, IDENTITY, stretches } from '../../core/geometry/affine.ts';
import { longerSide } from '../../core/geometry/box.ts';
import { controlLength } from '../../core/geometry/cubic.ts';
import { corner } from '../../core/geometry/path.ts';
import { length, ZERO } from '../../core/geometry/point.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { LayerModes, StrokeMode } from '../../core/settings.ts';
import { outlineStrokes } from '../../core/warp/strokes.ts';
import { canvasBlend } from './canvas-styles.ts';
import { SceneBodies } from './scene-bodies.ts';
import { SceneGeometry } from './scene-geometry.ts';
import { buildShape } from './scene-shape.ts';
import type { Frame, Ink, NodeLook, Scene, SceneNode } from './scene.ts';

/** A piece's length as a share of the art's size: light art gets the finest, and heavy art what its budget allows. */
const PIECE = { finest: 1 / 128, coarsest: 1 / 16 };
const SPARE_PIECES = 2000;
/** The same for the cells that bend gradients. */
const GRADIENT_MESH = { finest: 1 / 96, mostPoints: 6000 };
/** For outlined strokes, as a share of the art's size. */
const OUTLINE_TOLERANCE = 1 / 4000;
const LAYERS_PER_CHECKPOINT = 50;

/** A node, less what every layer has. */
type Content<Node = SceneNode> = Node extends SceneNode ? Omit<Node, Exclude<keyof NodeLook, 'margin'>> : never;
type Look = Pick<Layer, 'opacity' | 'blendMode' | 'effects'>;

const PLAIN: Look = { opacity: 1, blendMode: 'PASS_THROUGH', effects: [] };

export async function buildScene(
  artwork: Artwork,
  strokes: StrokeMode,
  modes?: LayerModes,
  checkpoint?: Checkpoint,
): Promise<Scene> {
  const bounds = artworkBounds(artwork);
  const size = (bounds && longerSide(bounds)) || 1;
  const bodies = new SceneBodies(artwork.layers, modes);
  const outlined = (leaves: Layer[]): Layer[] => outlineStrokes(leaves, OUTLINE_TOLERANCE * size);
  const source = strokes === 'outline' ? bodies.changeBending(artwork.layers, outlined) : artwork.layers;
  const all = allLayers(source);
  const geometry = new SceneGeometry(pieceLength(all, size));
  const spacing = gradientSpacing(all, size);
  const imageHashes = new Set<string>();
  let done = 0;

  async function buildNode(layer: Layer, silhouette: boolean): Promise<SceneNode> {
    if (++done % LAYERS_PER_CHECKPOINT === 0) await checkpoint?.(done / all.length);
    const first = geometry.pointCount;
    let content: Content;
    if (layer.kind === 'group') content = groupOf(await buildNodes(layer.children, silhouette));
    else if (layer.kind === 'rigid')
      content = {
        kind: 'placeholder',
        key: layer.key,
        name: layer.name,
        frame: boxFrame(layer, geometry),
        margin: size / 100,
      };
    else content = { kind: 'shape', key: layer.key, ...buildShape(layer, geometry, silhouette, spacing) };
    for (const ink of inksOf(content))
      if (ink.kind === 'image' && ink.paint.imageHash) imageHashes.add(ink.paint.imageHash);
    bodies.note(layer, { first, end: geometry.pointCount });
    return withLook(content, silhouette ? PLAIN : layer, first, geometry.pointCount);
  }

  /** A mask takes the siblings after it, up to the next mask, into a group of its own. */
  async function buildNodes(layers: readonly Layer[], silhouette: boolean): Promise<SceneNode[]> {
    const runs: { mask?: Layer; layers: Layer[] }[] = [{ layers: [] }];
    for (const layer of layers) {
      if (!layer.visible || (layer.kind === 'vector' && networkFault(layer.network))) continue;
      if (layer.mask) runs.push({ mask: layer, layers: [] });
      else runs[runs.length - 1].layers.push(layer);
    }
    let nodes: SceneNode[] = [];
    for (const { mask, layers: members } of runs) {
      const first = geometry.pointCount;
      const children: SceneNode[] = [];
      for (const layer of members) children.push(await buildNode(layer, silhouette));
      if (!mask) nodes = children;
      else {
        const node = await buildNode(mask, mask.mask === 'VECTOR');
        const masked = { ...groupOf(children), mask: { node, byLuminance: mask.mask === 'LUMINANCE' } };
        nodes.push(withLook(masked, PLAIN, first, geometry.pointCount));
      }
    }
    return nodes;
  }

  const nodes = await buildNodes(source, false);
  return {
    nodes,
    bodies: bodies.finish(geometry),
    points: Float64Array.from(geometry.coordinates),
    verbs: Uint8Array.from(geometry.verbs),
    imageHashes: [...imageHashes],
  };
}

function pieceLength(layers: readonly Layer[], size: number): number {
  let [total, count] = [0, 0];
  for (const layer of layers) {
    if (layer.kind !== 'vector') continue;
    const [scale] = stretches(layer.transform);
    for (const segment of layer.network.segments) total += scale * controlLength(segmentCurve(layer.network, segment));
    count += layer.network.segments.length;
  }
  return Math.min(PIECE.coarsest * size, Math.max(PIECE.finest * size, total / (SPARE_PIECES + count / 4)));
}

function gradientSpacing(layers: readonly Layer[], size: number): number {
  let area = 0;
  for (const layer of layers) {
    if (layer.kind !== 'vector') continue;
    const paints = [layer.fills, layer.stroke?.paints, layer.network.regions?.[0]?.fills];
    if (paints.some((list) => list?.some(isGradient))) area += layer.width * layer.height;
  }
  return Math.max(GRADIENT_MESH.finest * size, Math.sqrt(area / GRADIENT_MESH.mostPoints));
}

function boxFrame(layer: RigidLayer, geometry: SceneGeometry): Frame {
  const box = networkFromPaths([{ anchors: layerCorners(layer).map(corner), closed: true }], null);
  const { unitToArt, samples } = geometry.addFrame(box, IDENTITY, layer);
  return { unitToArt: compose(layer.transform, unitToArt), samples };
}

function groupOf(children: SceneNode[]): Extract<Content, { kind: 'group' }> {
  return { kind: 'group', children, margin: children.reduce((most, { margin }) => Math.max(most, margin), 0) };
}

function withLook(content: Content, { opacity, blendMode, effects: all }: Look, first: number, end: number): SceneNode {
  const effects = all.filter(({ visible }) => visible !== false);
  const blend = canvasBlend(blendMode);
  const isolated =
    effects.length > 0 ||
    blend !== 'source-over' ||
    (opacity < 1 && !isOneCoat(content)) ||
    (blendMode !== 'PASS_THROUGH' && blendsInside(content));
  const margin = effects.reduce((sum, effect) => sum + effectReach(effect), content.margin);
  return { ...content, opacity, blend, effects, isolated, span: { first, end }, margin };
}

const effectReach = ({ radius = 0, offset = ZERO }: Effect): number => 1.5 * radius + length(offset);

function inksOf(content: Content): Ink[] {
  return content.kind === 'shape' ? [...content.areas.flatMap(({ inks }) => inks), ...(content.line?.inks ?? [])] : [];
}

/** Where nothing overlaps, opacity can go straight into the ink, which spares a sheet. */
function isOneCoat(content: Content): boolean {
  if (content.kind !== 'group') return inksOf(content).length <= 1;
  return content.children.length <= 1 && content.children.every((child) => child.isolated || isOneCoat(child));
}

function blendsInside(content: Content): boolean {
  if (content.kind !== 'group') return inksOf(content).some(({ blend }) => blend !== 'source-over');
  return content.children.some((child) => child.blend !== 'source-over' || (!child.isolated && blendsInside(child)));
}
