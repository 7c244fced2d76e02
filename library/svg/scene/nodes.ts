import type { Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { Path } from '../../../core/geometry/path.ts';
import type { Style } from '../css/style.ts';
import type { XmlElement, XmlNode } from '../xml/element.ts';

// A scene is what a document draws, with every indirection spelled out: a <use>, a symbol, a nested <svg>, a marker
// and outlined text are all groups of shapes. Lengths are numbers in each node's own user space.

export type SceneNode = GroupNode | ShapeNode | ImageNode | RigidNode;

export interface Styled {
  readonly source: XmlElement;
  readonly style: Style;
  /** What percentages refer to. */
  readonly viewport: Box;
}

export interface Placement extends Styled {
  /** From the node's user space to its parent's. */
  readonly transform: Affine;
  readonly shown: boolean;
  readonly clip?: Clip;
  readonly mask?: Mask;
  readonly filter?: Filter;
}

interface Extent {
  /** The bounds of the geometry, which is what `objectBoundingBox` means. */
  readonly box: Box | null;
  /** The bounds with strokes and markers. */
  readonly ink: Box | null;
  /** Counted with every repetition, since one subtree can stand in many places. */
  readonly layers: number;
  readonly segments: number;
}

export interface GroupContent extends Extent {
  readonly kind: 'group';
  readonly children: readonly (SceneNode | Undrawn)[];
  /** What outlined text says. */
  readonly words?: string;
}

export interface ShapeContent extends Extent {
  readonly kind: 'shape';
  readonly data: string;
  readonly paths: readonly Path[];
  readonly markers: readonly GroupNode[];
  /** The box that paints are laid out in, where it is not the shape's own: a run of text uses the whole text's. */
  readonly paintBox?: Box | null;
}

export interface ImageContent extends Extent {
  readonly kind: 'image';
  readonly box: Box;
  readonly image: EmbeddedImage;
  /** From pixels to user space. The image is cropped to `box`. */
  readonly fromPixels: Affine;
}

/** Content that can be moved as a whole, but not bent. */
export interface RigidContent extends Extent {
  readonly kind: 'rigid';
  readonly box: Box;
  /** Completes a sentence that starts with the element's name. */
  readonly reason: string;
}

export type Content = GroupContent | ShapeContent | ImageContent | RigidContent;
export type GroupNode = Placement & GroupContent;
export type ShapeNode = Placement & ShapeContent;
export type ImageNode = Placement & ImageContent;
export type RigidNode = Placement & RigidContent;

/** Definitions, titles, metadata, comments and white space. */
export interface Undrawn {
  readonly kind: 'undrawn';
  readonly node: XmlNode;
}

export interface EmbeddedImage {
  readonly bytes: Uint8Array;
  readonly type: 'png' | 'jpeg' | 'gif';
  /** In stored pixels, before any turn that the file asks for. */
  readonly width: number;
  readonly height: number;
  /** A JPEG made for print, in four inks. */
  readonly cmyk: boolean;
}

/** The content's transform leads to the user space of the node that it clips. */
export interface Clip {
  readonly content: GroupNode;
}

export interface Mask extends Clip {
  /** Nothing shows outside it. */
  readonly region: Box;
}

export interface Filter {
  readonly source: XmlElement;
  readonly region: Box;
  readonly steps: readonly FilterStep[];
  /** From the units of its primitives to user space. */
  readonly toUser: Affine;
  /** The box that it fills even where there is no art, as a flood or noise does. */
  readonly flooded: Box | null;
}

/** A filter primitive, with the subregion that it acts in. */
export interface FilterStep {
  readonly source: XmlElement;
  readonly region: Box;
  readonly floods: boolean;
}

export const isDrawn = (child: SceneNode | Undrawn): child is SceneNode => child.kind !== 'undrawn';
export const drawnChildren = (group: GroupContent): SceneNode[] => group.children.filter(isDrawn);
