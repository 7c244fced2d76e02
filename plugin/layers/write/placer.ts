import { compose, fromRows, product, type Affine } from '../../../core/geometry/affine.ts';
import { pageTransform } from '../placement.ts';

/** Where the art is being written to. */
export interface Destination {
  /** A frame that the result lies in, or else one that lies beside it. */
  readonly anchor: FrameNode | ComponentNode;
  readonly holdsResult?: boolean;
  /** From the art's space to the anchor's own. */
  toAnchor(): Affine;
}

/**
 * Tells where the art lies, for one read a layer. Auto layout moves a warp as its result grows, so the anchor's place is
 * read each time. Only a person changes its size, and so that is read again only after a pause.
 */
export class Placer {
  private toAnchor: Affine | null = null;
  private last: Affine | null = null;

  constructor(private readonly destination: Destination) {}

  /** To be called after each pause. */
  forget(): void {
    this.toAnchor = this.last = null;
  }

  /** From the art's space to that of the result layers' relative transforms. */
  toContainer(): Affine {
    const { anchor, holdsResult } = this.destination;
    return (this.last = holdsResult ? this.inAnchor() : product(fromRows(anchor.relativeTransform), this.inAnchor()));
  }

  /** As last found, which may be off by what auto layout has moved the warp since. */
  recentToContainer(): Affine {
    return this.last ?? this.toContainer();
  }

  readonly toPage = (): Affine => compose(pageTransform(this.destination.anchor), this.inAnchor());

  private inAnchor(): Affine {
    return (this.toAnchor ??= this.destination.toAnchor());
  }
}
