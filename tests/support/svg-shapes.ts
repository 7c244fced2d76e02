import { parseXml, XmlElement } from '@rgrove/parse-xml';
import svgpath from 'svgpath';
import { parsePathData } from '../../core/geometry/path-data.ts';
import type { Path } from '../../core/geometry/path.ts';
import { splitArcs } from '../../library/svg/scene/path-data.ts';

// A plain reader of SVG geometry, kept apart from the product's so that their mistakes cannot cancel.

export const SHAPES = ['path', 'rect', 'circle', 'ellipse', 'line', 'polyline', 'polygon'];

export function elementsOf(source: string | XmlElement): XmlElement[] {
  const root = typeof source === 'string' ? parseXml(source).root! : source;
  return [root, ...root.children.flatMap((child) => (child instanceof XmlElement ? elementsOf(child) : []))];
}

export const elementById = (svg: string, id: string) => elementsOf(svg).find(({ attributes }) => attributes.id === id)!;

export const lineage = (element: XmlElement): XmlElement[] =>
  element.parent instanceof XmlElement ? [...lineage(element.parent), element] : [element];

function dataOf({ name, attributes }: XmlElement): string {
  const number = (key: string) => parseFloat(attributes[key] ?? '0');
  const radius = (key: string, other: string) =>
    parseFloat(attributes[key] ?? attributes[other] ?? attributes.r ?? '0');
  const [x, y, width, height, rx, ry] = [
    ...['x', 'y', 'width', 'height'].map(number),
    radius('rx', 'ry'),
    radius('ry', 'rx'),
  ];
  const [a, b] = name === 'rect' ? [Math.min(rx, width / 2), Math.min(ry, height / 2)] : [rx, ry];
  const arc = (dx: number, dy: number) => (a > 0 && b > 0 ? `a${a} ${b} 0 0 1 ${dx * a} ${dy * b}` : '');
  const side = (command: string, size: number) => (size === 0 ? '' : command + size);
  const [across, down] = name === 'rect' ? [width - 2 * a, height - 2 * b] : [0, 0];
  const round = `${side('h', across)}${arc(1, 1)}${side('v', down)}${arc(-1, 1)}${side('h', -across)}${arc(-1, -1)}${side('v', -down)}${arc(1, -1)}z`;
  if (name === 'rect') return `M${x + a} ${y}${round}`;
  if (name === 'circle' || name === 'ellipse') return `M${number('cx')} ${number('cy') - b}${round}`;
  if (name === 'line') return `M${['x1', 'y1', 'x2', 'y2'].map(number)}`;
  return name === 'path' ? (attributes.d ?? '') : `M${attributes.points}${name === 'polygon' ? 'z' : ''}`;
}

/**
 * The paths of a shape, or of all the shapes in a group, in the root's user space. An arc becomes its usual cubics, or
 * as many as `arcTolerance` needs.
 */
export function pathsOf(element: XmlElement, arcTolerance = Infinity): Path[] {
  return elementsOf(element)
    .filter(({ name }) => SHAPES.includes(name))
    .flatMap((shape) => {
      const transforms = lineage(shape).map(({ attributes }) => attributes.transform ?? '');
      const { data } = splitArcs(dataOf(shape), arcTolerance);
      return parsePathData(svgpath(data).abs().unarc().transform(transforms.join(' ')).toString());
    });
}

/** Each shape gets a number, which the command carries over like any attribute that it does not know. */
export function numberShapes(svg: string): string {
  let count = 0;
  return svg.replace(new RegExp(`<(${SHAPES.join('|')})(?=[\\s/>])`, 'g'), (tag) => `${tag} data-shape="${count++}"`);
}
