import type { Box } from '../../../core/geometry/box.ts';
import type { Style } from '../css/style.ts';
import { parseNumbers } from '../css/values.ts';
import type { XmlElement } from '../xml/element.ts';
import { lengthsOf } from './lengths.ts';

/** A shape as path data. It starts where SVG says, and runs the same way round, so that dashes fall alike. */
export function shapeData(element: XmlElement, style: Style, viewport: Box): string {
  const optional = lengthsOf(element, style, viewport);
  const length = (name: string): number => optional(name) ?? 0;
  const radii = (): [number, number] => [optional('rx') ?? length('ry'), optional('ry') ?? length('rx')];
  switch (element.name) {
    case 'rect':
      return rectangleData(
        { x: length('x'), y: length('y'), width: length('width'), height: length('height') },
        ...radii(),
      );
    case 'circle':
      return ellipseData(length('cx'), length('cy'), length('r'), length('r'));
    case 'ellipse':
      return ellipseData(length('cx'), length('cy'), ...radii());
    case 'line':
      return `M${length('x1')} ${length('y1')}L${length('x2')} ${length('y2')}`;
    case 'polyline':
    case 'polygon': {
      const numbers = parseNumbers(element.attributes.get('points'));
      const pairs = numbers.slice(0, numbers.length - (numbers.length % 2));
      return pairs.length < 4 ? '' : `M${pairs.join(' ')}${element.name === 'polygon' ? 'Z' : ''}`;
    }
    default: {
      const data = /^path\(\s*["']([^"']*)/.exec(style.own.get('d') ?? '')?.[1] ?? element.attributes.get('d') ?? '';
      return data.trim() === 'none' ? '' : data;
    }
  }
}

function ellipseData(x: number, y: number, rx: number, ry: number): string {
  if (rx <= 0 || ry <= 0) return '';
  const arc = `A${rx} ${ry} 0 0 1 `;
  return `M${x + rx} ${y}${arc}${x} ${y + ry}${arc}${x - rx} ${y}${arc}${x} ${y - ry}${arc}${x + rx} ${y}Z`;
}

export function rectangleData({ x, y, width, height }: Box, radiusX = 0, radiusY = 0): string {
  if (width <= 0 || height <= 0) return '';
  const [right, bottom] = [x + width, y + height];
  if (radiusX <= 0 || radiusY <= 0) return `M${x} ${y}H${right}V${bottom}H${x}Z`;
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  const arc = `A${rx} ${ry} 0 0 1 `;
  const across = (to: number): string => (2 * rx < width ? `H${to}` : '');
  const along = (to: number): string => (2 * ry < height ? `V${to}` : '');
  return (
    `M${x + rx} ${y}${across(right - rx)}${arc}${right} ${y + ry}${along(bottom - ry)}${arc}${right - rx} ${bottom}` +
    `${across(x + rx)}${arc}${x} ${bottom - ry}${along(y + ry)}${arc}${x + rx} ${y}Z`
  );
}
