import { compose, determinant, invert, isInvertible, scaling, type Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { resample } from '../../../core/warp/resample.ts';
import { hasArea, transformBox } from '../scene/boxes.ts';
import type { ImageNode, RigidNode } from '../scene/nodes.ts';
import { fitOverBox } from './fits.ts';
import type { Job } from './job.ts';

/** The user space that the node moves to and, for an image that was redrawn, its new pixels and their place there. */
export interface Moved {
  readonly frame: Affine;
  readonly redrawn?: { readonly address: string; readonly box: Box };
}

const FATE = 'It is kept and moved with the art, but not bent.';

/** An image keeps its own bytes wherever the warp is affine across it. */
export function moveWhole(job: Job, node: ImageNode | RigidNode, toArt: Affine): Moved {
  const { document } = job.scene;
  const fit = fitOverBox(node.box, toArt, job.map);
  const frame = isInvertible(fit.map) ? compose(fit.map, toArt) : toArt;
  if (node.kind === 'rigid' && !job.held) document.warn(node.source, `${node.reason}. ${FATE}`);
  if (node.kind === 'rigid' || fit.error <= job.tolerance / 2 || !hasArea(node.box)) return { frame };

  const source = job.codec?.decode(node.image);
  if (!source || !job.codec) {
    document.warn(node.source, `is damaged or wholly transparent. ${FATE}`);
    return { frame };
  }
  const area = transformBox(invert(node.fromPixels), node.box);
  const { raster, box } = resample({ source, toArt: compose(toArt, node.fromPixels), area, map: job.map });
  // Upright like the pixels, and at the old scale for the sake of any filter.
  const upright = scaling(Math.sqrt(Math.abs(determinant(toArt))));
  return { frame: upright, redrawn: { address: job.codec.toAddress(raster), box: transformBox(invert(upright), box) } };
}
