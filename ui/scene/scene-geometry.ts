import type { Network } from '../../core/artwork/network.ts';
import { unitToLayer, type Size } from '../../core/artwork/paint-layout.ts';
import { compose, transformPoint, type Affine } from '../../core/geometry/affine.ts';
import { unitToBox, type Box } from '../../core/geometry/box.ts';
import { controlLength, splitCubic } from '../../core/geometry/cubic.ts';
import { curveBetween, isStraight, transformPath, type Anchor, type Path } from '../../core/geometry/path.ts';
import { distance, type Point } from '../../core/geometry/point.ts';
import { fitAffineOver } from '../../core/artwork/fit-affine.ts';
import { CLOSE, CURVE, LINE, MOVE, type Frame, type ImageGrid, type Outline, type IndexRange } from './scene.ts';

/** A huge shape behind a clip should not take more points than the art that shows. */
const MOST_PIECES = 160;
const GRID_CELLS = { least: 2, most: 24 };

/** An outline as it was written, with the number of the point that each anchor of each path became. */
export interface WrittenOutline {
  readonly outline: Outline;
  readonly anchors: readonly (readonly number[])[];
}

/**
 * Collects a scene's points and verbs. Posing moves only points, which bends a short curve well and a long one hardly at
 * all, so segments are cut into pieces of at most `pieceLength`.
 */
export class SceneGeometry {
  readonly coordinates: number[] = [];
  readonly verbs: number[] = [];

  constructor(private readonly pieceLength: number) {}

  get pointCount(): number {
    return this.coordinates.length / 2;
  }

  point(number: number): Point {
    return { x: this.coordinates[2 * number], y: this.coordinates[2 * number + 1] };
  }

  addOutline(paths: readonly Path[], toArt: Affine): WrittenOutline {
    const [first, firstPoint] = [this.verbs.length, this.pointCount];
    const anchors = paths.map((path) => this.addPath(transformPath(toArt, path)));
    return { outline: { first, end: this.verbs.length, firstPoint }, anchors };
  }

  /** Takes the very points by which the warp fits its own affine map to the network, so that the two agree. */
  addFrame(network: Network, toArt: Affine, size: Size): Frame {
    const first = this.pointCount;
    fitAffineOver(network, toArt, (samples) => {
      this.coordinates.push(...samples);
      return samples;
    });
    return { unitToArt: compose(toArt, unitToLayer(size)), samples: { first, end: this.pointCount } };
  }

  addPoints(packed: Float64Array): IndexRange {
    const first = this.pointCount;
    for (const coordinate of packed) this.coordinates.push(coordinate);
    return { first, end: this.pointCount };
  }

  addGrid(box: Box, toArt: Affine, layerSize: Size): ImageGrid {
    const wanted = Math.ceil(Math.max(box.width, box.height) / (2 * this.pieceLength));
    const cells = Math.min(GRID_CELLS.most, Math.max(GRID_CELLS.least, wanted));
    const [firstPoint, unitToArt] = [this.pointCount, compose(toArt, unitToBox(box))];
    for (let row = 0; row <= cells; row++) {
      for (let column = 0; column <= cells; column++)
        this.add(transformPoint(unitToArt, { x: column / cells, y: row / cells }));
    }
    return { firstPoint, cells, unitToLayer: unitToBox(box), layerSize };
  }

  /** A closed path's first anchor is listed again at its end. */
  private addPath({ anchors, closed }: Path): number[] {
    const numbers = [this.pointCount];
    this.verbs.push(MOVE);
    this.add(anchors[0]);
    for (let i = 1; i < anchors.length + Number(closed); i++) {
      this.addSegment(anchors[i - 1], anchors[i % anchors.length]);
      numbers.push(this.pointCount - 1);
    }
    if (closed) this.verbs.push(CLOSE);
    return numbers;
  }

  private addSegment(from: Anchor, to: Anchor): void {
    // A chord strays from the bent line about as far as a posed cubic of twice its length does.
    if (isStraight(from, to) && distance(from, to) <= this.pieceLength / 2) {
      this.verbs.push(LINE);
      return this.add(to);
    }
    let rest = curveBetween(from, to);
    for (let left = Math.min(MOST_PIECES, Math.ceil(controlLength(rest) / this.pieceLength) || 1); left > 0; left--) {
      const [piece, tail] = left > 1 ? splitCubic(rest, 1 / left) : [rest, rest];
      this.verbs.push(CURVE);
      for (let i = 1; i < 4; i++) this.add(piece[i]);
      rest = tail;
    }
  }

  private add({ x, y }: Point): void {
    this.coordinates.push(x, y);
  }
}
