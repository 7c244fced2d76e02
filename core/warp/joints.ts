/**
 * What lies beyond one end of a curve: how far the refitted curve may turn there, in radians, or else `SMOOTH_JOIN`.
 * There another curve carries straight on, and both must get the very same tangent.
 */
export type Joint = number;

export const SMOOTH_JOIN: Joint = -1;
export const LOOSE_END: Joint = 0;

/** A corner may open or close by this share of its turn, on each side, where that saves splitting a curve. */
const CORNER_SLACK = 1 / 6;
const MOST_SLACK = 0.25;
/** A turn of fewer radians than this is a smooth join whose numbers were rounded. */
const SMOOTH_TURN = 0.02;

export const slackAt = (joint: Joint): number => (joint > 0 ? joint : 0);

/** How freely a curve may turn where the pen turns by this much: not at all at a smooth join, a little at a corner. */
export const jointOfTurn = (turn: number): Joint =>
  turn < SMOOTH_TURN ? SMOOTH_JOIN : Math.min(CORNER_SLACK * turn, MOST_SLACK);
