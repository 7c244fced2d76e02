/** One 32-bit RGBA value a pixel, row by row. Zero is clear. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint32Array;
}

/** A picture cut into cells of `cell` by `cell` pixels, and the numbers of those that hold any ink. */
export interface Texture extends Raster {
  readonly cell: number;
  readonly inked: readonly number[];
}

/** In shares of a triangle. Neighbours overlap by this, so that rounding leaves no pixel to neither. */
const SEAM = 1e-6;

export function cutTexture(raster: Raster, cell: number): Texture {
  const { width, pixels } = raster;
  const hasInk = new Uint8Array(pixels.length / cell ** 2);
  for (let y = 0, at = 0; at < pixels.length; y++) {
    const firstCell = Math.floor(y / cell) * (width / cell);
    for (let x = 0; x < width; x++) if (pixels[at++] !== 0) hasInk[firstCell + Math.floor(x / cell)] = 1;
  }
  return { ...raster, cell, inked: [...hasInk.keys()].filter((number) => hasInk[number]) };
}

/** Draws each cell as two triangles. `corners` holds x,y in the target for every cell corner, row by row. */
export function mapTexture(texture: Texture, corners: Float64Array, target: Raster): void {
  const { cell } = texture;
  const columns = texture.width / cell;
  for (const number of texture.inked) {
    const row = Math.floor(number / columns);
    const [left, top] = [(number - row * columns) * cell, row * cell];
    const topLeft = 2 * (number + row);
    const bottomLeft = topLeft + 2 * (columns + 1);
    mapHalfCell(texture, corners, target, topLeft, topLeft + 2, bottomLeft, left, top, 1);
    mapHalfCell(texture, corners, target, bottomLeft + 2, bottomLeft, topLeft + 2, left + cell - 1, top + cell - 1, -1);
  }
}

/**
 * A pixel is origin + s·(across − origin) + t·(down − origin), and lies in the triangle where s, t and 1 − s − t are
 * all positive. It takes the texel that is s and t of a cell from (originU, originV), in the given direction.
 */
function mapHalfCell(
  texture: Texture,
  corners: Float64Array,
  target: Raster,
  origin: number,
  across: number,
  down: number,
  originU: number,
  originV: number,
  direction: 1 | -1,
): void {
  const originX = corners[origin];
  const originY = corners[origin + 1];
  const acrossX = corners[across] - originX;
  const acrossY = corners[across + 1] - originY;
  const downX = corners[down] - originX;
  const downY = corners[down + 1] - originY;
  const area = acrossX * downY - acrossY * downX;
  if (!(Math.abs(area) > 0)) return;
  const sPerX = downY / area;
  const tPerX = -acrossY / area;
  const texels = texture.cell * (1 - 4 * SEAM);
  const firstY = Math.max(0, Math.ceil(originY + Math.min(0, acrossY, downY) - 0.5));
  const lastY = Math.min(target.height - 1, Math.floor(originY + Math.max(0, acrossY, downY) - 0.5));

  for (let y = firstY; y <= lastY; y++) {
    // s and t at the centre of this row's pixel 0.
    const s = sPerX * (0.5 - originX) - (downX / area) * (y + 0.5 - originY);
    const t = tPerX * (0.5 - originX) + (acrossX / area) * (y + 0.5 - originY);
    const from = Math.max(0, entering(s, sPerX), entering(t, tPerX), entering(1 - s - t, -sPerX - tPerX));
    const to = Math.min(target.width - 1, leaving(s, sPerX), leaving(t, tPerX), leaving(1 - s - t, -sPerX - tPerX));
    for (let x = Math.ceil(from); x <= to; x++) {
      const u = originU + direction * ((texels * (s + sPerX * x)) | 0);
      const v = originV + direction * ((texels * (t + tPerX * x)) | 0);
      const texel = texture.pixels[v * texture.width + u];
      if (texel !== 0) target.pixels[y * target.width + x] = texel;
    }
  }
}

// The x at which value + slope·x becomes positive, and stops being so.
const entering = (value: number, slope: number): number => (slope > 0 ? -(value + SEAM) / slope : 0);
const leaving = (value: number, slope: number): number => (slope < 0 ? -(value + SEAM) / slope : Infinity);
