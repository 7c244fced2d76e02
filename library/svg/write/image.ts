import { compose, determinant, invert, isInvertible, scaling, type Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { followWhole, PaintFollower } from '../../../core/warp/paint/follow.ts';
import { Footprint } from '../../../core/warp/paint/footprint.ts';
import { hasArea, transformBox } from '../scene/boxes.ts';
import type { ImageNode, RigidNode } from '../scene/nodes.ts';
import type { Job } from './job.ts';
import { pngAddress } from './picture.ts';

/** The user space that the node moves to and, for an image that was redrawn, its new pixels and their place there. */
export interface Moved {
  readonly frame: Affine;
  readonly redrawn?: { readonly address: string; readonly box: Box };
}

const FATE = 'It is kept and moved with the art, but not bent.';
/** The values of `image-rendering` that ask for square pixels. */
const PIXELATED = ['pixelated', 'crisp-edges', 'optimizespeed'];

/** An image keeps its own bytes wherever the warp is affine across it. */
export function moveWhole(job: Job, node: ImageNode | RigidNode, toArt: Affine): Moved {
  const { document } = job.scene;
  const fit = followWhole(node.box, toArt, job.map);
  const frame = isInvertible(fit) ? compose(fit, toArt) : toArt;
  if (node.kind === 'rigid' && !job.held) document.warn(node.source, `${node.reason}. ${FATE}`);
  if (node.kind === 'rigid' || !hasArea(node.box)) return { frame };
  const follower = new PaintFollower(job, Footprint.ofBox(node.box, toArt), fit);
  if (follower.isAffine) return { frame };

  const pixels = job.codec?.decode(node.image);
  if (!pixels) {
    const cause = node.image.cmyk
      ? 'is a CMYK JPEG (convert it to RGB to bend it)'
      : 'is damaged or wholly transparent';
    document.warn(node.source, `${cause}. ${FATE}`);
    return { frame };
  }
  const pixelated = PIXELATED.includes(node.style.keyword('image-rendering'));
  const crop = transformBox(invert(node.fromPixels), node.box);
  const { raster, box } = follower.drawImage(
    { pixels, beyond: 'nothing', crop, pixelated },
    compose(toArt, node.fromPixels),
  );
  // Upright like the pixels, and at the old scale for the sake of any filter.
  const upright = scaling(Math.sqrt(Math.abs(determinant(toArt))));
  return { frame: upright, redrawn: { address: pngAddress(raster), box: transformBox(invert(upright), box) } };
}
