import { compose, determinant, invert, isInvertible, scaling } from '../../core/geometry/affine.ts';
import { transformPoint, type Affine } from '../../core/geometry/affine.ts';
import { boxCorners, type Box } from '../../core/geometry/box.ts';
import { distance, normalize } from '../../core/geometry/point.ts';
import { resultToPage } from '../layers/index.ts';
import type { Settings } from '../store/records.ts';
import { childSpace, parentOf, relativeTransform } from './tree.ts';

// The art's space is that of the contents frame. Resizing the group leaves it alone, so cage, weights and source stay
// as they were, and the resize is applied after the warp. Two maps lead out of it, to the space of the shell's children:
//
//   hidden   to the cage and poses. Figma resizes them and the source frame alike, or not at all.
//   shown    to the result, which Figma always resizes:  shown = hidden · stretch

export interface Frames {
  readonly source: FrameNode;
  readonly contents: FrameNode;
}

export const artFrame = ({ contents }: Frames): Box => ({ x: 0, y: 0, width: contents.width, height: contents.height });

/** From the art's space to the source frame's own. */
export const sourceScale = ({ source, contents }: Frames): Affine =>
  scaling(source.width / contents.width, source.height / contents.height);

export const hiddenSpace = (frames: Frames): Affine => compose(relativeTransform(frames.source), sourceScale(frames));

export const shownSpace = (frames: Frames, stretch: Affine): Affine => compose(hiddenSpace(frames), stretch);

export function shownOnPage(frames: Frames, stretch: Affine): Affine {
  return compose(childSpace(parentOf(frames.source)), shownSpace(frames, stretch));
}

/** How far Figma's 32-bit floats can put a point off, after a few moves and turns, in art laid out by `space`. */
export function roundingNoise(space: Affine, { width, height }: Box): number {
  const [, , , , x, y] = invert(space);
  return 2e-6 * (Math.abs(x) + Math.abs(y)) + 1e-5 * (width + height);
}

export function sameWithin(noise: number, box: Box, a: Affine, b: Affine): boolean {
  return boxCorners(box).every((corner) => distance(transformPoint(a, corner), transformPoint(b, corner)) <= noise);
}

/** The stretch as it is now. A half-written result cannot be measured, and rounding must not build up: both keep the stored one. */
export function measureStretch(frames: Frames, result: GroupNode | null, settings: Settings): Affine {
  const written = result && !settings.unfinished ? resultToPage(result) : null;
  if (!written) return settings.stretch;
  const box = artFrame(frames);
  const hidden = compose(childSpace(parentOf(frames.source)), hiddenSpace(frames));
  // The scale tool resizes the contents frame too, and so changes the art's units.
  const toWrittenUnits = scaling(settings.size[0] / box.width, settings.size[1] / box.height);
  const stretch = compose(invert(hidden), written, toWrittenUnits);
  const unchanged = sameWithin(roundingNoise(hidden, box), box, stretch, settings.stretch);
  return unchanged || !isInvertible(stretch) ? settings.stretch : stretch;
}

/** The map without its scale and skew, agreeing with it at the centre of the box. */
export function withoutStretch(map: Affine, box: Box): Affine {
  const along = normalize({ x: map[0], y: map[1] });
  const side = determinant(map) < 0 ? -1 : 1;
  const turn: Affine = [along.x, along.y, -side * along.y, side * along.x, 0, 0];
  const centre = { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  const [wanted, turned] = [transformPoint(map, centre), transformPoint(turn, centre)];
  return [turn[0], turn[1], turn[2], turn[3], wanted.x - turned.x, wanted.y - turned.y];
}
