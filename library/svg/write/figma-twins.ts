import { compose, fromRows, invert, toRows, type Affine } from '../../../core/geometry/affine.ts';
import { parseTransform } from '../css/transform.ts';
import { UNIT_BOX } from '../scene/lengths.ts';
import { allElements, type XmlElement } from '../xml/element.ts';
import type { Place } from './job.ts';

// Figma marks the group around a flood to be skipped when the file is imported again, and gives the shape after it, its
// twin, the same gradient as JSON. Left alone, that would bring back the unbent gradient.

const SKIP = 'data-figma-skip-parse';
const FILL = 'data-figma-gradient-fill';

/** For each written flood, its move in the user space around its clip, or null if it became a picture. */
const moves = new WeakMap<XmlElement, Affine | null>();

export function noteFloodMove(element: XmlElement, fit: Affine | null, clippedBy: Place['clippedBy']): void {
  if (clippedBy) moves.set(element, fit && compose(invert(clippedBy.frame), fit, clippedBy.toArt));
}

/** Brings the twins among some written siblings in line with their floods. */
export function mendTwins(siblings: readonly XmlElement[]): void {
  let groups: XmlElement[] = [];
  for (const element of siblings) {
    if (element.attributes.has(SKIP)) groups.push(element);
    const fill = element.attributes.get(FILL);
    if (fill === undefined) continue;
    const floods = groups.flatMap((group) => allElements(group)).filter((part) => moves.has(part));
    const move = floods.every((flood) => moves.get(flood)) && floods.length > 0 ? moves.get(floods[0]) : null;
    if (move) element.attributes.set(FILL, movedFill(fill, move, element));
    else if (floods.length > 0) {
      for (const group of groups) group.attributes.delete(SKIP);
      element.attributes.delete(FILL);
    }
    groups = [];
  }
}

/** Its "transform" leads from the gradient's space to the twin's user space. */
function movedFill(json: string, move: Affine, { attributes }: XmlElement): string {
  const own = parseTransform(attributes.get('transform') ?? '', UNIT_BOX);
  const local = own ? compose(invert(own), move, own) : move;
  return json.replace(/("transform":\s*\{)([^{}]*)/g, (whole, opening: string, fields: string) => {
    const entry = (row: number, column: number): number =>
      Number(RegExp(`m${row}${column}":([^,]+)`).exec(fields)?.[1]);
    const rows = toRows(compose(local, fromRows([0, 1].map((row) => [0, 1, 2].map((column) => entry(row, column))))));
    if (!rows.flat().every(Number.isFinite)) return whole;
    return opening + rows.flatMap((values, row) => values.map((value, column) => `"m${row}${column}":${value}`)).join();
  });
}
