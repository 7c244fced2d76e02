import { compose, invert, scaling, transformPacked } from '../../core/geometry/affine.ts';
import { unitToBox } from '../../core/geometry/box.ts';
import { drawScene } from '../scene/draw-scene.ts';
import type { PosedScene } from '../scene/posed-scene.ts';
import type { RoughGrid } from '../scene/rough-grid.ts';
import { zoomOf, type Surface } from '../scene/surface.ts';
import { cutTexture, mapTexture, type Texture } from './map-texture.ts';

/** Each costs script time, so a large or dense stage is drawn more coarsely and enlarged. */
const MOST_PIXELS = 400_000;
/** A cell's side, in texels. The steps keep a small change of zoom from asking for a new picture. */
const CELL_SIZES = [2, 3, 4, 6, 8, 12, 16];
/** Zoomed in so far that a texel would be more pixels wide than this, the picture is no guide to the art. */
const COARSEST_TEXEL = 3;

/** A picture of heavy art at rest, bent over a grid. A frame costs the same however many curves the art has. */
export class RoughArt {
  private texture: Texture | null = null;
  private frame: { context: OffscreenCanvasRenderingContext2D; image: ImageData } | null = null;

  constructor(
    readonly grid: RoughGrid,
    private readonly atRest: PosedScene,
  ) {}

  /** Takes the picture that this surface needs, unless it has it. Null where no picture would be fine enough. */
  prepare(surface: Surface): Texture | null {
    const { box, columns, rows } = this.grid;
    const wanted = (zoomOf(surface) * fineness(surface) * box.width) / columns;
    const cell = CELL_SIZES.find((size) => size >= wanted) ?? CELL_SIZES[CELL_SIZES.length - 1];
    if (wanted > COARSEST_TEXEL * cell) return null;
    if (this.texture && this.texture.cell >= cell) return this.texture;
    const [width, height] = [columns * cell, rows * cell];
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
    const toPixels = compose(scaling(width, height), invert(unitToBox(box)));
    context.setTransform(...toPixels);
    drawScene({ context, toPixels, width, height }, this.atRest);
    const pixels = new Uint32Array(context.getImageData(0, 0, width, height).data.buffer);
    return (this.texture = cutTexture({ width, height, pixels }, cell));
  }

  /** `posed` holds the grid's points in the pose. */
  draw(surface: Surface, texture: Texture, posed: ArrayLike<number>): void {
    const share = fineness(surface);
    const [width, height] = [surface.width, surface.height].map((side) => Math.ceil(side * share));
    if (this.frame?.image.width !== width || this.frame.image.height !== height)
      this.frame = {
        context: new OffscreenCanvas(width, height).getContext('2d')!,
        image: new ImageData(width, height),
      };
    const { context, image } = this.frame;
    const pixels = new Uint32Array(image.data.buffer).fill(0);
    mapTexture(texture, transformPacked(compose(scaling(share), surface.toPixels), Float64Array.from(posed)), {
      width,
      height,
      pixels,
    });
    context.putImageData(image, 0, 0);
    surface.context.save();
    surface.context.resetTransform();
    surface.context.globalAlpha = 1;
    surface.context.drawImage(context.canvas, 0, 0, width / share, height / share);
    surface.context.restore();
  }
}

const fineness = ({ width, height }: Surface): number => Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
