import type { Color } from '../artwork/paint.ts';
import type { Affine } from '../geometry/affine.ts';

/** A layer near the warp, as a picture, or a frame around it, as its colour. Both maps lead from a unit square to the page. */
export interface Neighbour {
  readonly place: Affine;
  /** The nearest frame that cuts it off. */
  readonly clip: Affine | null;
  readonly look: { readonly png: Uint8Array } | { readonly color: Color; readonly opacity: number };
}
