import { INHERITED, PRESENTATION } from '../css/properties.ts';
import type { Style } from '../css/style.ts';
import type { XmlElement } from '../xml/element.ts';

/** Properties by name. An undefined value leaves the property out. */
export type Overrides = Readonly<Record<string, string | undefined>>;

/** For a copy whose whole transform is written anew. */
export const NO_TRANSFORM: Overrides = {
  transform: undefined,
  'transform-origin': undefined,
  'transform-box': undefined,
};

/** Properties whose CSS form is not valid, or not widely read, as an attribute. */
const CSS_ONLY = new Set(['transform', 'transform-origin', 'mask-type']);

/**
 * An empty copy of an element that states its own style. Shapes become paths and instances become groups, so the
 * selectors of a style sheet would no longer find them. `around` is the style that the copy will inherit.
 */
export function styledCopy(
  source: XmlElement,
  style: Style,
  around: Style | undefined,
  overrides: Overrides = {},
): XmlElement {
  const properties = new Map<string, string | undefined>();
  for (const [name, value] of style.own) properties.set(name, style.themed(name) ?? value);
  if (around && around !== style.parent) {
    for (const name of INHERITED) {
      if (style.get(name) !== around.get(name)) properties.set(name, style.get(name) || 'initial');
    }
  }
  for (const name in overrides) properties.set(name, overrides[name]);

  const attributes = new Map(source.attributes);
  for (const name of source.attributes.keys())
    if (PRESENTATION.has(name) && !properties.get(name)) attributes.delete(name);
  const declarations: string[] = [];
  for (const [name, value] of properties) {
    if (value === undefined) continue;
    const stated = source.attributes.get(name)?.trim();
    const fits = CSS_ONLY.has(name) ? stated === value : stated !== undefined || !source.attributes.has('style');
    if (PRESENTATION.has(name) && fits && !value.includes('var(')) attributes.set(name, value);
    else {
      declarations.push(`${name}:${value}`);
      if (PRESENTATION.has(name)) attributes.delete(name);
    }
  }
  if (declarations.length > 0) attributes.set('style', declarations.join(';'));
  else attributes.delete('style');
  return { name: source.name, attributes, children: [] };
}

/** Editors rebuild a star, an arc or a path effect from these, which would undo the warp at the first touch. */
const EDITOR_GEOMETRY =
  /^(sodipodi:(type|nodetypes|role|c[xy]|r[xy12]|arg[12]|sides|start|end|open|arc-type)|inkscape:(original|original-d|path-effect|flatsided|rounded|randomized|radius|transform-center-[xy])|bx:shape)$/;
const GEOMETRY =
  /^([cdr]?[xy][12]?|r|d|points|width|height|viewBox|preserveAspectRatio|ref[XY]|(xlink:)?href|rotate|textLength|lengthAdjust|startOffset|path|side|method|spacing)$/;

export const isGeometry = (name: string): boolean => GEOMETRY.test(name) || EDITOR_GEOMETRY.test(name);

/** Gives a copy another tag, and takes away the attributes that placed the old one. */
export function recast(element: XmlElement, name: string): XmlElement {
  element.name = name;
  for (const attribute of element.attributes.keys()) if (isGeometry(attribute)) element.attributes.delete(attribute);
  return element;
}
