import type { CssNode, List } from 'css-tree';
import parse from 'css-tree/parser';
import { MARKER_PROPERTIES } from './properties.ts';
import { parseColor, parseQuantity, parseUrl } from './values.ts';

export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly important: boolean;
}

/** Values and selectors stay as they were written. */
export const RAW_PARSING = { parseValue: false, parseRulePrelude: false, parseAtrulePrelude: false };

export function parseStyleAttribute(text: string): Declaration[] {
  const list = parse(text, { ...RAW_PARSING, context: 'declarationList' });
  return list.type === 'DeclarationList' ? readDeclarations(list.children) : [];
}

/** The valid declarations of a block, with shorthands spelled out. */
export function readDeclarations(nodes: List<CssNode>): Declaration[] {
  return nodes.toArray().flatMap((node) => {
    if (node.type !== 'Declaration' || node.value.type !== 'Raw') return [];
    const name = node.property.startsWith('--') ? node.property : node.property.toLowerCase();
    return longhands(name, node.value.value.replace(/\/\*[^]*?(\*\/|$)/g, ' ').trim())
      .filter(([property, value]) => isValid(property, value))
      .map(([property, value]) => ({ property, value, important: Boolean(node.important) }));
  });
}

const FONT = /^((?:\S+ ){0,4}?)([\d.]+(?:[a-z]+|%)|(?:x+-)?(?:small|large)r?|medium)(?: ?\/ ?\S+)? (.+)$/i;

function longhands(property: string, value: string): [property: string, value: string][] {
  if (property === 'marker') return MARKER_PROPERTIES.map((name) => [name, value]);
  const font = property === 'font' && FONT.exec(value.replace(/\s+/g, ' '));
  if (!font) return [[property, value]];
  const keyword = (pattern: RegExp): string => font[1].split(' ').find((word) => pattern.test(word)) ?? 'normal';
  return [
    ['font-style', keyword(/^(italic|oblique)$/i)],
    ['font-variant', keyword(/^small-caps$/i)],
    ['font-weight', keyword(/^(bold|bolder|lighter|\d+)$/i)],
    ['font-stretch', keyword(/(condensed|expanded)$/i)],
    ['font-size', font[2]],
    ['font-size-adjust', 'none'],
    ['font-kerning', 'auto'],
    ['font-family', font[3]],
  ];
}

/** CSS skips a declaration that it cannot read, and the one before it applies. Checked where that decides the paint. */
export function isValid(property: string, value: string): boolean {
  if (/^(inherit|initial|unset|revert)$|(var|calc|color-mix|light-dark)\(/i.test(value)) return true;
  switch (property) {
    case 'fill':
    case 'stroke':
      return (
        /^(none|currentcolor|context-(fill|stroke))$/i.test(value) || Boolean(parseUrl(value) ?? parseColor(value))
      );
    case 'stroke-width':
      return (parseQuantity(value)?.amount ?? -1) >= 0;
    case 'paint-order':
      return /^(normal|((fill|stroke|markers)(\s+|$)){1,3})$/i.test(value);
    case 'text-anchor':
      return /^(start|middle|end)$/i.test(value);
    default:
      return value !== '';
  }
}
