import type { Affine } from './affine.ts';
import type { Point } from './point.ts';

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** The least box around some points, as they come. */
export class Extent {
  private left = Infinity;
  private top = Infinity;
  private right = -Infinity;
  private bottom = -Infinity;

  add(x: number, y: number): void {
    if (x < this.left) this.left = x;
    if (x > this.right) this.right = x;
    if (y < this.top) this.top = y;
    if (y > this.bottom) this.bottom = y;
  }

  holds(x: number, y: number): boolean {
    return x >= this.left && x <= this.right && y >= this.top && y <= this.bottom;
  }

  /** Null for no points. */
  box(): Box | null {
    const { left, top, right, bottom } = this;
    return left > right ? null : { x: left, y: top, width: right - left, height: bottom - top };
  }
}

/** The least box around the points, or null for none. */
export function boxAround(points: Iterable<Point>): Box | null {
  const extent = new Extent();
  for (const { x, y } of points) extent.add(x, y);
  return extent.box();
}

/** Clockwise on screen, from the top left. */
export function boxCorners({ x, y, width, height }: Box): Point[] {
  return [
    { x, y },
    { x: x + width, y },
    { x: x + width, y: y + height },
    { x, y: y + height },
  ];
}

export function uniteBoxes(boxes: readonly (Box | null)[]): Box | null {
  const extent = new Extent();
  for (const box of boxes) {
    if (!box) continue;
    extent.add(box.x, box.y);
    extent.add(box.x + box.width, box.y + box.height);
  }
  return extent.box();
}

export function padBox({ x, y, width, height }: Box, padding: number): Box {
  return { x: x - padding, y: y - padding, width: width + 2 * padding, height: height + 2 * padding };
}

export const boxCentre = (box: Box): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
export const longerSide = (box: Box): number => Math.max(box.width, box.height);

/** The map from the unit square onto the box. */
export const unitToBox = (box: Box): Affine => [box.width, 0, 0, box.height, box.x, box.y];

/** What two boxes have in common, or null. */
export function intersectBoxes(a: Box, b: Box): Box | null {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width >= 0 && height >= 0 ? { x, y, width, height } : null;
}

export function boxContains({ x, y, width, height }: Box, point: Point): boolean {
  return point.x >= x && point.x <= x + width && point.y >= y && point.y <= y + height;
}
