import { doubleArea, edgeLength, nextSlot, previousSlot } from './triangle-mesh.ts';

export const OUTSIDE = -1;

/** Finds the triangle under a point, through a grid over the mesh. */
export class Locator {
  /** The barycentric coordinates of the point last found. Those within rounding of zero are exactly zero. */
  readonly shares = new Float64Array(3);

  /** For each slot a, b, c and h: a point lies ax + by + c inside the slot's side, and its vertex h. */
  private readonly sides: Float64Array;
  private readonly left: number;
  private readonly top: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly squaresPerUnit: number;
  /** The triangles that meet each square are a chain of links: a triangle, then the next link or -1. */
  private readonly firstLink: Int32Array;
  private readonly links: number[] = [];
  private readonly rounding: number;
  private last = 0;

  /** A point no farther than `rounding` from the side of a triangle is on it. */
  constructor(vertices: ArrayLike<number>, triangles: ArrayLike<number>, rounding: number) {
    this.rounding = rounding;
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < vertices.length; i += 2) {
      left = Math.min(left, vertices[i] - rounding);
      right = Math.max(right, vertices[i] + rounding);
      top = Math.min(top, vertices[i + 1] - rounding);
      bottom = Math.max(bottom, vertices[i + 1] + rounding);
    }
    const [width, height, count] = [right - left, bottom - top, triangles.length / 3];
    this.left = left;
    this.top = top;
    this.squaresPerUnit = Math.min(Math.sqrt(count / (width * height)), count / Math.max(width, height));
    this.columns = this.columnOf(right) + 1;
    this.rows = this.rowOf(bottom) + 1;
    this.firstLink = new Int32Array(this.columns * this.rows).fill(-1);
    this.sides = new Float64Array(4 * triangles.length);
    for (let slot = 0; slot < triangles.length; slot++) this.measureSide(vertices, triangles, slot);
    for (let triangle = 0; triangle < count; triangle++) this.enter(vertices, triangles, triangle);
  }

  /** The number of the triangle that holds the point, or `OUTSIDE`. The answer does not depend on earlier calls. */
  find(x: number, y: number): number {
    if (this.depthIn(this.last, x, y) > this.rounding) return this.settle(this.last, x, y);
    const column = this.columnOf(x);
    const row = this.rowOf(y);
    if (!(column >= 0 && column < this.columns && row >= 0 && row < this.rows)) return OUTSIDE;
    let best = OUTSIDE;
    let bestDepth = -this.rounding;
    for (let link = this.firstLink[row * this.columns + column]; link >= 0; link = this.links[link + 1]) {
      const depth = this.depthIn(this.links[link], x, y);
      if (depth < bestDepth) continue;
      best = this.links[link];
      bestDepth = depth;
      if (depth > this.rounding) break;
    }
    return best === OUTSIDE ? OUTSIDE : this.settle(best, x, y);
  }

  private columnOf(x: number): number {
    return Math.floor((x - this.left) * this.squaresPerUnit);
  }

  private rowOf(y: number): number {
    return Math.floor((y - this.top) * this.squaresPerUnit);
  }

  private inside(slot: number, x: number, y: number): number {
    return this.sides[4 * slot] * x + this.sides[4 * slot + 1] * y + this.sides[4 * slot + 2];
  }

  private depthIn(triangle: number, x: number, y: number): number {
    const slot = 3 * triangle;
    return Math.min(this.inside(slot, x, y), this.inside(slot + 1, x, y), this.inside(slot + 2, x, y));
  }

  private settle(triangle: number, x: number, y: number): number {
    const { shares, sides } = this;
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      const depth = this.inside(3 * triangle + k, x, y);
      const height = sides[12 * triangle + 4 * k + 3];
      // The second test keeps at least one share in a triangle that is itself as thin as the rounding.
      sum += shares[k] = depth > this.rounding || depth > height / 4 ? depth / height : 0;
    }
    for (let k = 0; k < 3; k++) shares[k] /= sum;
    return (this.last = triangle);
  }

  private measureSide(vertices: ArrayLike<number>, triangles: ArrayLike<number>, slot: number): void {
    const from = triangles[nextSlot(slot)];
    const to = triangles[previousSlot(slot)];
    const length = edgeLength(vertices, from, to);
    const a = (vertices[2 * from + 1] - vertices[2 * to + 1]) / length;
    const b = (vertices[2 * to] - vertices[2 * from]) / length;
    this.sides[4 * slot] = a;
    this.sides[4 * slot + 1] = b;
    this.sides[4 * slot + 2] = -a * vertices[2 * from] - b * vertices[2 * from + 1];
    this.sides[4 * slot + 3] = doubleArea(vertices, triangles[slot], from, to) / length;
  }

  private enter(vertices: ArrayLike<number>, triangles: ArrayLike<number>, triangle: number): void {
    const { rounding, squaresPerUnit } = this;
    const a = 2 * triangles[3 * triangle];
    const b = 2 * triangles[3 * triangle + 1];
    const c = 2 * triangles[3 * triangle + 2];
    const firstColumn = this.columnOf(Math.min(vertices[a], vertices[b], vertices[c]) - rounding);
    const lastColumn = this.columnOf(Math.max(vertices[a], vertices[b], vertices[c]) + rounding);
    const firstRow = this.rowOf(Math.min(vertices[a + 1], vertices[b + 1], vertices[c + 1]) - rounding);
    const lastRow = this.rowOf(Math.max(vertices[a + 1], vertices[b + 1], vertices[c + 1]) + rounding);
    const reach = Math.SQRT1_2 / squaresPerUnit + rounding;
    for (let row = firstRow; row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        const x = this.left + (column + 0.5) / squaresPerUnit;
        if (this.depthIn(triangle, x, this.top + (row + 0.5) / squaresPerUnit) < -reach) continue;
        const square = row * this.columns + column;
        this.firstLink[square] = this.links.push(triangle, this.firstLink[square]) - 2;
      }
    }
  }
}
