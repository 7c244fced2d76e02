import { compose, translation, type Affine } from '../../../core/geometry/affine.ts';
import { longerSide } from '../../../core/geometry/box.ts';
import { flattenPath, pathsBounds } from '../../../core/geometry/path.ts';
import { distance, lerp, normalize, subtract, ZERO, type Point } from '../../../core/geometry/point.ts';
import { parseLength } from '../css/values.ts';
import type { TextSpan } from '../scene/text-spans.ts';

/** A share of the path's size. Its chords then point within a fifth of a degree of the curve. */
const FLATNESS = 1e-6;

interface Chord {
  readonly from: Point;
  readonly to: Point;
  /** The length of the path up to `to`. */
  readonly reach: number;
}

/** The path of a <textPath>, measured by its length. */
export class Track {
  readonly end: Point;
  private readonly chords: Chord[] = [];
  private readonly length: number = 0;
  private readonly startOffset: number;

  constructor(readonly span: TextSpan) {
    const { paths = [], statedLength = NaN } = span.track ?? {};
    const box = pathsBounds(paths);
    for (const path of box && longerSide(box) > 0 ? paths : []) {
      const points = flattenPath(path, FLATNESS * longerSide(box ?? span.viewport));
      if (path.closed) points.push(points[0]);
      for (let i = 1; i < points.length; i++) {
        const [from, to] = [points[i - 1], points[i]];
        if (distance(from, to) > 0) this.chords.push({ from, to, reach: (this.length += distance(from, to)) });
      }
    }
    this.end = this.chords.at(-1)?.to ?? ZERO;
    const unit = statedLength > 0 ? this.length / statedLength : 1;
    this.startOffset =
      unit * (parseLength(span.source.attributes.get('startOffset'), this.length / unit, span.style) ?? 0);
  }

  /** Where a cluster starts whose middle lies on the path, or null where that falls off either end. */
  place(along: number, width: number): Affine | null {
    const middle = this.startOffset + along + width / 2;
    if (!(middle >= 0 && middle <= this.length) || this.chords.length === 0) return null;
    let [low, high] = [0, this.chords.length - 1];
    while (low < high) {
      const half = (low + high) >> 1;
      if (this.chords[half].reach < middle) low = half + 1;
      else high = half;
    }
    const { from, to, reach } = this.chords[low];
    const at = lerp(to, from, (reach - middle) / distance(from, to));
    const { x: cos, y: sin } = normalize(subtract(to, from));
    return compose([cos, sin, -sin, cos, at.x, at.y], translation(-width / 2, 0));
  }
}
