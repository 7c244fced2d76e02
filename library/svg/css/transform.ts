import {
  compose,
  IDENTITY,
  rotation,
  scaling,
  translation,
  about,
  type Affine,
} from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import type { Point } from '../../../core/geometry/point.ts';
import { NUMBER, parseAngle, parseLength, splitList, type FontUnits } from './values.ts';

const ARGUMENT = new RegExp(`${NUMBER}(?:[a-zA-Z]+|%)?`, 'g');

/** A transform list in SVG's syntax or CSS's, or null for an invalid one. Percentages are of `box`. */
export function parseTransform(text: string, box: Box, font?: FontUnits): Affine | null {
  if (text !== last.text || HAS_UNITS.test(text)) last = { text, map: readTransform(text, box, font) };
  return last.map;
}

/** Exporters put one transform on thousands of shapes in a row. Without units, it means the same on each. */
let last: { text: string; map: Affine | null } = { text: '', map: IDENTITY };
const HAS_UNITS = /[\d.](?:%|[a-z]{2})/i;

function readTransform(text: string, box: Box, font?: FontUnits): Affine | null {
  if (text.trim() === 'none') return IDENTITY;
  const calls = text.split(')');
  if (!/^[\s,]*$/.test(calls.pop() ?? '')) return null;
  let map = IDENTITY;
  for (const call of calls) {
    const [, name, list] = /^[\s,]*([a-zA-Z3]+)\s*\(([^(]*)$/.exec(call) ?? [];
    if (!name || !/^[\s,]*$/.test(list.replace(ARGUMENT, ''))) return null;
    const step = transformFunction(name.toLowerCase(), list.match(ARGUMENT) ?? [], box, font);
    if (!step) return null;
    map = compose(map, step);
  }
  return map.every(Number.isFinite) ? map : null;
}

function transformFunction(name: string, list: readonly string[], box: Box, font?: FontUnits): Affine | null {
  const length = (i: number, whole = 1): number => parseLength(list[i] ?? '0', whole, font) ?? NaN;
  const angle = (i: number): number => parseAngle(list[i] ?? '0') ?? NaN;
  switch (`${name}/${list.length}`) {
    case 'matrix/6':
      return [length(0), length(1), length(2), length(3), length(4), length(5)];
    case 'translate/1':
    case 'translate/2':
    case 'translatex/1':
    case 'translate3d/3':
      return translation(length(0, box.width), length(1, box.height));
    case 'translatey/1':
      return translation(0, length(0, box.height));
    case 'translatez/1':
      return IDENTITY;
    case 'scale/1':
    case 'scale/2':
      return scaling(length(0), length(list.length - 1));
    case 'scalex/1':
      return scaling(length(0), 1);
    case 'scaley/1':
      return scaling(1, length(0));
    case 'rotate/1':
    case 'rotate/3':
    case 'rotatez/1':
      return about({ x: length(1), y: length(2) }, rotation(angle(0)));
    case 'skew/1':
    case 'skew/2':
    case 'skewx/1':
      return [1, Math.tan(angle(1)), Math.tan(angle(0)), 1, 0, 0];
    case 'skewy/1':
      return [1, Math.tan(angle(0)), 0, 1, 0, 0];
    default:
      return null;
  }
}

const SIDES = new Map(Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }));

/** The point that `transform-origin` names in the box. */
export function parseOrigin(text: string, box: Box, font: FontUnits): Point {
  const [first = '0', second = text === '' ? '0' : 'center'] = splitList(text.toLowerCase());
  const swapped = ['top', 'bottom'].includes(first) || ['left', 'right'].includes(second);
  const [x, y] = (swapped ? [second, first] : [first, second]).map((word) => SIDES.get(word) ?? word);
  return { x: box.x + (parseLength(x, box.width, font) ?? 0), y: box.y + (parseLength(y, box.height, font) ?? 0) };
}
