import type { Artwork } from '../artwork/artwork.ts';
import type { Copies } from '../artwork/copies.ts';
import type { Cage } from '../cage/cage.ts';
import type { Box } from '../geometry/box.ts';
import type { Checkpoint } from '../progress.ts';
import type { LayerModes } from '../settings.ts';

/** What a rig is told of the art. */
export interface RigInput {
  /** The art's bounds, with some width and some height. */
  readonly box: Box;
  /** Absent where there is only a box. Reading it may be slow, so a rig asks only if it must. */
  readonly artwork?: () => Artwork | Promise<Artwork>;
  readonly layers?: LayerModes;
  /** A cage to work in, for a rig that would otherwise fit one to the art. */
  readonly cage?: Cage;
  readonly checkpoint?: Checkpoint;
}

/** What a rig gives, and all that the engine needs. */
export interface Derived {
  readonly cage: Cage;
  readonly pose: Cage;
  /** The art is laid out this many times inside the cage before it is bent. */
  readonly copies?: Copies;
}
