import { transformPacked, translation } from '../../../core/geometry/affine.ts';
import { uniteBoxes } from '../../../core/geometry/box.ts';
import { drawnChildren, type GroupNode } from '../scene/nodes.ts';
import { createElement } from '../xml/element.ts';
import type { Job, Place, Written } from './job.ts';

/** A group for each repeat of the art after the first. It is the same art, bent by the map from further along. */
export function writeCopies(job: Job, root: GroupNode, place: Place): Written[] {
  const { count, step } = job.copies ?? { count: 1, step: 0 };
  return Array.from({ length: count - 1 }, (_, i) => {
    const shift = translation((i + 1) * step, 0);
    const shifted: Job = {
      ...job,
      definitions: job.definitions.apart(`repeat ${i}`),
      map: (points) => job.map(transformPacked(shift, points)),
    };
    const parts = drawnChildren(root).map((child) => shifted.write(child, { ...place, inPlace: false }));
    return {
      element: createElement(
        'g',
        { 'data-name': `Repeat ${i + 2}` },
        parts.map(({ element }) => element),
      ),
      ink: uniteBoxes(parts.map(({ ink }) => ink)),
      seen: uniteBoxes(parts.map(({ seen }) => seen)),
    };
  });
}
