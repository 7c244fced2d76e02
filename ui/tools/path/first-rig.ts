import { ArcLength } from '../../../core/geometry/arc-length.ts';
import { longerSide, type Box } from '../../../core/geometry/box.ts';
import { pointAt } from '../../../core/geometry/cubic.ts';
import { flattenPath, pathCurves, pathsBounds, reverseAnchors, type Path } from '../../../core/geometry/path.ts';
import { signedArea } from '../../../core/geometry/polygon.ts';
import { pathOf } from '../../../core/rigs/path/derive.ts';
import type { PathRig } from '../../../core/rigs/path/rig.ts';
import { writeRigPaths } from '../../../core/rigs/rig-format.ts';

/** Whole percentages, as the Position slider has them. */
const SLIDES = Array.from({ length: 100 }, (_, i) => i / 100);

/**
 * How art starts out on a path that was drawn on the canvas, whichever way round. It reads from left to right along an
 * open one. On a closed one it stands at the top, and keeps its length if there is room.
 */
export function firstRig(drawn: readonly Path[], art: Box): PathRig {
  const path = pathOf({ kind: 'path', path: writeRigPaths(drawn) });
  const { anchors, closed } = path;
  const bounds = pathsBounds([path]) as Box;
  const rightward = anchors[anchors.length - 1].x - anchors[0].x;
  const forward = closed ? signedArea(flattenPath(path, longerSide(bounds) / 1000)) : rightward;
  const readable = { anchors: forward < 0 ? reverseAnchors(anchors) : anchors, closed };
  const rig: PathRig = { kind: 'path', path: writeRigPaths([readable]) };
  if (!closed) return rig;

  const measure = new ArcLength(pathCurves(readable));
  const offTop = SLIDES.map((slide) => {
    const { curve, t } = measure.locate(slide * measure.total);
    const { x, y } = pointAt(measure.curves[curve], t);
    return Math.hypot(x - bounds.x - bounds.width / 2, y - bounds.y);
  });
  const slide = SLIDES[offTop.indexOf(Math.min(...offTop))];
  return { ...rig, fit: art.width < measure.total ? 'keep' : 'stretch', align: 'bottom', slide };
}
