import type { Affine } from '../geometry/affine.ts';
import type { Network, StrokeCap, StrokeJoin } from './network.ts';
import type { Effect, Paint } from './paint.ts';

/** A layer tree as plain data. Every list of layers runs from back to front. */
export interface Artwork {
  readonly layers: readonly Layer[];
}

export type Layer = GroupLayer | VectorLayer | RigidLayer;

interface LayerBase {
  /** Unique in its artwork, and the same before and after a warp. A layer that the warp adds extends its owner's. */
  readonly key: string;
  /** What a choice of mode knows it by, whatever its name and place: an SVG id, or a tag kept on the Figma layer. */
  readonly id?: string;
  readonly name: string;
  readonly visible: boolean;
  readonly locked: boolean;
  readonly opacity: number;
  readonly blendMode: string;
  readonly effects: readonly Effect[];
  /** A mask is not drawn: it masks the siblings after it. Clipping frames and clip paths are read as masks too. */
  readonly mask?: 'ALPHA' | 'VECTOR' | 'LUMINANCE';
  /** Whatever else the reader wants handed to the writer, as plain data. The core never looks inside. */
  readonly carried?: unknown;
  /** For text or an instance: the layer as one piece, which is what is written for as long as it need not bend. */
  readonly live?: Pick<RigidLayer, 'transform' | 'width' | 'height' | 'effects' | 'carried'>;
}

/** Groups have no transform: each leaf is placed straight in the art's space. */
export interface GroupLayer extends LayerBase {
  readonly kind: 'group';
  readonly children: readonly Layer[];
}

interface PlacedLayer extends LayerBase {
  /** From the layer's own space to the art's. */
  readonly transform: Affine;
  /** The layer's box, from its own (0, 0). Gradients and images are laid out in it. */
  readonly width: number;
  readonly height: number;
}

export interface VectorLayer extends PlacedLayer {
  readonly kind: 'vector';
  /** Corner radii stand on its vertices. A warp bakes them into curves. */
  readonly network: Network;
  readonly fills: readonly Paint[];
  /** A style stays bound for as long as the warp leaves its paints as they were. */
  readonly fillStyleId?: string;
  readonly stroke?: Stroke;
}

/** Something that cannot bend. The warp moves, turns and scales it to where it fits best. */
export interface RigidLayer extends PlacedLayer {
  readonly kind: 'rigid';
  /** Why it cannot bend, as a sentence for the user. */
  readonly reason: string;
  /** For a `live` layer that is written whole: a digest of all that it shows. */
  readonly content?: string;
  /** Stands in for `carried` in the source's digest: it leaves out what the scale tool changes. */
  readonly likeness?: string;
}

export interface Stroke {
  readonly paints: readonly Paint[];
  readonly styleId?: string;
  readonly width: number;
  readonly align: 'CENTER' | 'INSIDE' | 'OUTSIDE';
  /** For the vertices that set none of their own. */
  readonly cap: StrokeCap;
  readonly join: StrokeJoin;
  /** As in SVG: the longest miter, in stroke widths. */
  readonly miterLimit: number;
  readonly dashes: readonly number[];
  readonly dashOffset?: number;
  /**
   * The stroke's shape in the layer's space, from a reader that knows it better than the fields above can tell
   * (arrowheads, brushes, varying width). Twice as wide, and unclipped, unless the stroke is centred.
   */
  readonly outline?: Network;
}

/** Something that the user should know about one layer. */
export interface Notice {
  readonly key: string;
  readonly name: string;
  readonly message: string;
  /** Set where the choice between bending gradients and keeping them editable decides the matter. */
  readonly topic?: 'gradient';
}

/** Every layer, parents before their children. */
export function allLayers(layers: readonly Layer[], found: Layer[] = []): Layer[] {
  for (const layer of layers) {
    found.push(layer);
    if (layer.kind === 'group') allLayers(layer.children, found);
  }
  return found;
}

export function countSegments(layers: readonly Layer[]): number {
  return allLayers(layers).reduce(
    (sum, layer) => sum + (layer.kind === 'vector' ? layer.network.segments.length : 0),
    0,
  );
}
