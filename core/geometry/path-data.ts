// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- each program that uses this file needs the typings
/// <reference path="./svgpath-arcs.d.ts" />
import arcToCubics from 'svgpath/lib/a2c.js';
import { WarpError } from '../errors.ts';
import { tracePathData, type PathPen } from './path-commands.ts';
import { PathText } from './path-text.ts';
import { isStraight, type Anchor, type Path } from './path.ts';
import { distance, length, ZERO, type Point } from './point.ts';

/** Relative commands add up rounding errors, so a path that returns to its start misses by about this much of it. */
const ROUNDING = 1e-10;

export interface ParsedPath extends Path {
  /** `withinArc` marks an anchor that was not written, but cuts a long arc into cubics. */
  readonly anchors: readonly (Anchor & { readonly withinArc?: true })[];
}

/**
 * Reads SVG path data of any commands. With `lenient`, a faulty path is read up to its fault, as browsers do;
 * otherwise it is refused.
 */
export function parsePathData(data: string, lenient: boolean = false): ParsedPath[] {
  const builder = new PathBuilder();
  const fault = tracePathData(data, builder);
  if (fault && !lenient) throw new WarpError(`The path data is faulty: ${fault}.`);
  builder.endOpenPath();
  return builder.paths;
}

class PathBuilder implements PathPen {
  readonly paths: ParsedPath[] = [];
  private anchors: { x: number; y: number; handleIn: Point; handleOut: Point; withinArc?: true }[] = [];
  /** Set after a close, from whose first point the next line starts unless the pen is moved. */
  private resumeAt: Point | null = null;

  endOpenPath(): void {
    if (this.anchors.length > 1) this.paths.push({ anchors: this.anchors, closed: false });
    this.anchors = [];
  }

  moveTo(x: number, y: number): void {
    this.endOpenPath();
    this.resumeAt = null;
    this.lineTo(x, y);
  }

  lineTo(x: number, y: number): void {
    this.resume();
    this.anchors.push({ x, y, handleIn: ZERO, handleOut: ZERO });
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.resume();
    const from = this.anchors[this.anchors.length - 1];
    from.handleOut = offset(x1 - from.x, y1 - from.y);
    this.anchors.push({ x, y, handleIn: offset(x2 - x, y2 - y), handleOut: ZERO });
  }

  arcTo(fromX: number, fromY: number, numbers: ArrayLike<number>): void {
    this.resume();
    const first = this.anchors.length;
    const [radiusX, radiusY, degrees, large, clockwise, x, y] = Array.from(numbers);
    const cubics = arcToCubics(fromX, fromY, x, y, large, clockwise, radiusX, radiusY, degrees);
    for (const [, , x1, y1, x2, y2, toX, toY] of cubics) this.curveTo(x1, y1, x2, y2, toX, toY);
    if (cubics.length === 0) this.lineTo(x, y);
    for (let i = first; i < this.anchors.length - 1; i++) this.anchors[i].withinArc = true;
  }

  close(): void {
    const { anchors } = this;
    if (anchors.length === 0) return;
    if (returnsToStart(anchors)) anchors[0].handleIn = anchors.pop()!.handleIn;
    this.paths.push({ anchors, closed: true });
    this.resumeAt = anchors[0];
    this.anchors = [];
  }

  private resume(): void {
    if (this.resumeAt) this.moveTo(this.resumeAt.x, this.resumeAt.y);
  }
}

function offset(x: number, y: number): Point {
  if (Number.isFinite(x) && Number.isFinite(y)) return { x, y };
  throw new WarpError('The path data holds a number that is not finite.');
}

function returnsToStart(anchors: readonly Anchor[]): boolean {
  if (anchors.length < 2) return false;
  const reach = length(anchors[0]) + length(anchors[anchors.length >> 1]);
  return distance(anchors[0], anchors[anchors.length - 1]) <= ROUNDING * reach;
}

/** The same path in plain absolute commands, its arcs kept, for readers that are stricter than a browser. */
export function plainPathData(data: string): string {
  const commands: string[] = [];
  const add = (letter: string, numbers: ArrayLike<number>): void =>
    void commands.push(letter + Array.from(numbers).join(' '));
  tracePathData(data, {
    moveTo: (...numbers) => add('M', numbers),
    lineTo: (...numbers) => add('L', numbers),
    curveTo: (...numbers) => add('C', numbers),
    arcTo: (_x, _y, numbers) => add('A', numbers),
    close: () => add('Z', []),
  });
  return commands.join('');
}

/** Absolute M, L, C and Z. Without `decimals`, numbers read back exactly. */
export function formatPathData(paths: readonly Path[], decimals?: number): string {
  const text = new PathText(decimals);
  const step = (from: Anchor, to: Anchor): void => {
    if (isStraight(from, to)) return text.pair('L', to.x, to.y);
    text.pair('C', from.x + from.handleOut.x, from.y + from.handleOut.y);
    text.pair(' ', to.x + to.handleIn.x, to.y + to.handleIn.y);
    text.pair(' ', to.x, to.y);
  };

  for (const { anchors, closed } of paths) {
    if (anchors.length === 0) continue;
    const first = anchors[0];
    const last = anchors[anchors.length - 1];
    text.pair('M', first.x, first.y);
    for (let i = 1; i < anchors.length; i++) step(anchors[i - 1], anchors[i]);
    if (!closed) continue;
    // A last anchor that lies on the first would be read as the closing line, so that line is spelled out too.
    const coincide = last !== first && text.same(last.x, first.x) && text.same(last.y, first.y);
    if (coincide || !isStraight(last, first)) step(last, first);
    text.letter('Z');
  }
  return text.finish();
}
