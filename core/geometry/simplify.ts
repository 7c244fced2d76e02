import type { Point } from './point.ts';
import { distanceToSegment } from './polygon.ts';

/** Some of the points of a polyline, within `tolerance` of the rest (Douglas and Peucker, 1973). */
export function simplifyLine(line: readonly Point[], tolerance: number): Point[] {
  if (line.length < 3) return [...line];
  const [first, last] = [line[0], line[line.length - 1]];
  const gaps = line.map((point) => distanceToSegment(point, first, last));
  const farthest = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
  if (gaps[farthest] <= tolerance) return [first, last];
  return [
    ...simplifyLine(line.slice(0, farthest + 1), tolerance),
    ...simplifyLine(line.slice(farthest), tolerance).slice(1),
  ];
}
