import svgpath from 'svgpath';
import { compose, invert, isIdentity, stretches, transformPoint } from '../../../core/geometry/affine.ts';
import { formatPathData, parsePathData, plainPathData } from '../../../core/geometry/path-data.ts';
import { corner, transformPath, type Path } from '../../../core/geometry/path.ts';
import { distance, lerp, packPoints, unpackPoints, type Point } from '../../../core/geometry/point.ts';
import { distanceToSegment } from '../../../core/geometry/polygon.ts';
import type { AffineFit } from '../../../core/artwork/fit-affine.ts';
import { warpPaths } from '../../../core/warp/paths.ts';
import type { ShapeNode } from '../scene/nodes.ts';
import { hasArcs, splitArcs } from '../scene/path-data.ts';
import type { Job, Place } from './job.ts';
import { decimalsFor } from './numbers.ts';

/** The share of the tolerance that reading arcs as cubics may use. */
const ARC_SHARE = 0.7;
const LEAST_SHARE = 1 - ARC_SHARE;
/** A warp stretches some places more than its best fit does. */
const STRETCH_MARGIN = 1.25;

/** Paths in the source's user space, and how much of the tolerance is left for bending them. */
export interface Outline {
  readonly paths: readonly Path[];
  readonly tolerance: number;
  /** The finished path data, where cubics could not give it without more anchors. */
  readonly exactData?: string;
}

export function readOutline({ tolerance }: Job, shape: ShapeNode, place: Place, fit: () => AffineFit): Outline {
  if (!hasArcs(shape.data)) return { paths: shape.paths, tolerance };
  const toWarped = compose(fit().map, place.toArt);
  const isAffine = fit().error < tolerance / 1000;
  const stretch = stretches(toWarped)[0] * (isAffine ? 1 : STRETCH_MARGIN);
  const { data, error } = splitArcs(shape.data, (ARC_SHARE * tolerance) / stretch);
  // Other programs read an arc as its usual cubics. Where those are within the tolerance, keep as near to them too.
  const usualError = splitArcs(shape.data, Infinity).error * stretch;
  const left = Math.max(tolerance - (usualError < tolerance ? usualError : error * stretch), LEAST_SHARE * tolerance);
  if (data === shape.data) return { paths: shape.paths, tolerance: left };
  const toOutput = [...compose(invert(place.frame), toWarped)];
  const exactData = isAffine ? svgpath(plainPathData(shape.data)).matrix(toOutput).toString() : undefined;
  return { paths: parsePathData(data), tolerance: left, exactData };
}

/** The result lies in the warped art's space. */
export function bendPaths({ map }: Job, { paths, tolerance }: Outline, { toArt }: Place): Path[] {
  return warpPaths(paths, toArt, map, tolerance);
}

/**
 * An open path is filled as if a straight line closed it, and that line has to bend like the rest. Gives the bent
 * paths closed by it, or null where all such lines stay straight.
 */
export function closeBent(job: Job, outline: Outline, bent: readonly Path[], place: Place): Path[] | null {
  if (outline.paths.every(({ closed }) => closed)) return null;
  const gaps = outline.paths.map(({ anchors, closed }) => {
    const ends = [anchors[anchors.length - 1], anchors[0]].map(corner);
    if (closed || staysStraight(job, ends, place)) return null;
    return bendPaths(job, { ...outline, paths: [{ anchors: ends, closed: false }] }, place)[0];
  });
  if (!gaps.some(Boolean)) return null;
  return bent.map((path, i) => {
    const gap = gaps[i];
    if (!gap) return path;
    const [first, last] = [path.anchors[0], path.anchors[path.anchors.length - 1]];
    const anchors = [
      { ...first, handleIn: gap.anchors[gap.anchors.length - 1].handleIn },
      ...path.anchors.slice(1, -1),
      { ...last, handleOut: gap.anchors[0].handleOut },
      ...gap.anchors.slice(1, -1),
    ];
    return { anchors, closed: true };
  });
}

/** A closing line is sampled this many tolerances apart, within these bounds. */
const LINE_SAMPLES = { spacing: 15, fewest: 4, most: 32 };

function staysStraight({ map, tolerance }: Job, [from, to]: readonly Point[], { toArt }: Place): boolean {
  if (distance(from, to) === 0) return true;
  const { spacing, fewest, most } = LINE_SAMPLES;
  const [start, end] = [transformPoint(toArt, from), transformPoint(toArt, to)];
  const steps = Math.min(Math.max(Math.ceil(distance(start, end) / (spacing * tolerance)), fewest), most);
  const line: Point[] = [];
  for (let i = 0; i <= steps; i++) line.push(lerp(start, end, i / steps));
  const image = unpackPoints(map(packPoints(line)));
  return image.every((point) => distanceToSegment(point, image[0], image[steps]) < 0.95 * tolerance);
}

export function toOutput(paths: readonly Path[], { frame }: Place): readonly Path[] {
  if (isIdentity(frame)) return paths;
  const fromArt = invert(frame);
  return paths.map((path) => transformPath(fromArt, path));
}

/** Path data for paths in the output's user space. */
export function formatPaths({ tolerance }: Job, paths: readonly Path[], { frame }: Place): string {
  return formatPathData(paths, decimalsFor(paths, tolerance / stretches(frame)[0]));
}
