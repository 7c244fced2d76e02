import { isNetwork, type Cage } from '../cage/cage.ts';
import { cornersOf, homography, perspectiveFault } from '../cage/homography.ts';
import type { PointMap } from '../geometry/point-map.ts';
import type { Method } from '../settings.ts';
import { bilinearShare } from './bilinear.ts';
import { readBoundary } from './boundary.ts';
import { Cells } from './cells/cells.ts';
import { boxCoordinates, polygonsOf } from './field-coordinates.ts';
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
    if (bilinearShare(polygonsOf(boundary, outlines)) > 0)
      return linearMap(boundary, boxCoordinates(boundary, outlines), pose);
  }
  return linearMap(boundary, new SmoothCoordinates(boundary), pose);
}
