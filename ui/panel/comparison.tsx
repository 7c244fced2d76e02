import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { cageBounds, cagePaths, type Cage } from '../../core/cage/cage.ts';
import { longerSide, padBox } from '../../core/geometry/box.ts';
import { formatPathData } from '../../core/geometry/path-data.ts';
import { corner } from '../../core/geometry/path.ts';
import { createPoser } from '../../core/methods/poser.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { METHOD_NAMES, type Method } from '../../core/settings.ts';
import { placeLoop } from '../../core/weight-map/contours.ts';
import { WEIGHT_OPACITY, weightMap, type WeighedMesh, type WeightMap } from '../../core/weight-map/weight-map.ts';
import type { Session } from '../session/session.ts';

const COMPARED: readonly Method[] = ['lbc', 'mvc'];

export function percent(share: number): string {
  return share > 0 && share < 0.005 ? 'under 1%' : `${Math.round(100 * share)}%`;
}

/** The same points' influence under Local and under Smooth, side by side. */
export function Comparison({ session, points }: { session: Session; points: readonly number[] }): VNode | null {
  const state = session.committed.value;
  if (!state || session.fault.value) return null;
  return (
    <div class="legend-comparison">
      {COMPARED.map((method) => (
        <Miniature key={method} session={session} state={state} method={method} points={points} />
      ))}
    </div>
  );
}

interface MiniatureProps {
  session: Session;
  state: WarpState;
  method: Method;
  points: readonly number[];
}

function Miniature({ session, state: { cage, pose }, method, points }: MiniatureProps): VNode {
  const [solved, setSolved] = useState<{ cage: Cage; weighed: WeighedMesh } | null>(null);
  const weighed = solved?.cage === cage ? solved.weighed : null;
  useEffect(() => {
    let wanted = true;
    void session.attempt(async () => {
      const weighed = await session.weigh(cage, method);
      if (wanted) setSolved({ cage, weighed });
    });
    return () => void (wanted = false);
  }, [session, cage, method]);

  const map = useMemo(() => weighed && weightMap(weighed, points), [weighed, points]);
  const areas = useMemo(
    () => weighed && map && areaPaths(map, createPoser(weighed.weights)(pose)),
    [weighed, map, pose],
  );
  const bounds = cageBounds(pose);
  const { x, y, width, height } = padBox(bounds, longerSide(bounds) / 50);
  return (
    <figure>
      <svg viewBox={`${x} ${y} ${width} ${height}`} aria-hidden="true" fill-rule="evenodd">
        <path class="legend-pose" d={formatPathData(cagePaths(pose))} />
        <g opacity={WEIGHT_OPACITY.areas}>{areas}</g>
      </svg>
      <figcaption>
        <strong>{METHOD_NAMES[method]}</strong> {map?.reach && `${percent(map.reach.positive + map.reach.negative)}`}
      </figcaption>
    </figure>
  );
}

function areaPaths({ areas }: WeightMap, positions: Float32Array): VNode[] {
  return areas.map(({ color, loops }) => {
    const paths = loops.map((loop) => ({ anchors: placeLoop(loop, positions).map(corner), closed: true }));
    return <path key={color} fill={color} d={formatPathData(paths)} />;
  });
}
