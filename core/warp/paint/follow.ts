import { fitAffineOver } from '../../artwork/fit-affine.ts';
import type { Raster } from '../../artwork/paint.ts';
import { networkFromPaths } from '../../artwork/paths.ts';
import { determinant, IDENTITY, invert, isInvertible, transformPacked, type Affine } from '../../geometry/affine.ts';
import { boxAround, boxCorners, longerSide, padBox, type Box } from '../../geometry/box.ts';
import { corner } from '../../geometry/path.ts';
import type { PointMap } from '../../geometry/point-map.ts';
import { packPoints, unpackPoints, type Point } from '../../geometry/point.ts';
import type { GradientMode } from '../../settings.ts';
import type { Footprint } from './footprint.ts';
import { fitKeepsColors, missesOf, type PlacedGradient } from './judge.ts';
import { meshOver } from './mesh.ts';
import { resample, type SourceImage } from './resample.ts';
import { sampleInk, type InkSamples } from './samples.ts';
import type { BentMesh } from './scan.ts';
import { shadeMesh } from './shade.ts';

// How everything but curves follows a warp, for Figma's layers and SVG's elements alike: by one affine map where that
// is right or is all that can be done, and otherwise as a new picture.

export interface PaintSettings {
  readonly map: PointMap;
  /** How far the bent outline may stray. */
  readonly tolerance: number;
  /** The smallest detail that a paint must get right, in the art's units. Asking for few points does not coarsen it. */
  readonly grain: number;
  readonly gradients: GradientMode;
}

/** A bent paint, and where it lies. */
export interface Picture {
  readonly raster: Raster;
  readonly box: Box;
}

/** `fitted`: the affine map is good enough. `misfit`: it is not, but the user wants it. `redrawn`: it takes a picture. */
export type GradientFate = 'fitted' | 'misfit' | 'redrawn';

/** Each completes a sentence about a layer or an element. */
export const PAINT_REMARKS = {
  redrawn: 'has a gradient that became an image in order to bend.',
  misfit: 'has a gradient that is kept editable, so its colours do not follow the bend.',
  unread: 'has an image that could not be read, so that does not bend.',
} as const;

const SAMPLES = { fewest: 200, most: 1500 };
const CELLS = { fewest: 12, most: 160 };
/** A chord's error falls with the square of the cell count. This many for each root of a grain leave a tenth of one. */
const CELLS_PER_ROOT = 4;
/** Pictures reach this share of their size beyond the ink, so that the outline alone makes the edge. */
const BLEED = 0.01;
/** Figma's limit, in pixels a side. */
const LARGEST_SIDE = 4096;
/** A picture with hard edges has a pixel for every two grains, within these bounds. */
const SHARP = { grainsPerPixel: 2, smallestSide: 256, mostPixels: 1500 * 1500 };
/** A small image gets more pixels than it had, so that its bent edges are not jagged. */
const SMALLEST_IMAGE_SIDE = 768;

const within = (value: number, least: number, most: number): number =>
  Math.ceil(Math.min(Math.max(value || 0, least), most));

/** What cannot bend takes the affine move of the art's space that fits best around its box. */
export function followWhole(box: Box, toArt: Affine, map: PointMap): Affine {
  const outline = networkFromPaths([{ anchors: boxCorners(box).map(corner), closed: true }], null);
  return fitAffineOver(outline, toArt, map).map;
}

/** Carries the paints of one fill or stroke. */
export class PaintFollower {
  private readonly samples: InkSamples;
  /** The farthest that the fit puts any of the ink from its image. A warp can bend the inside of a still outline. */
  private readonly error: number;

  /** `fit` is the affine move that paints take if they can. Pictures are upright in the space that `frame` places. */
  constructor(
    private readonly settings: PaintSettings,
    private readonly footprint: Footprint,
    private readonly fit: Affine,
    private readonly frame: Affine = IDENTITY,
  ) {
    const count = within((2 * longerSide(footprint.box)) / settings.grain, SAMPLES.fewest, SAMPLES.most);
    this.samples = sampleInk(footprint, settings.map, count);
    this.error = Math.max(0, ...missesOf(this.samples, fit));
  }

  /** Whether the fit puts every detail in its place. */
  get isAffine(): boolean {
    return this.error <= Math.min(this.settings.grain, this.settings.tolerance);
  }

  fateOf(gradient: PlacedGradient): GradientFate {
    const { grain, gradients } = this.settings;
    if (this.isAffine || fitKeepsColors(gradient, this.samples, this.fit, grain)) return 'fitted';
    return gradients === 'bend' ? 'redrawn' : 'misfit';
  }

  /** Whether some other affine move than the fit would show the right colours too. */
  keepsColors(gradient: PlacedGradient, move: Affine): boolean {
    return fitKeepsColors(gradient, this.samples, move, this.settings.grain) && isInvertible(move);
  }

  drawGradient({ shading, toArt }: PlacedGradient): Picture {
    const bent = this.bendMesh();
    return { raster: shadeMesh(bent, shading, invert(toArt), this.sharpSide(bent.box)), box: bent.box };
  }

  /** `toArt` leads from the image's pixels. The picture keeps their density. */
  drawImage(image: SourceImage, toArt: Affine): Picture {
    const bent = this.bendMesh();
    const { box, inked } = bent;
    const before = padBox(this.footprint.box, this.footprint.pen?.reach ?? 0);
    const pixels = (before.width * before.height) / Math.abs(determinant(toArt));
    const wanted = longerSide(box) * Math.sqrt(pixels / (inked.width * inked.height));
    const side = within(wanted, Math.max(SMALLEST_IMAGE_SIDE, image.pixelated ? this.sharpSide(box) : 0), LARGEST_SIDE);
    return { raster: resample(bent, image, invert(toArt), side), box };
  }

  private sharpSide(box: Box): number {
    const affordable = longerSide(box) * Math.sqrt(SHARP.mostPixels / (box.width * box.height));
    const wanted = longerSide(box) / (SHARP.grainsPerPixel * this.settings.grain);
    return within(wanted, SHARP.smallestSide, Math.min(affordable, LARGEST_SIDE));
  }

  /** `inked` is the box without its bleed. */
  private bendMesh(): BentMesh & { readonly inked: Box } {
    const { footprint, frame } = this;
    const { map, grain, tolerance } = this.settings;
    const toResult: PointMap = (points) => transformPacked(invert(frame), map(points));
    const size = longerSide(footprint.box);
    const reach = (footprint.pen?.reach ?? 0) + tolerance;
    const cells = within(CELLS_PER_ROOT * Math.sqrt(this.error / grain), CELLS.fewest, CELLS.most);
    const mesh = meshOver(footprint, cells, reach * this.samples.squeeze + BLEED * size);

    const outline: Point[] = footprint.lines.map((line) => line[0]);
    footprint.walk(size / cells, (_, to) => outline.push(to));
    const bounds = boxAround(unpackPoints(toResult(transformPacked(footprint.toArt, packPoints(outline)))));
    const inked = padBox(bounds ?? footprint.box, reach);
    return { mesh, images: toResult(mesh.nodes), inked, box: padBox(inked, BLEED * longerSide(inked)) };
  }
}
