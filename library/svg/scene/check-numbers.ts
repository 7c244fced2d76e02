import { WarpError } from '../../../core/errors.ts';
import { parseLength, splitList } from '../css/values.ts';
import { describe, shorten, type SvgDocument } from './document.ts';
import type { Styled } from './nodes.ts';

const LENGTH = /^([cr]?[xy][12]?|r|width|height|stroke-width)$/;
const NOT_FINITE = /\b(NaN|Infinity)|\d[eE]\+?(3[1-9]\d|309|[4-9]\d\d|\d{4})/;

const isRead = (text: string): boolean => text === 'auto' || parseLength(text, 1) !== null;

/** A length that cannot be read counts as missing, which could make a shape vanish unnoticed. */
export function checkNumbers(document: SvgDocument, { source, style }: Styled): void {
  for (const values of [source.attributes, style.own]) {
    values.forEach((value, name) => {
      const isLength = LENGTH.test(name);
      if ((isLength || name === 'points' || name === 'transform') && NOT_FINITE.test(value)) {
        throw new WarpError(`${describe(source)} has a number that is not finite in "${name}". Correct or remove it.`);
      }
      if (isLength && !/var\(|inherit/.test(value) && !splitList(value).every(isRead)) {
        document.warn(source, `has a length that the warp cannot read, ${name}="${shorten(value)}".`);
      }
    });
  }
}
