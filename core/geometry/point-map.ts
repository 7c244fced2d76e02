import type { Box } from './box.ts';
import type { Cubic } from './cubic.ts';

/** A map of the whole plane. It takes x,y pairs, many at a time, and returns their images. */
export interface PointMap {
  /** They come in a new array, or, if the map cares to use it, in `room`, which must be another array as long as `points`. */
  (points: Float64Array, room?: Float64Array): Float64Array;
  /** Under Stay. An outline that nowhere touches them is not to be mapped at all. */
  readonly confines?: Confines;
}

/** The area of a cage. */
export interface Confines {
  readonly bounds: Box;
  touches(curve: Cubic): boolean;
}
