import { about, compose, IDENTITY, invert, rotation, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCentre } from '../../../core/geometry/box.ts';
import type { SimNode } from './node.ts';
import { localBox, relativeTransform } from './placement.ts';

/** Where a group draws its children, as maps in its container's space: just once, unless it is a repeat group. */
export function repeatsOf(group: SimNode): Affine[] {
  if (group.props.transformModifiers.length === 0) return [IDENTITY];
  let copies = [IDENTITY];
  let content = localBox(group);
  // Each modifier repeats all that those before it made.
  for (const { repeatType, axis, count, offset, unitType } of group.props.transformModifiers) {
    const side = repeatType === 'LINEAR' && axis === 'HORIZONTAL' ? 'width' : 'height';
    const step = unitType === 'RELATIVE' ? offset * content[side] : offset;
    const centre = { x: boxCentre(content).x, y: boxCentre(content).y + step / 2 };
    const place = (k: number): Affine => {
      if (repeatType === 'RADIAL') return about(centre, rotation((2 * Math.PI * k) / count));
      return side === 'width' ? translation(k * step, 0) : translation(0, k * step);
    };
    copies = Array.from({ length: count }, (_, k) => copies.map((copy) => compose(place(k), copy))).flat();
    const reach = Math.hypot(content.width, content.height + Math.abs(step)) / 2;
    content =
      repeatType === 'RADIAL'
        ? { x: centre.x - reach, y: centre.y - reach, width: 2 * reach, height: 2 * reach }
        : { ...content, [side]: content[side] + (count - 1) * Math.max(step, 0) };
  }
  const toContainer = relativeTransform(group);
  return copies.map((copy) => compose(toContainer, copy, invert(toContainer)));
}
