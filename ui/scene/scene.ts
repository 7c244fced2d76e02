import type { Stroke } from '../../core/artwork/artwork.ts';
import type { StrokeCap, StrokeJoin } from '../../core/artwork/network.ts';
import type { Effect, GradientPaint, ImagePaint } from '../../core/artwork/paint.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import type { PaintMesh } from '../../core/warp/paint/mesh.ts';

/**
 * An artwork made ready for drawing many times a second. All its geometry is one list of points, and everything else
 * refers to them by number: to draw it in another pose, only that list changes. Plain data, built in the worker.
 */
export interface Scene {
  /** x,y pairs in the art's space, at rest. */
  readonly points: Float64Array;
  readonly verbs: Uint8Array;
  readonly nodes: readonly SceneNode[];
  readonly imageHashes: readonly string[];
  readonly bodies: readonly SceneBody[];
}

/** Points that move as one piece, by the motion that best fits the samples. A Still body has no samples. */
export interface SceneBody {
  readonly spans: readonly IndexRange[];
  readonly samples: IndexRange;
}

/** A curve uses up three points, a close none, and the others one. */
export const [MOVE, LINE, CURVE, CLOSE] = [0, 1, 2, 3];

/** Numbers from `first` up to, but not including, `end`. */
export interface IndexRange {
  readonly first: number;
  readonly end: number;
}

/** Some paths: a span of verbs, and the point at which they start. */
export interface Outline extends IndexRange {
  readonly firstPoint: number;
}

export type SceneNode = SceneGroup | SceneShape | ScenePlaceholder;
export type SceneLeaf = SceneShape | ScenePlaceholder;

/** Masks too. */
export const sceneLeaves = (nodes: readonly SceneNode[]): SceneLeaf[] =>
  nodes.flatMap((node) =>
    node.kind === 'group' ? sceneLeaves([...node.children, ...(node.mask ? [node.mask.node] : [])]) : [node],
  );

export interface NodeLook {
  readonly opacity: number;
  readonly blend: GlobalCompositeOperation;
  /** Visible ones only. */
  readonly effects: readonly Effect[];
  /** Whether it must be drawn by itself first, and then laid on what is behind it as a whole. */
  readonly isolated: boolean;
  /** The points of everything in it, and how far beyond their box it may leave ink. */
  readonly span: IndexRange;
  readonly margin: number;
}

export interface SceneGroup extends NodeLook {
  readonly kind: 'group';
  readonly children: readonly SceneNode[];
  /** Only where the mask has ink do the children show. A vector mask has been turned into its opaque silhouette. */
  readonly mask?: { readonly node: SceneNode; readonly byLuminance: boolean };
}

export interface SceneShape extends NodeLook {
  readonly kind: 'shape';
  readonly key: string;
  readonly areas: readonly Area[];
  readonly line: Line | null;
}

/** A layer that cannot bend. */
export interface ScenePlaceholder extends NodeLook {
  readonly kind: 'placeholder';
  readonly key: string;
  readonly name: string;
  readonly frame: Frame;
}

/** A layer's box, which follows the affine map that best fits some sample points. */
export interface Frame {
  readonly unitToArt: Affine;
  readonly samples: IndexRange;
}

export interface Area {
  readonly outline: Outline;
  readonly rule: CanvasFillRule;
  readonly inks: readonly Ink[];
}

/** A stroke. Its lengths are in the art's units, and its width is doubled unless it is centred. */
export interface Line extends Pick<Stroke, 'width' | 'align' | 'miterLimit'> {
  readonly outline: Outline;
  readonly inks: readonly Ink[];
  readonly cap: CanvasLineCap;
  readonly join: CanvasLineJoin;
  readonly dashes: number[];
  readonly dashOffset: number;
  /** The caps and joins that `cap` and `join` do not give. */
  readonly marks: readonly Mark[];
}

/** A cap or a join at the point `at`. `toward` holds the next point along each of its one or two legs. */
export interface Mark {
  readonly style: StrokeCap | StrokeJoin;
  readonly at: number;
  readonly toward: readonly number[];
}

export type Ink = { readonly opacity: number; readonly blend: GlobalCompositeOperation } & (
  | { readonly kind: 'solid'; readonly color: string }
  | { readonly kind: 'gradient'; readonly paint: GradientPaint; readonly frame: Frame; readonly cover: GradientCover }
  | { readonly kind: 'image'; readonly paint: ImagePaint; readonly grid: ImageGrid }
);

export type GradientInk = Extract<Ink, { kind: 'gradient' }>;

/** Points over what a gradient inks: samples that tell whether it must be bent, and the mesh that then bends it. */
export interface GradientCover extends Omit<PaintMesh, 'nodes'> {
  readonly samples: IndexRange;
  readonly weights: readonly number[];
  readonly nodes: IndexRange;
}

/** Points spread evenly over a box in the layer's own space, row by row, that carry its image. */
export interface ImageGrid {
  readonly firstPoint: number;
  readonly cells: number;
  readonly unitToLayer: Affine;
  readonly layerSize: { readonly width: number; readonly height: number };
}
