import { expect, test } from 'vitest';
import { compose, invert, rotation, scaling, transformPoint, translation } from '../../core/geometry/affine.ts';
import { cutTexture, mapTexture } from './map-texture.ts';

const [COLUMNS, ROWS, CELL, SIDE] = [3, 2, 8, 64];
const [width, height] = [COLUMNS * CELL, ROWS * CELL];
/** Every texel differs, but for an empty cell at the top left. */
const pixels = Uint32Array.from({ length: width * height }, (_, i) =>
  i % width < CELL && i < CELL * width ? 0 : i + 1,
);

test.each([
  ['moved', translation(5, 7)],
  ['turned and enlarged', compose(translation(30.3, 4.1), rotation(0.7), scaling(1.9))],
  ['flipped, and partly off the target', compose(translation(40.2, -6.1), scaling(-2.3, 1.3))],
])('a texture that is %s gives each pixel the texel under its centre', (_, map) => {
  const corners = Array.from({ length: (COLUMNS + 1) * (ROWS + 1) }, (_, i) =>
    transformPoint(map, { x: CELL * (i % (COLUMNS + 1)), y: CELL * Math.floor(i / (COLUMNS + 1)) }),
  );
  const [texture, target] = [cutTexture({ width, height, pixels }, CELL), new Uint32Array(SIDE * SIDE)];
  expect(texture.inked).toEqual([1, 2, 3, 4, 5]);
  mapTexture(texture, Float64Array.from(corners.flatMap(({ x, y }) => [x, y])), {
    width: SIDE,
    height: SIDE,
    pixels: target,
  });
  const wrong = [...target.keys()].filter((i) => {
    const { x, y } = transformPoint(invert(map), { x: (i % SIDE) + 0.5, y: Math.floor(i / SIDE) + 0.5 });
    const onBorder = [x, y].some((value) => Math.abs(value - Math.round(value)) < 1e-3);
    const wanted = x < 0 || y < 0 || x >= width || y >= height ? 0 : pixels[Math.floor(y) * width + Math.floor(x)];
    return !onBorder && target[i] !== wanted;
  });
  expect(wrong).toEqual([]);
});
