/** What lies beyond one end of a curve. */
export interface Joint {
  /** How far the refitted curve may turn there, in radians. */
  readonly slack: number;
  /** Another curve carries straight on, and both must get the very same tangent. */
  readonly smooth: boolean;
}

/** A corner may open or close by this share of its turn, on each side, where that saves splitting a curve. */
const CORNER_SLACK = 1 / 6;
const MOST_SLACK = 0.25;
/** A turn of fewer radians than this is a smooth join whose numbers were rounded. */
const SMOOTH_TURN = 0.02;

export const SMOOTH_JOIN: Joint = { slack: 0, smooth: true };
export const LOOSE_END: Joint = { slack: 0, smooth: false };

/** How freely a curve may turn where the pen turns by this much: not at all at a smooth join, a little at a corner. */
export const jointOfTurn = (turn: number): Joint =>
  turn < SMOOTH_TURN ? SMOOTH_JOIN : { slack: Math.min(CORNER_SLACK * turn, MOST_SLACK), smooth: false };
