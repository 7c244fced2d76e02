import { isNetwork, type Cage } from '../cage/cage.ts';
import { WarpError } from '../errors.ts';
import type { PointMap } from '../geometry/point-map.ts';
import type { Checkpoint } from '../progress.ts';
import type { Method } from '../settings.ts';
import { readBoundary, type Boundary } from './boundary.ts';
import { cellBinding } from './cells/binding.ts';
import { ControlWeights } from './control-weights.ts';
import { GreenCoordinates } from './green.ts';
import { linearMap } from './linear-map.ts';
import { localCoordinates } from './local.ts';
import { perspectiveBinding } from './perspective.ts';
import type { Binding } from './point-weights.ts';
import type { Coordinates } from './row.ts';
import { SmoothCoordinates } from './smooth.ts';
import { tabulate } from './tabulate.ts';

export type { Binding };

const BINDERS: Record<Method, (boundary: Boundary, checkpoint?: Checkpoint) => Binding | Promise<Binding>> = {
  lbc: async (boundary, checkpoint) => linearBinding(boundary, await localCoordinates(boundary, checkpoint)),
  mvc: (boundary) => linearBinding(boundary, new SmoothCoordinates(boundary)),
  green: (boundary) => linearBinding(boundary, new GreenCoordinates(boundary)),
  perspective: perspectiveBinding,
};

/** Does the work that depends on the cage and the method alone. The cage must be free of faults (`cageFault`). */
export async function bind(cage: Cage, method: Method, checkpoint?: Checkpoint): Promise<Binding> {
  const { map, weigh } = await (isNetwork(cage)
    ? cellBinding(cage, method, checkpoint)
    : BINDERS[method](readBoundary(cage), checkpoint));
  const sizes = (outlines: Cage): string => outlines.map((points) => points.length).join(' + ');
  return {
    weigh,
    map(pose: Cage): PointMap {
      if (sizes(pose) === sizes(cage)) return map(pose);
      throw new WarpError(`The pose has ${sizes(pose)} points, but the cage has ${sizes(cage)}. They must match.`);
    },
  };
}

function linearBinding(boundary: Boundary, coordinates: Coordinates): Binding {
  return {
    map: (pose) => linearMap(boundary, coordinates, pose),
    weigh: (points) => tabulate(boundary.cage, new ControlWeights(boundary, coordinates), points),
  };
}
