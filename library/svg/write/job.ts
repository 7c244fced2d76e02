import type { Copies } from '../../../core/artwork/copies.ts';
import type { Raster } from '../../../core/artwork/paint.ts';
import type { Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { LayerMode, LayerModes, StrokeMode } from '../../../core/settings.ts';
import type { PaintSettings } from '../../../core/warp/paint/follow.ts';
import type { Style } from '../css/style.ts';
import type { Clip, EmbeddedImage, SceneNode } from '../scene/nodes.ts';
import type { Scene } from '../scene/reading.ts';
import type { XmlElement } from '../xml/element.ts';
import type { Definitions } from './definitions.ts';

export interface ImageCodec {
  /** Null for an image that is damaged or empty. */
  decode(image: EmbeddedImage): Raster | null;
}

export interface WarpSettings extends PaintSettings {
  readonly copies?: Copies;
  readonly strokes: StrokeMode;
  readonly layers?: LayerModes;
  /** Absent where the file has no image. */
  readonly codec?: ImageCodec;
}

/** What the writers of shapes, paints and covers share while one scene is written. */
export interface Job extends WarpSettings {
  readonly scene: Scene;
  readonly definitions: Definitions;
  /** Inside what is Rigid or Still: its mode, and the job that bends the rest. */
  readonly held?: { readonly mode: LayerMode; readonly bending: Job };
  write(node: SceneNode, place: Place): Written;
}

/**
 * Where a node is written. Transforms stay in the output, so that stroke widths, dashes and blurs keep their meaning,
 * and bent geometry goes the long way round:
 *
 *   source user space --toArt--> art --map--> warped art <--frame-- output user space
 */
export interface Place {
  readonly toArt: Affine;
  readonly frame: Affine;
  /** The style that the output inherits here. */
  readonly around?: Style;
  /** The part of the art's space that could be seen from here before the warp. */
  readonly window: Box | null;
  /** The innermost clip over the node, and the user space that it lies in. */
  readonly clippedBy?: { readonly clip: Clip; readonly toArt: Affine; readonly frame: Affine };
  /** Drawn where it stands in the file, not through a reference. */
  readonly inPlace?: boolean;
  /** Inside a clip path, where only geometry counts. */
  readonly clipping?: boolean;
}

export interface Written {
  readonly element: XmlElement;
  /** The bounds of what it paints, and of the part of that which could be seen before, in the warped art's space. */
  readonly ink: Box | null;
  readonly seen: Box | null;
}
