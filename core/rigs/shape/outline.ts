import { cageBounds, type Cage } from '../../cage/cage.ts';
import { closedOutlines, collapseEdges, emptyEdges } from '../../cage/read.ts';
import { WarpError } from '../../errors.ts';
import { longerSide, type Box } from '../../geometry/box.ts';
import type { Cubic } from '../../geometry/cubic.ts';
import { flattenPath, pathCurves, reverseAnchors, type Anchor } from '../../geometry/path.ts';
import { signedArea } from '../../geometry/polygon.ts';
import { readRigPaths } from '../rig-format.ts';
import { Track } from './track.ts';

/** The outline to fill. However it was drawn, it runs clockwise on screen from the anchor nearest its top left. */
export interface Outline {
  readonly curves: readonly Cubic[];
  readonly track: Track;
  /** The place on the track at which each curve starts. */
  readonly anchors: readonly number[];
  readonly bounds: Box;
  readonly area: number;
}

/** Of several outlines, the largest. */
export function largestOutline(shape: Cage): { anchors: readonly Anchor[]; area: number } {
  const size = longerSide(cageBounds(shape));
  const areas = size > 0 ? shape.map((anchors) => signedArea(flattenPath({ anchors, closed: true }, size / 1000))) : [];
  const area = Math.max(...areas.map(Math.abs));
  if (!(area > 1e-9 * size * size)) throw new WarpError('The shape to fill encloses no area. Choose a closed shape.');
  const index = areas.map(Math.abs).indexOf(area);
  return { anchors: shape[index], area: areas[index] };
}

export function readOutline(data: string): Outline {
  const drawn = closedOutlines(readRigPaths(data, 'shape'), 'shape to fill');
  const { anchors, area } = largestOutline(collapseEdges(drawn, emptyEdges(drawn)));
  const clockwise = area > 0 ? anchors : reverseAnchors(anchors);
  // An uneven slope, so that the mirror twins of a symmetric shape do not tie.
  const heights = clockwise.map(({ x, y }) => y + x / Math.PI);
  const first = heights.indexOf(Math.min(...heights));
  const curves = pathCurves({ anchors: [...clockwise.slice(first), ...clockwise.slice(0, first)], closed: true });
  const track = new Track(curves);
  return {
    curves,
    track,
    anchors: curves.map((_, i) => track.startOf(i)),
    bounds: cageBounds([anchors]),
    area: Math.abs(area),
  };
}
