import { add, distance, dot, lerp, normalize, scale, subtract, type Point } from '../geometry/point.ts';
import { simplifyLine } from '../geometry/simplify.ts';

/** In blade widths: how closely a stroke is followed. */
const STRAY = 2;
const LONGEST_MITER = 2;
/** A step in no likely direction, so that a stroke that ends on an edge or runs through a point misses it by a hair. */
const NUDGE = { x: 0.0137, y: 0.0291 };

/**
 * A thin polygon along a stroke. It comes to a point where it ends inside the cage, and is blunt elsewhere.
 * `hinge` is the least that it leaves uncut between an end and the cage's edge.
 */
export function bladeAlong(
  stroke: readonly Point[],
  width: number,
  hinge: number,
  isInside: (point: Point) => boolean,
): Point[] {
  const line = simplifyLine(stroke, STRAY * width).map((point) => add(point, scale(NUDGE, width)));
  if (line.length < 2 || line.every((point) => distance(point, line[0]) < hinge)) return [];
  for (const [end, inner] of [
    [0, 1],
    [line.length - 1, line.length - 2],
  ]) {
    // A stroke that stops just short of the edge was meant to go through it, even where that leads into a narrow slit.
    const step = scale(normalize(subtract(line[end], line[inner])), width / 4);
    const ahead = Array.from({ length: Math.ceil((4 * hinge) / width) }, (_, i) => add(line[end], scale(step, i)));
    line[end] = ahead.find((point) => !isInside(point)) ?? line[end];
  }
  if (line.length === 2 && line.every(isInside)) line.splice(1, 0, lerp(line[0], line[1], 0.5));

  const [left, right]: Point[][] = [[], []];
  line.forEach((point, i) => {
    const [before, after] = [line[i - 1] ?? point, line[i + 1] ?? point];
    if ((before === point || after === point) && isInside(point)) return void left.push(point);
    const [coming, going] = [normalize(subtract(point, before)), normalize(subtract(after, point))];
    const along = normalize(add(coming, going));
    const half = (width / 2) * Math.min(1 / Math.max(dot(along, coming), dot(along, going)), LONGEST_MITER);
    const aside = { x: -along.y * half, y: along.x * half };
    left.push(add(point, aside));
    right.unshift(subtract(point, aside));
  });
  return [...left, ...right];
}
