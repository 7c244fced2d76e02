import { isIdentity, type Affine } from '../geometry/affine.ts';
import { curveBetween, isStraight, pathCurves, transformPath, type Anchor, type Path } from '../geometry/path.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { angleBetween, isZero, packPoints, subtract, ZERO, type Point } from '../geometry/point.ts';
import { outsideCurves } from '../holds/stay.ts';
import { SourceCurve } from './curve-image.ts';
import { jointOfTurn, LOOSE_END, SMOOTH_JOIN, type Joint } from './joints.ts';
import { refitCurves, settle } from './refit.ts';

/**
 * Bends paths as `warpNetwork` bends a network of them, without building one. `toArt` places them in the art's space,
 * which is where `map` acts and where the result lies.
 */
export function warpPaths(paths: readonly Path[], toArt: Affine, map: PointMap, tolerance: number): Path[] {
  const inArt = (path: Path): Path => (isIdentity(toArt) ? path : transformPath(toArt, path));
  if (!map.confines) return paths.map((path) => warpPath(inArt(path), map, tolerance));
  const placed = paths.map(inArt);
  const curves = placed.map(pathCurves);
  const outside = outsideCurves(curves.flat(), map.confines);
  let passed = 0;
  return placed.map((path, i) => (outside[(passed += curves[i].length) - 1] ? path : warpPath(path, map, tolerance)));
}

type OpenAnchor = { -readonly [Field in keyof Anchor]: Anchor[Field] };

function warpPath({ anchors, closed }: Path, map: PointMap, tolerance: number): Path {
  const count = closed ? anchors.length : anchors.length - 1;
  const anchorAt = (index: number): Anchor => anchors[index % anchors.length];
  const curveFrom = (index: number): SourceCurve =>
    new SourceCurve(curveBetween(anchors[index], anchorAt(index + 1)), isStraight(anchors[index], anchorAt(index + 1)));

  // Curves are asked for in order, and each is made one call early, for the sake of the joint before it.
  let next = count > 0 ? curveFrom(0) : null;
  const seam = closed && next ? jointBetween(curveFrom(count - 1), next) : LOOSE_END;
  let joint = seam;
  const curveAt = (index: number): SourceCurve => {
    const curve = next!;
    next = index + 1 < count ? curveFrom(index + 1) : null;
    curve.start = joint;
    curve.end = joint = next ? jointBetween(curve, next) : seam;
    return curve;
  };

  const bent: OpenAnchor[] = [];
  const place = ({ x, y }: Point, handleIn: Point): number => bent.push({ x, y, handleIn, handleOut: ZERO });
  /** How many of the source's anchors have been placed. Those at the end of a curve of no length repeat the last. */
  let placed = 0;
  refitCurves(count, curveAt, [map], tolerance, (index, pieces) => {
    const from = anchors[index];
    const to = anchorAt(index + 1);
    for (; placed <= index; placed++) place(settle(from, pieces[0].curve[0], tolerance), ZERO);
    for (let i = 0; i < pieces.length; i++) {
      const { curve: piece, straight } = pieces[i];
      if (!straight) bent[bent.length - 1].handleOut = settle(from.handleOut, subtract(piece[1], piece[0]), tolerance);
      const handleIn = straight ? ZERO : settle(to.handleIn, subtract(piece[2], piece[3]), tolerance);
      place(i === pieces.length - 1 ? settle(to, piece[3], tolerance) : piece[3], handleIn);
    }
    placed++;
  });
  if (placed === 0 && anchors.length > 0) {
    const image = map(packPoints([anchors[0]]));
    placed = place(settle(anchors[0], { x: image[0], y: image[1] }, tolerance), ZERO);
  }
  for (; placed > 0 && placed <= count; placed++) place(bent[bent.length - 1], ZERO);
  if (closed && bent.length > 0) bent[0].handleIn = bent.pop()!.handleIn;
  return { anchors: bent, closed };
}

function jointBetween({ returning }: SourceCurve, { leaving }: SourceCurve): Joint {
  // A curve of no length hides what lies beyond it, and that may be a smooth join.
  if (isZero(returning) || isZero(leaving)) return SMOOTH_JOIN;
  return jointOfTurn(Math.PI - Math.abs(angleBetween(returning, leaving)));
}
