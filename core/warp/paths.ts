import { isIdentity, type Affine } from '../geometry/affine.ts';
import { pathCurves, transformPath, type Anchor, type Path } from '../geometry/path.ts';
import type { PointMap } from '../geometry/point-map.ts';
import { packPoints, ZERO, type Point } from '../geometry/point.ts';
import { outsideCurves } from '../holds/stay.ts';
import type { Writable } from '../writable.ts';
import { CurveBatch } from './curve-batch.ts';
import { LOOSE_END, type Joint } from './joints.ts';
import { refitCurves, settle, type Refitting } from './refit.ts';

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

function warpPath(path: Path, map: PointMap, tolerance: number): Path {
  const bending = new BentPath(path, tolerance);
  refitCurves(bending, [map], tolerance);
  return bending.finish(map);
}

/** For the joint between two curves that are not in one batch. */
const pair = new CurveBatch();

class BentPath implements Refitting {
  readonly count: number;
  private readonly bent: Writable<Anchor>[] = [];
  /** How many of the source's anchors have been placed. Those at the end of a curve of no length repeat the last. */
  private placed = 0;

  constructor(
    private readonly path: Path,
    private readonly tolerance: number,
  ) {
    this.count = path.closed ? path.anchors.length : path.anchors.length - 1;
  }

  load(batch: CurveBatch, from: number, to: number): void {
    const { joints } = batch;
    for (let index = from; index < to; index++) this.add(batch, index);
    const last = batch.count - 1;
    for (let i = 0; i < last; i++) joints[2 * i + 1] = joints[2 * i + 2] = batch.jointBetween(i, i + 1);
    const closesItself = this.path.closed && batch.count === this.count;
    joints[0] = closesItself ? batch.jointBetween(last, 0) : this.jointAt(from);
    joints[2 * last + 1] = closesItself ? joints[0] : this.jointAt(to);
  }

  take(index: number, controls: Float64Array, at: number, straight: boolean, isLast: boolean): void {
    const { bent, tolerance } = this;
    const from = this.path.anchors[index];
    const to = this.anchorAt(index + 1);
    for (; this.placed <= index; this.placed++)
      this.place(settle(from, controls[at], controls[at + 1], tolerance), ZERO);
    const x = controls[at + 6];
    const y = controls[at + 7];
    let handleIn = ZERO;
    if (!straight) {
      bent[bent.length - 1].handleOut = settle(
        from.handleOut,
        controls[at + 2] - controls[at],
        controls[at + 3] - controls[at + 1],
        tolerance,
      );
      handleIn = settle(to.handleIn, controls[at + 4] - x, controls[at + 5] - y, tolerance);
    }
    this.place(isLast ? settle(to, x, y, tolerance) : { x, y }, handleIn);
    if (isLast) this.placed++;
  }

  finish(map: PointMap): Path {
    const { bent, count } = this;
    const { anchors, closed } = this.path;
    if (this.placed === 0 && anchors.length > 0) {
      const image = map(packPoints([anchors[0]]));
      this.place(settle(anchors[0], image[0], image[1], this.tolerance), ZERO);
      this.placed++;
    }
    for (; this.placed > 0 && this.placed <= count; this.placed++) this.place(bent[bent.length - 1], ZERO);
    if (closed && bent.length > 0) bent[0].handleIn = bent.pop()!.handleIn;
    return { anchors: bent, closed };
  }

  private anchorAt(index: number): Anchor {
    return this.path.anchors[index % this.path.anchors.length];
  }

  private add(batch: CurveBatch, index: number): void {
    const from = this.anchorAt(index);
    const to = this.anchorAt(index + 1);
    batch.add(from, from.handleOut, to.handleIn, to);
  }

  private jointAt(anchor: number): Joint {
    const { count } = this;
    if (!this.path.closed && (anchor === 0 || anchor === count)) return LOOSE_END;
    pair.count = 0;
    this.add(pair, (anchor || count) - 1);
    this.add(pair, anchor);
    return pair.jointBetween(0, 1);
  }

  private place({ x, y }: Point, handleIn: Point): void {
    this.bent.push({ x, y, handleIn, handleOut: ZERO });
  }
}
