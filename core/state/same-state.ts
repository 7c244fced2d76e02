import { sameCage, sameShape } from '../cage/same.ts';
import { digest } from '../digest.ts';
import { settingsOf, type Posing, type WarpState } from './warp-state.ts';

/** Plain data in one order of keys, so that its digest does not depend on how it was put together. */
function sorted(data: unknown): unknown {
  if (Array.isArray(data)) return data.map(sorted);
  if (typeof data !== 'object' || data === null) return data;
  const fields = Object.entries(data).filter(([, value]) => value !== undefined);
  return fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([key, value]) => [key, sorted(value)]);
}

const sameData = (a: unknown, b: unknown): boolean => a === b || digest(sorted(a)) === digest(sorted(b));

/** `gap` is how far apart two points may lie and be the same. The default allows for storage. */
export function samePosing(a: Posing, b: Posing, gap?: number): boolean {
  return (
    a.method === b.method &&
    sameCage(a.cage, b.cage, gap) &&
    sameShape(a.pose, b.pose, gap) &&
    sameData(a.rig, b.rig) &&
    sameData(a.copies, b.copies)
  );
}

export function sameState(a: WarpState, b: WarpState, gap?: number): boolean {
  return (
    samePosing(a, b, gap) &&
    sameData(settingsOf(a), settingsOf(b)) &&
    a.poses.length === b.poses.length &&
    a.poses.every((named, i) => named.name === b.poses[i].name && samePosing(named, b.poses[i], gap))
  );
}
