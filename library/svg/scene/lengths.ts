import { IDENTITY, type Affine } from '../../../core/geometry/affine.ts';
import { unitToBox, type Box } from '../../../core/geometry/box.ts';
import type { Style } from '../css/style.ts';
import { parseLength, parseNumbers } from '../css/values.ts';
import type { XmlElement } from '../xml/element.ts';
import { hasArea, transformBox } from './boxes.ts';

export const UNIT_BOX: Box = { x: 0, y: 0, width: 1, height: 1 };

/** What 100% stands for in an attribute or property of this name. */
export function wholeFor(name: string, { width, height }: Box): number {
  if (/^(width|[cdfr]?x[12]?)$/.test(name)) return width;
  return /^(height|[cdfr]?y[12]?)$/.test(name) ? height : Math.hypot(width, height) / Math.SQRT2;
}

/** Reads the element's lengths by name. CSS overrides an attribute; null stands for a missing or invalid value. */
export function lengthsOf(element: XmlElement, style: Style, viewport: Box): (name: string) => number | null {
  return (name) => {
    const read = (text: string | undefined): number | null => parseLength(text, wholeFor(name, viewport), style);
    return read(style.own.get(name)) ?? read(element.attributes.get(name));
  };
}

export function viewBoxOf(text: string | undefined): Box | null {
  const numbers = parseNumbers(text);
  const [x, y, width, height] = numbers;
  const box = { x, y, width, height };
  return numbers.length === 4 && numbers.every(Number.isFinite) && hasArea(box) ? box : null;
}

/** The map that shows `view` in `frame`, as `preserveAspectRatio` asks. */
export function fitView(view: Box | null, frame: Box, aspect = ''): Affine {
  if (!view) return [1, 0, 0, 1, frame.x, frame.y];
  let [scaleX, scaleY] = [frame.width / view.width, frame.height / view.height];
  if (!aspect.includes('none')) scaleX = scaleY = (aspect.includes('slice') ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5);
  const x = frame.x + share('x') * (frame.width - scaleX * view.width) - scaleX * view.x;
  const y = frame.y + share('Y') * (frame.height - scaleY * view.height) - scaleY * view.y;
  return [scaleX, 0, 0, scaleY, x, y];
}

/** The value of a `...Units` attribute. One that is misspelt counts as missing. */
export const unitsOf = (stated: string | undefined): string | undefined =>
  stated === 'objectBoundingBox' || stated === 'userSpaceOnUse' ? stated : undefined;

/** The coordinate system that a `...Units` attribute chooses: its map to user space, and what 100% means in it. */
export function unitSpace(units: string, box: Box | null, viewport: Box): { toUser: Affine; whole: Box } {
  if (units !== 'objectBoundingBox') return { toUser: IDENTITY, whole: viewport };
  return { toUser: unitToBox(box ?? { x: 0, y: 0, width: 0, height: 0 }), whole: UNIT_BOX };
}

/** The rectangle of a mask, filter or pattern, in user space. By default it has a margin of 10% all round. */
export function regionOf(
  attribute: (name: string) => string | undefined,
  { toUser, whole }: { toUser: Affine; whole: Box },
  font: Style,
  defaults = ['-10%', '-10%', '120%', '120%'],
): Box {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(
    (name, i) => parseLength(attribute(name) ?? defaults[i], wholeFor(name, whole), font) ?? 0,
  );
  return transformBox(toUser, { x, y, width: Math.max(width, 0), height: Math.max(height, 0) });
}
