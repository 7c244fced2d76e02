import { about, IDENTITY, type Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { parseOrigin, parseTransform } from '../css/transform.ts';
import type { Styled } from './nodes.ts';

/**
 * An element's transform about its `transform-origin`, or null where it cannot be read. `box` is the bounds of its
 * geometry. Gradients and patterns state theirs in an attribute of another name, and pass it as `text`.
 */
export function transformOf(
  { style, viewport }: Pick<Styled, 'style' | 'viewport'>,
  box: Box | null,
  text = style.get('transform'),
): Affine | null {
  if (text === '') return IDENTITY;
  if (!style.own.has('transform-origin') && !style.own.has('transform-box'))
    return parseTransform(text, viewport, style);
  const ownBox = ['fill-box', 'content-box', 'stroke-box', 'border-box'].includes(style.keyword('transform-box'));
  const reference = (ownBox && box) || { ...viewport, x: 0, y: 0 };
  const map = parseTransform(text, reference, style);
  return map && about(parseOrigin(style.get('transform-origin'), reference, style), map);
}
