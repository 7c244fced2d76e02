import type { Box } from '../../core/geometry/box.ts';
import type { PointMap } from '../../core/geometry/point-map.ts';

// Whether colours went where a warp sent them. It knows two pictures and the map, and nothing of paints or of how they
// are bent: each pixel of the source is sent forward, and the result is read where it lands.

/** A square picture, RGBA, of the square that is centred on `view` and as wide as its longer side. */
export interface Picture {
  data: Uint8Array | Uint8ClampedArray;
  view: Box;
}

export const MOST_COLOR_GAP = 4;
export const MOST_WRONG_COLOR = 0.01;
/** A pixel is on an edge where the colour bends by more levels than this from one neighbour to the other. */
const EDGE = 5;
/** Smoothing carries an edge this many pixels, in each of the two pictures. */
const EDGE_REACH = 1.5;

function open({ data, view }: Picture) {
  const side = Math.sqrt(data.length / 4);
  const unit = Math.max(view.width, view.height) / side;
  const [left, top] = [view.x + (view.width - side * unit) / 2, view.y + (view.height - side * unit) / 2];
  const premultiplied = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) premultiplied[i] = i % 4 === 3 ? data[i] : (data[i] * data[i | 3]) / 255;
  return { side, unit, left, top, premultiplied };
}

/** For each pixel, how many steps away the nearest edge is. The picture's border counts as one. */
function stepsToEdge(pixels: Float32Array, side: number) {
  const steps = new Uint16Array(side * side);
  for (let y = 1; y < side - 1; y++) {
    for (let at = y * side + 1; at < (y + 1) * side - 1; at++) {
      let bend = 0;
      for (let i = 4 * at; i < 4 * at + 4; i++) {
        const across = pixels[i - 4] - 2 * pixels[i] + pixels[i + 4];
        const down = pixels[i - 4 * side] - 2 * pixels[i] + pixels[i + 4 * side];
        bend = Math.max(bend, Math.abs(across), Math.abs(down));
      }
      steps[at] = bend > EDGE ? 0 : side;
    }
  }
  for (const way of [1, -1]) {
    for (let at = way > 0 ? 0 : steps.length - 1; at >= 0 && at < steps.length; at += way) {
      if (steps[at] === 0) continue;
      const before = at - way * side;
      steps[at] = Math.min(
        steps[at],
        1 + Math.min(steps[at - way], steps[before - 1], steps[before], steps[before + 1]),
      );
    }
  }
  return steps;
}

/**
 * The share of the result's inked area, edges aside, whose colour is off by more than 4/255, and the count of source
 * pixels judged. Only the source says where edges are, so a seam in the result is a fault. `margin` is how far from an
 * edge to stay besides, in the result's units.
 */
export function wrongColors(source: Picture, result: Picture, map: PointMap, margin = 0) {
  const [from, to] = [open(source), open(result)];
  const { side } = from;
  const steps = stepsToEdge(from.premultiplied, side);
  const centres = new Float64Array(2 * side * side);
  for (let at = 0; at < side * side; at++) {
    centres[2 * at] = from.left + ((at % side) + 0.5) * from.unit;
    centres[2 * at + 1] = from.top + (Math.floor(at / side) + 0.5) * from.unit;
  }
  const inner = [...steps.keys()].filter((at) => steps[at] > EDGE_REACH && source.data[4 * at + 3] > 0);
  // Each with its neighbours to the right and below, which tell how the warp stretches there.
  const asked = new Float64Array(6 * inner.length);
  inner.forEach((at, i) =>
    [at, at + 1, at + side].forEach((near, k) => asked.set(centres.subarray(2 * near, 2 * near + 2), 6 * i + 2 * k)),
  );
  const images = map(asked).map((value, i) => (value - (i % 2 ? to.top : to.left)) / to.unit - 0.5);

  const marked = Uint8ClampedArray.from(source.data);
  let [wrong, all, judged] = [0, 0, 0];
  inner.forEach((at, i) => {
    const [x, y] = [images[6 * i], images[6 * i + 1]];
    const [a, b, c, d] = [images[6 * i + 2] - x, images[6 * i + 3] - y, images[6 * i + 4] - x, images[6 * i + 5] - y];
    const area = Math.abs(a * d - b * c);
    const leastStretch = Math.abs(Math.hypot(a + d, b - c) - Math.hypot(a - d, b + c)) / 2;
    if ((steps[at] - EDGE_REACH) * leastStretch < EDGE_REACH + margin / to.unit) return;
    const [column, row] = [Math.floor(x), Math.floor(y)];
    let gap = 0;
    for (let channel = 0; channel < 4; channel++) {
      const read = (right: number, down: number) =>
        (to.premultiplied[4 * ((row + down) * to.side + column + right) + channel] ?? 0) *
        Math.abs((1 - right - (x - column)) * (1 - down - (y - row)));
      const shown = read(0, 0) + read(1, 0) + read(0, 1) + read(1, 1);
      gap = Math.max(gap, Math.abs(shown - from.premultiplied[4 * at + channel]));
    }
    judged++;
    all += area;
    // Both pictures hold whole levels, so a gap counts as the level nearest to it.
    if (Math.round(gap) <= MOST_COLOR_GAP) return;
    wrong += area;
    marked.set([255, 0, 255, 255], 4 * at);
  });
  return { share: wrong / all, judged, marked };
}

/** The bounds of where a box lands, with a little room. */
export function landing({ x, y, width, height }: Box, map: PointMap): Box {
  const grid = Array.from({ length: 41 * 41 }, (_, i) => [
    x + (width * (i % 41)) / 40,
    y + (height * Math.floor(i / 41)) / 40,
  ]);
  const images = [...map(Float64Array.from(grid.flat()))];
  const [xs, ys] = [0, 1].map((axis) => images.filter((_, i) => i % 2 === axis));
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  const [across, down] = [Math.max(...xs) - left, Math.max(...ys) - top];
  const room = Math.max(across, down) / 50;
  return { x: left - room, y: top - room, width: across + 2 * room, height: down + 2 * room };
}
