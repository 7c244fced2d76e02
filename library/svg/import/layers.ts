import type { GroupLayer, Layer, Stroke, VectorLayer } from '../../../core/artwork/artwork.ts';
import type { WindingRule } from '../../../core/artwork/network.ts';
import type { Paint } from '../../../core/artwork/paint.ts';
import { networkFromPaths } from '../../../core/artwork/paths.ts';
import { compose, determinant, invert, isInvertible, scaling } from '../../../core/geometry/affine.ts';
import { stretches, toRows, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners, unitToBox, type Box } from '../../../core/geometry/box.ts';
import { corner, joinEnds, pathsBounds, transformPath, type Path } from '../../../core/geometry/path.ts';
import { distance } from '../../../core/geometry/point.ts';
import { checkLimit } from '../../../core/limits.ts';
import { parseFraction } from '../css/values.ts';
import { transformBox } from '../scene/boxes.ts';
import { layerName } from '../scene/document.ts';
import { readFlood, type Flood } from '../scene/floods.ts';
import { rectangleClip, regionCrops } from '../scene/groups.ts';
import { drawnChildren, type ImageNode, type SceneNode, type ShapeNode } from '../scene/nodes.ts';
import { paintOf, paintsBefore, patternTiles, type ScenePaint } from '../scene/paints.ts';
import { isFlat } from '../scene/path-data.ts';
import type { Scene } from '../scene/reading.ts';
import { strokeOf } from '../scene/stroke.ts';
import type { XmlElement } from '../xml/element.ts';
import { layerEffects } from './effects.ts';
import { layerPaints } from './paints.ts';

const DEFAULT_NAMES = new Map(
  Object.entries({
    rect: 'Rectangle',
    circle: 'Ellipse',
    ellipse: 'Ellipse',
    line: 'Line',
    image: 'Image',
    text: 'Text',
  }),
);
const OPAQUE: Paint[] = [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }];

type Base = Omit<GroupLayer, 'kind' | 'children'>;

/** Turns a scene into layers. Transforms are baked in, so each layer stands upright in the art's space. */
export class LayerMaker {
  readonly images = new Map<string, Uint8Array>();
  private readonly hashes = new Map<XmlElement, string>();
  private layerCount = 0;
  private segmentCount = 0;

  constructor(private readonly scene: Scene) {}

  /** Null for a node that draws nothing. Inside a clip path, only geometry counts. */
  layer(node: SceneNode, parentToArt: Affine, clipping = false): Layer | null {
    const toArt = compose(parentToArt, node.transform);
    const content = isInvertible(toArt) && this.content(node, toArt, clipping);
    if (!content) return null;

    // A filter acts first, so what it draws is clipped and masked too.
    let layer: Layer = { ...content, effects: clipping ? [] : layerEffects(this.scene.document, node, toArt) };
    const { clip, mask, source, style } = node;
    const cropped = mask && regionCrops(mask, node);
    const covers = [
      [mask, mask?.content.style.keyword('mask-type') === 'alpha' ? 'ALPHA' : 'LUMINANCE'],
      [cropped ? rectangleClip(mask.region) : undefined, 'VECTOR'],
      [clip, 'VECTOR'],
    ] as const;
    for (const [cover, kind] of covers) {
      if (!cover) continue;
      const made = this.layer(cover.content, toArt, kind === 'VECTOR');
      const lone = made?.kind === 'group' && made.children.length === 1 ? made.children[0] : made;
      // An empty clip or mask hides everything.
      if (!lone) layer = { ...layer, visible: false };
      else layer = this.masked(layer, { ...lone, name: kind === 'VECTOR' ? 'Clip' : 'Mask', mask: kind });
    }
    const blendMode = style.keyword('mix-blend-mode').replace('-', '_').toUpperCase();
    return {
      ...layer,
      id: source.attributes.get('id'),
      name: layerName(source) ?? DEFAULT_NAMES.get(source.name) ?? content.name,
      visible: node.shown && layer.visible,
      locked: source.attributes.get('sodipodi:insensitive') === 'true',
      opacity: clipping ? 1 : parseFraction(style.get('opacity')),
      blendMode:
        blendMode === '' || blendMode === 'NORMAL' ? 'PASS_THROUGH' : blendMode.replace('PLUS_LIGHTER', 'LINEAR_DODGE'),
    };
  }

  private content(node: SceneNode, toArt: Affine, clipping: boolean): Layer | null {
    const flood = readFlood(this.scene.document, node);
    if (flood) return this.flood(flood, toArt);
    switch (node.kind) {
      case 'group':
        return this.group(drawnChildren(node).map((child) => this.layer(child, toArt, clipping)));
      case 'shape':
        return node.box && (clipping ? this.clipShape(node, toArt) : this.shape(node, toArt));
      case 'image':
        return this.image(node, toArt);
      case 'rigid': {
        this.scene.document.warn(node.source, `${node.reason}. It is a placeholder here.`);
        const { x, y, width, height } = transformBox(toArt, node.box);
        return {
          ...this.base('Object'),
          kind: 'rigid',
          transform: translation(x, y),
          width,
          height,
          reason: `It ${node.reason}.`,
        };
      }
    }
  }

  private base(name: string): Base {
    checkLimit('layers', ++this.layerCount);
    return {
      key: `svg-${this.layerCount}`,
      name,
      visible: true,
      locked: false,
      opacity: 1,
      blendMode: 'PASS_THROUGH',
      effects: [],
    };
  }

  private group(layers: readonly (Layer | null)[]): GroupLayer | null {
    const children = layers.filter((layer) => layer !== null);
    return children.length > 0 ? { ...this.base('Group'), kind: 'group', children } : null;
  }

  private masked(layer: Layer, mask: Layer): GroupLayer {
    const plain = layer.kind === 'group' && layer.visible && layer.effects.length === 0 && !layer.children[0].mask;
    return { ...this.base('Mask group'), kind: 'group', children: [mask, ...(plain ? layer.children : [layer])] };
  }

  /** `paint` is given the layer's box in the art's space. */
  private vector(
    paths: readonly Path[],
    toArt: Affine,
    rule: WindingRule | null,
    paint: (box: Box) => Pick<VectorLayer, 'fills' | 'stroke'>,
  ): VectorLayer {
    const placed = paths.map((path) => transformPath(toArt, path));
    const box = pathsBounds(placed) ?? { x: 0, y: 0, width: 0, height: 0 };
    const network = networkFromPaths(
      placed.map((path) => transformPath(translation(-box.x, -box.y), path)),
      rule,
    );
    checkLimit('segments', (this.segmentCount += network.segments.length));
    const { width, height } = box;
    return {
      ...this.base('Vector'),
      kind: 'vector',
      network,
      transform: translation(box.x, box.y),
      width,
      height,
      ...paint(box),
    };
  }

  private clipShape(node: ShapeNode, toArt: Affine): Layer {
    return this.vector(node.paths.map(close), toArt, windingRule(node, 'clip-rule'), () => ({ fills: OPAQUE }));
  }

  private shape(node: ShapeNode, toArt: Affine): Layer | null {
    const { document } = this.scene;
    const stroke = this.scaledStroke(node, toArt);
    const fill = paintOf(document, node, 'fill');
    const strokePaint = paintOf(document, node, 'stroke');
    const filled = node.style.keyword('fill') !== 'none' && !(stroke && node.paths.every(isFlat));
    const draw = (withFill: boolean, withStroke: boolean, opaque = false): VectorLayer => {
      const paints = (property: 'fill' | 'stroke', paint: ScenePaint, box: Box): Paint[] =>
        opaque ? OPAQUE : layerPaints(document, node, property, paint, toArt, box);
      // The edge that closes a fill has to exist in order to bend.
      const paths = withFill && !withStroke ? node.paths.map(close) : node.paths;
      return this.vector(paths, toArt, withFill ? windingRule(node, 'fill-rule') : null, (box) => ({
        fills: withFill ? paints('fill', fill, box) : [],
        ...(stroke && withStroke && { stroke: { ...stroke, paints: paints('stroke', strokePaint, box) } }),
      }));
    };
    const part = (property: 'fill' | 'stroke', paint: ScenePaint): Layer | null => {
      const shape = (opaque: boolean): VectorLayer => draw(property === 'fill', property === 'stroke', opaque);
      if (paint.kind !== 'pattern') return shape(false);
      const tiles = patternTiles(this.scene, paint, node);
      if (!tiles) document.warn(node.source, 'has a pattern of too many tiles to turn into layers. It is left out.');
      const layer = tiles && this.scene.entering(paint.holder, () => this.layer(tiles, toArt));
      if (!layer) return shape(false);
      const group = this.masked(layer, { ...shape(true), name: 'Shape', mask: 'ALPHA' });
      return this.group([{ ...group, name: 'Pattern', opacity: parseFraction(node.style.get(`${property}-opacity`)) }]);
    };

    const fillFirst = paintsBefore(node.style, 'fill', 'stroke');
    const simple = fill.kind !== 'pattern' && strokePaint.kind !== 'pattern' && fillFirst;
    const parts = simple
      ? [draw(filled, Boolean(stroke))]
      : [filled ? part('fill', fill) : null, stroke && part('stroke', strokePaint)];
    if (!fillFirst) parts.reverse();
    const markers = node.markers.map((marker) => this.layer(marker, toArt));
    const layers = paintsBefore(node.style, 'markers', 'stroke') ? [...markers, ...parts] : [...parts, ...markers];
    const made = layers.filter((layer) => layer !== null);
    return made.length === 1 ? made[0] : this.group(made);
  }

  private scaledStroke(node: ShapeNode, toArt: Affine): Stroke | null {
    const stroke = strokeOf(node, node.paths);
    if (!stroke || node.style.keyword('vector-effect') === 'non-scaling-stroke') return stroke;
    const [most, least] = stretches(toArt);
    if (most > 1.25 * least)
      this.scene.document.warn(node.source, 'has an unevenly stretched stroke. A layer gives it one width.');
    const size = Math.sqrt(Math.abs(determinant(toArt)));
    const dashes = stroke.dashes.map((dash) => dash * size);
    return { ...stroke, width: stroke.width * size, dashes, dashOffset: (stroke.dashOffset ?? 0) * size };
  }

  private flood({ shading, toUser, box, opacity }: Flood, toArt: Affine): Layer {
    const toGradient = invert(compose(toArt, toUser));
    return this.vector([{ anchors: boxCorners(box).map(corner), closed: true }], toArt, 'NONZERO', (own) => {
      const gradientTransform = toRows(compose(toGradient, unitToBox(own)));
      const gradientStops = shading.stops.map((stop) => ({
        ...stop,
        position: Math.min(Math.max(stop.position, 0), 1),
      }));
      return { fills: [{ type: shading.type, opacity, gradientStops, gradientTransform }] };
    });
  }

  private image({ source, box, image, fromPixels }: ImageNode, toArt: Affine): Layer | null {
    const fromImage = compose(toArt, fromPixels, scaling(image.width, image.height));
    if (!isInvertible(fromImage)) return null;
    const imageHash = this.hashes.get(source) ?? `svg-image-${this.images.size}`;
    this.hashes.set(source, imageHash);
    this.images.set(imageHash, image.bytes);
    return this.vector([{ anchors: boxCorners(box).map(corner), closed: true }], toArt, 'NONZERO', (own) => ({
      fills: [
        {
          type: 'IMAGE',
          imageHash,
          scaleMode: 'CROP',
          imageTransform: toRows(compose(invert(fromImage), unitToBox(own))),
        },
      ],
    }));
  }
}

const close = (path: Path): Path =>
  path.closed ? path : { anchors: endsMeet(path) ? joinEnds(path.anchors) : path.anchors, closed: true };
const endsMeet = ({ anchors }: Path): boolean => distance(anchors[0], anchors[anchors.length - 1]) === 0;

const windingRule = ({ style }: ShapeNode, property: string): WindingRule =>
  style.keyword(property) === 'evenodd' ? 'EVENODD' : 'NONZERO';
