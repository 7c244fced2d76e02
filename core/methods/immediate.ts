import { isNetwork, type Cage } from '../cage/cage.ts';
import { cornersOf, homography, perspectiveFault } from '../cage/homography.ts';
import type { PointMap } from '../geometry/point-map.ts';
import type { Method } from '../settings.ts';
import { bilinearField, bilinearShare } from './bilinear.ts';
import { readBoundary } from './boundary.ts';
import { Cells } from './cells/cells.ts';
import { FieldCoordinates, polygonsOf } from './field-coordinates.ts';
import { GreenCoordinates } from './green.ts';
import { linearMap } from './linear-map.ts';
import { cuttingsOf } from './pieces.ts';
import { SmoothCoordinates } from './smooth.ts';

/** The warp at once, for editing. It is the true one, except that Smooth stands in wherever Local would solve. */
export function immediateMap(cage: Cage, pose: Cage, method: Method): PointMap {
  if (isNetwork(cage)) return new Cells(cage).map(pose);
  if (method === 'perspective' && !perspectiveFault(cage) && !perspectiveFault(pose, cage)) {
    return homography(cornersOf(cage, cage), cornersOf(pose, cage));
  }
  const boundary = readBoundary(cage);
  if (method === 'green') return linearMap(boundary, new GreenCoordinates(boundary), pose);
  if (method === 'lbc' && cage.length === 1 && cornersOf(cage, cage).length === 4) {
    const [{ outlines }] = cuttingsOf(boundary);
    const polygons = polygonsOf(boundary, outlines);
    if (bilinearShare(polygons) > 0) {
      return linearMap(boundary, new FieldCoordinates(boundary, outlines, bilinearField(polygons)), pose);
    }
  }
  return linearMap(boundary, new SmoothCoordinates(boundary), pose);
}
