import { flattenPath, reverseAnchors, type Path } from '../geometry/path.ts';
import { distance, nearestIndex } from '../geometry/point.ts';
import { signedArea } from '../geometry/polygon.ts';
import { readRigPaths, writeRigPaths } from './rig-format.ts';
import { formatOf, type Rig } from './rig.ts';

/** The line that a rig is drawn as, if it is one. */
export function drawingOf(rig: Rig | undefined): { name: string; paths: Path[] } | null {
  const drawing = rig && formatOf(rig).drawing;
  return drawing ? { name: drawing.name, paths: readRigPaths(drawing.of(rig), rig.kind) } : null;
}

/** The rig with its line edited by other tools, which may list its points from any start and in either direction. */
export function redraw(rig: Rig, edited: readonly Path[]): Rig {
  const [old] = drawingOf(rig)?.paths ?? [];
  const paths = old && edited.length === 1 ? [runningLike(old, edited[0])] : edited;
  return formatOf(rig).drawing?.redrawn(rig, writeRigPaths(paths)) ?? rig;
}

function runningLike(old: Path, { anchors, closed }: Path): Path {
  const [start, end] = [old.anchors[0], old.anchors[old.anchors.length - 1]];
  if (!closed) {
    const [first, last] = [anchors[0], anchors[anchors.length - 1]];
    const backwards = distance(start, last) + distance(end, first) < distance(start, first) + distance(end, last);
    return { anchors: backwards ? reverseAnchors(anchors) : anchors, closed };
  }
  const winding = (path: Path): number => Math.sign(signedArea(flattenPath(path, distance(start, end) / 100 || 1)));
  const forward = winding(old) === winding({ anchors, closed }) ? anchors : reverseAnchors(anchors);
  const first = nearestIndex(forward, start);
  return { anchors: [...forward.slice(first), ...forward.slice(0, first)], closed };
}
