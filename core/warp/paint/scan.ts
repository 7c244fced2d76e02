import type { Size } from '../../artwork/paint-layout.ts';
import { compose, invert, scaling, transformPacked, type Affine } from '../../geometry/affine.ts';
import { longerSide, unitToBox, type Box } from '../../geometry/box.ts';
import type { PaintMesh } from './mesh.ts';

/** A mesh under a warp, and the box of the result that a picture of it is to fill. */
export interface BentMesh {
  readonly mesh: PaintMesh;
  /** Where the nodes land, as x,y pairs. */
  readonly images: Float64Array;
  readonly box: Box;
}

/** Pixels side by side in one triangle, across which the place in the paint's own space changes evenly. */
export interface PixelRun {
  first: number;
  count: number;
  /** The place under the first pixel's centre. */
  u: number;
  v: number;
  /** Its change from one pixel to the next on the right, and below. */
  uRight: number;
  vRight: number;
  uDown: number;
  vDown: number;
}

/** In barycentric coordinates. A pixel's centre on a shared side belongs to both triangles, never to neither. */
const SHARED = 1e-9;

/** The pixels of a picture of the box, given their count along its longer side. */
export function pixelsFor(box: Box, longer: number): Size {
  const side = (length: number): number => Math.max(1, Math.round((longer * length) / longerSide(box)));
  return { width: side(box.width), height: side(box.height) };
}

/**
 * Finds what lies under each pixel of a picture of the bent mesh. Each pixel is looked up through the triangle that
 * holds its centre, which leaves no seams to blend. `shade` is given the same object every time.
 */
export function scanMesh(
  { mesh, images, box }: BentMesh,
  artToPaint: Affine,
  { width, height }: Size,
  shade: (run: Readonly<PixelRun>) => void,
): void {
  const from = transformPacked(artToPaint, mesh.nodes);
  const to = transformPacked(compose(scaling(width, height), invert(unitToBox(box))), images);
  const run: PixelRun = { first: 0, count: 0, u: 0.5, v: 0.5, uRight: 0.5, vRight: 0.5, uDown: 0.5, vDown: 0.5 };

  function scanTriangle(a: number, b: number, c: number): void {
    // Measured from corner a, with the pixels' centres at whole numbers, a place is s·(b − a) + t·(c − a).
    const ax = to[a] - 0.5;
    const ay = to[a + 1] - 0.5;
    const bx = to[b] - to[a];
    const by = to[b + 1] - to[a + 1];
    const cx = to[c] - to[a];
    const cy = to[c + 1] - to[a + 1];
    const twiceArea = bx * cy - cx * by;
    if (!twiceArea || !Number.isFinite(twiceArea)) return;
    const sRight = cy / twiceArea;
    const sDown = -cx / twiceArea;
    const tRight = -by / twiceArea;
    const tDown = bx / twiceArea;
    run.uRight = (from[b] - from[a]) * sRight + (from[c] - from[a]) * tRight;
    run.uDown = (from[b] - from[a]) * sDown + (from[c] - from[a]) * tDown;
    run.vRight = (from[b + 1] - from[a + 1]) * sRight + (from[c + 1] - from[a + 1]) * tRight;
    run.vDown = (from[b + 1] - from[a + 1]) * sDown + (from[c + 1] - from[a + 1]) * tDown;

    const bottom = Math.min(height - 1, Math.floor(ay + Math.max(0, by, cy) + SHARED));
    for (let y = Math.max(0, Math.ceil(ay + Math.min(0, by, cy) - SHARED)); y <= bottom; y++) {
      const s = (y - ay) * sDown;
      const t = (y - ay) * tDown;
      const enter = Math.max(entry(s, sRight), entry(t, tRight), entry(1 - s - t, -sRight - tRight));
      const leave = -Math.max(entry(s, -sRight), entry(t, -tRight), entry(1 - s - t, sRight + tRight));
      const left = Math.max(0, Math.ceil(ax + enter));
      const right = Math.min(width - 1, Math.floor(ax + leave));
      if (left > right) continue;
      run.first = y * width + left;
      run.count = right - left + 1;
      run.u = from[a] + (left - ax) * run.uRight + (y - ay) * run.uDown;
      run.v = from[a + 1] + (left - ax) * run.vRight + (y - ay) * run.vDown;
      shade(run);
    }
  }

  for (const node of mesh.cells) {
    const below = node + mesh.nodesInRow;
    scanTriangle(2 * node, 2 * node + 2, 2 * below + 2);
    scanTriangle(2 * node, 2 * below + 2, 2 * below);
  }
}

/** The x from which on `value + slope·x` is not negative, if it rises. */
const entry = (value: number, slope: number): number => (slope > 0 ? -(value + SHARED) / slope : -Infinity);
