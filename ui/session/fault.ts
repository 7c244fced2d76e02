import { cagePoints, type Cage } from '../../core/cage/cage.ts';
import { cageFault } from '../../core/cage/validate.ts';
import { perspectiveFault } from '../../core/cage/homography.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Method } from '../../core/settings.ts';
import type { Fault } from './session.ts';

/** A drag asks about the same cage on every frame. */
const known = new WeakMap<Cage, Partial<Record<Method, Fault | null>>>();

/** Why a state cannot be warped by, if it cannot. */
export function stateFault({ cage, pose, method }: WarpState): Fault | null {
  const faults = known.get(cage) ?? {};
  known.set(cage, faults);
  if (faults[method] === undefined) faults[method] = cageFault(cage, method);
  if (faults[method] || method !== 'perspective') return faults[method];
  const message = perspectiveFault(pose, cage);
  return message === null ? null : { message, at: cagePoints(pose) };
}
