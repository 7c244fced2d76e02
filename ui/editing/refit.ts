import { outerOutlines } from '../../core/cage/network/regions.ts';
import { cageBounds, cagePaths, transformCage, type Cage } from '../../core/cage/cage.ts';
import { compose, invert } from '../../core/geometry/affine.ts';
import { longerSide, unitToBox, type Box } from '../../core/geometry/box.ts';
import { flattenPath } from '../../core/geometry/path.ts';
import { signedArea } from '../../core/geometry/polygon.ts';
import type { WarpState } from '../../core/state/warp-state.ts';

/** Sides that lie within this share of a box's width or height of each other count as one. */
const SLACK = 0.01;

/** Whether the cage is an upright box, as those of the presets and of a filled shape are. */
export function isEnvelope(cage: Cage): boolean {
  const bounds = cageBounds(cage);
  if (cage.length !== 1) return false;
  const area = Math.abs(signedArea(flattenPath(cagePaths(outerOutlines(cage))[0], SLACK * longerSide(bounds))));
  return area > (1 - SLACK) * bounds.width * bounds.height;
}

export function reachesBeyond(inner: Box, outer: Box): boolean {
  const [width, height, x, y] = [
    inner.width / outer.width,
    inner.height / outer.height,
    (inner.x - outer.x) / outer.width,
    (inner.y - outer.y) / outer.height,
  ];
  return Math.min(x, y) < -SLACK || Math.max(x + width, y + height) > 1 + SLACK;
}

export const sameBox = (a: Box, b: Box): boolean => !reachesBeyond(a, b) && !reachesBeyond(b, a);

/** The warp with its cage stretched over art that has changed size. The pose stays, and the art is poured into it. */
export function refitted(state: WarpState, art: Box): WarpState {
  const stretch = compose(unitToBox(art), invert(unitToBox(cageBounds(state.cage))));
  return { ...state, cage: transformCage(stretch, state.cage) };
}
