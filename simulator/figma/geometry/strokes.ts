import { EndType, inflatePaths, JoinType } from 'clipper2-ts';
import type { StrokeCap, StrokeJoin } from '../../../core/artwork/network.ts';
import { boxCorners } from '../../../core/geometry/box.ts';
import { add, distance, lerp, normalize, scale, subtract, type Point } from '../../../core/geometry/point.ts';
import { signedArea } from '../../../core/geometry/polygon.ts';
import type { Props } from '../model/node.ts';
import { FLATNESS, fromGrid, GRID, toGrid } from './boolean.ts';
import { circle, polygon, polyline, type Contour } from './contour.ts';

const JOIN_TYPES = { MITER: JoinType.Miter, BEVEL: JoinType.Bevel, ROUND: JoinType.Round };

/** Only closed outlines have an inside, so any other stroke is centred whatever the layer says. */
export const alignmentOf = (props: Props, lines: readonly Contour[]): Props['strokeAlign'] =>
  lines.some(({ closed }) => closed) ? props.strokeAlign : 'CENTER';

/** The stroke as overlapping pieces, all wound one way: dashed, and twice as wide unless it is centred. */
export function strokePieces(props: Props, lines: readonly Contour[]): Contour[] {
  const doubling = alignmentOf(props, lines) === 'CENTER' ? 1 : 2;
  if (props.sideWeights)
    return sidePieces(
      props,
      props.sideWeights.map((weight) => (weight * doubling) / 2),
    );
  const width = props.strokeWeight * doubling;
  if (width === 0) return [];
  return lines.flatMap((line) => {
    const points = polyline(line, FLATNESS).filter((point, i, all) => i === 0 || distance(point, all[i - 1]) > 1e-9);
    if (points.length < 2) return [];
    const joins = new Set(line.joins?.map((join) => join ?? props.strokeJoin) ?? [props.strokeJoin]);
    const band = (run: readonly Point[], closed: boolean, join: StrokeJoin): Contour[] => {
      const end = closed ? EndType.Joined : EndType.Butt;
      return fromGrid(
        inflatePaths([toGrid(run)], (width / 2) * GRID, JOIN_TYPES[join], end, props.strokeMiterLimit, FLATNESS * GRID),
      );
    };
    const join = joins.size === 1 ? [...joins][0] : 'BEVEL';
    const dashed = props.dashPattern.some((length) => length > 0);
    const runs = dashed ? dashes(points, props.dashPattern) : [points];
    const dashCap = props.strokeCap === 'ROUND' || props.strokeCap === 'SQUARE' ? props.strokeCap : 'NONE';
    const capsOf = (run: readonly Point[], first: StrokeCap, last: StrokeCap): Contour[] => [
      ...cap(first, run[0], run[1], width),
      ...cap(last, run.at(-1)!, run.at(-2)!, width),
    ];
    // Where joins differ, the band is bevelled, and each corner gets its own join on top.
    const corners =
      joins.size === 1 || dashed
        ? []
        : line.pieces.flatMap((piece, i) => {
            if (i === 0 && !line.closed) return [];
            const around = [
              polyline({ pieces: [line.pieces.at(i - 1)!] }, FLATNESS).at(-2)!,
              ...polyline({ pieces: [piece] }, FLATNESS).slice(0, 2),
            ];
            return band(around, false, line.joins?.[i] ?? props.strokeJoin);
          });
    return [
      ...runs.flatMap((run) => band(run, line.closed && !dashed, join)),
      ...corners,
      ...(dashed ? runs.flatMap((run) => capsOf(run, dashCap, dashCap)) : []),
      ...(line.closed ? [] : capsOf(points, line.caps?.[0] ?? props.strokeCap, line.caps?.[1] ?? props.strokeCap)),
    ];
  });
}

/** A band along each side of the box. `reach` is half of each one's width, from the top round. */
function sidePieces({ width, height }: Props, [top, right, bottom, left]: readonly number[]): Contour[] {
  const [across, down] = [width + left + right, height + top + bottom];
  return [
    { x: -left, y: -top, width: across, height: 2 * top },
    { x: width - right, y: -top, width: 2 * right, height: down },
    { x: -left, y: height - bottom, width: across, height: 2 * bottom },
    { x: -left, y: -top, width: 2 * left, height: down },
  ]
    .filter((box) => box.width > 0 && box.height > 0)
    .map((box) => polygon(boxCorners(box)));
}

function dashes(points: readonly Point[], pattern: readonly number[]): Point[][] {
  /** A dash of no length still needs a direction for its caps. */
  const SHORTEST = 1e-3;
  const runs = [[points[0]]];
  let turn = 0;
  let left = Math.max(pattern[0], SHORTEST);
  for (let i = 1; i < points.length; i++) {
    let from = points[i - 1];
    while (distance(from, points[i]) > left) {
      from = lerp(from, points[i], left / distance(from, points[i]));
      runs.at(-1)!.push(from);
      runs.push([from]);
      left = Math.max(pattern[++turn % pattern.length], SHORTEST);
    }
    left -= distance(from, points[i]);
    runs.at(-1)!.push(points[i]);
  }
  return runs.filter((_, i) => i % 2 === 0);
}

/** The cap at `tip` of a line that comes from `from`. Its shapes are in stroke widths, along and across the line. */
function cap(kind: StrokeCap, tip: Point, from: Point, width: number): Contour[] {
  if (kind === 'NONE') return [];
  if (kind === 'ROUND' || kind === 'CIRCLE_FILLED') return [circle(tip, width * (kind === 'ROUND' ? 0.5 : 2.67))];
  const half: Record<typeof kind, number[][]> = {
    SQUARE: [
      [0.5, 0.5],
      [0, 0.5],
    ],
    ARROW_LINES: [
      [0.71, 0],
      [-3.18, 3.89],
      [-3.89, 3.18],
      [-0.71, 0],
    ],
    ARROW_EQUILATERAL: [
      [1, 0],
      [-4, 2.89],
    ],
    TRIANGLE_FILLED: [
      [0, 2.89],
      [-5, 0],
    ],
    DIAMOND_FILLED: [
      [2.89, 0],
      [0, 2.89],
      [-2.89, 0],
    ],
  };
  const along = scale(normalize(subtract(tip, from)), width);
  const place = ([forward, side]: number[]): Point =>
    add(tip, add(scale(along, forward), scale({ x: -along.y, y: along.x }, side)));
  const mirrored = half[kind].filter(([, side]) => side > 0).map(([forward, side]) => [forward, -side]);
  const points = [...half[kind], ...mirrored.reverse()].map(place);
  return [polygon(signedArea(points) > 0 ? points : points.reverse())];
}
