import type { Stroke } from '../../core/artwork/artwork.ts';
import type { StrokeCap } from '../../core/artwork/network.ts';
import type { NetworkPath } from '../../core/artwork/paths.ts';
import { distance } from '../../core/geometry/point.ts';
import type { SceneGeometry, WrittenOutline } from './scene-geometry.ts';
import type { Line, Mark } from './scene.ts';

const CANVAS_CAPS: Partial<Record<StrokeCap, CanvasLineCap>> = { NONE: 'butt', ROUND: 'round', SQUARE: 'square' };

/** A canvas strokes with one cap and one join, and knows no arrowheads: whatever else a stroke has becomes marks. */
export function capsAndJoins(
  stroke: Stroke,
  paths: readonly NetworkPath[],
  written: WrittenOutline,
  geometry: SceneGeometry,
): Pick<Line, 'cap' | 'join' | 'marks'> {
  /** The nearest point in that direction that lies elsewhere: a handle may sit on its anchor. */
  function neighbour(at: number, limit: number): number {
    let next = at;
    while (next !== limit && distance(geometry.point(next), geometry.point(at)) === 0) next += Math.sign(limit - at);
    return next;
  }

  // Where three paths end at one place, that is a branch, and has no caps.
  const endsAt = new Map<string, number>();
  for (const { anchors, closed } of paths) {
    for (const { x, y } of closed ? [] : [anchors[0], anchors[anchors.length - 1]]) {
      endsAt.set(`${x},${y}`, (endsAt.get(`${x},${y}`) ?? 0) + 1);
    }
  }

  const [caps, joins]: Mark[][] = [[], []];
  const mixedJoins = new Set(paths.flatMap(({ anchors }) => anchors.map((anchor) => anchor.strokeJoin ?? stroke.join)));
  paths.forEach(({ anchors, closed }, path) => {
    const numbers = written.anchors[path];
    const [first, last] = [numbers[0], numbers[numbers.length - 1]];
    anchors.forEach(({ x, y, strokeCap = stroke.cap, strokeJoin = stroke.join }, i) => {
      const at = numbers[i];
      if (!closed && (at === first || at === last)) {
        const toward = [neighbour(at, at === first ? last : first)];
        if (endsAt.get(`${x},${y}`)! < 3) caps.push({ style: strokeCap, at, toward });
      } else if (mixedJoins.size > 1 && strokeJoin !== 'BEVEL') {
        joins.push({ style: strokeJoin, at, toward: [neighbour(i === 0 ? last : at, first), neighbour(at, last)] });
      }
    });
  });

  const [join] = mixedJoins.size > 1 ? ['BEVEL'] : [...mixedJoins, stroke.join];
  const capStyles = new Set(caps.map(({ style }) => style as StrokeCap));
  const [commonCap] = capStyles.size > 1 ? [] : [...capStyles, stroke.cap];
  const cap = commonCap && CANVAS_CAPS[commonCap];
  return {
    cap: cap ?? (stroke.dashes.length > 0 ? CANVAS_CAPS[stroke.cap] : undefined) ?? 'butt',
    join: join.toLowerCase() as CanvasLineJoin,
    marks: [...joins, ...(cap ? [] : caps.filter(({ style }) => style !== 'NONE'))],
  };
}
