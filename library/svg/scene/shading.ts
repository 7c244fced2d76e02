import type { Shading } from '../../../core/artwork/shading.ts';
import { compose, type Affine } from '../../../core/geometry/affine.ts';
import { parseFraction } from '../css/values.ts';
import type { SvgDocument } from './document.ts';
import { colorOf, type Gradient } from './paints.ts';

export interface PlacedShading {
  readonly shading: Shading;
  /** From the shading's own space to the user space of what it paints. */
  readonly toUser: Affine;
}

/** An SVG gradient in the terms that the core knows gradients by. */
export function readShading(document: SvgDocument, gradient: Gradient): PlacedShading {
  const { source, spread } = gradient;
  const { x1, y1, x2, y2, cx, cy, r, fx, fy, fr } = gradient.coordinates;
  let position = 0;
  const stops = gradient.stops.map((stop) => {
    const style = document.styleOf(stop);
    position = Math.max(position, parseFraction(stop.attributes.get('offset'), 0));
    return { position, color: colorOf(style, style.get('stop-color'), 'stop-opacity') ?? { r: 0, g: 0, b: 0, a: 1 } };
  });
  const colors: Omit<Shading, 'type'> = {
    stops,
    ...((spread === 'repeat' || spread === 'reflect') && { spread }),
    ...(document.styleOf(source).keyword('color-interpolation') === 'linearrgb' && { mixing: 'linear-light' }),
  };
  if (source.name === 'linearGradient') {
    const [dx, dy] = [x2 - x1, y2 - y1];
    const toUser = compose(gradient.toUser, [dx, dy, -dy, dx, x1 + dy / 2, y1 - dx / 2]);
    return { shading: { type: 'GRADIENT_LINEAR', ...colors }, toUser };
  }
  const focus = { x: 0.5 + (fx - cx) / (2 * r), y: 0.5 + (fy - cy) / (2 * r), radius: fr / (2 * r) };
  return {
    shading: { type: 'GRADIENT_RADIAL', ...colors, ...((fx !== cx || fy !== cy || fr > 0) && { focus }) },
    toUser: compose(gradient.toUser, [2 * r, 0, 0, 2 * r, cx - r, cy - r]),
  };
}
