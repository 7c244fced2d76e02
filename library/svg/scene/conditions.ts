import { splitList } from '../css/values.ts';
import { allElements, childElements, textOf, type XmlElement } from '../xml/element.ts';
import { shorten, type SvgDocument } from './document.ts';

const BROWSERS_EXTENSIONS = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/1998/Math/MathML'];

/** Every language of a <switch> is warped, but only one can count towards the bounds: English. */
export function passesConditions({ attributes }: XmlElement): boolean {
  const [languages, extensions] = [attributes.get('systemLanguage'), attributes.get('requiredExtensions')];
  const known = (extension: string): boolean => BROWSERS_EXTENSIONS.includes(extension);
  return (
    (languages === undefined || splitList(languages).some((language) => /^en\b/i.test(language))) &&
    (extensions === undefined || (extensions.trim() !== '' && splitList(extensions).every(known)))
  );
}

/**
 * Diagram tools write a label as HTML, and again as SVG for programs that cannot show HTML. Only the second can be
 * bent, so the first gives way to it.
 */
export function yieldsToFallback(document: SvgDocument, element: XmlElement): boolean {
  if (element.name !== 'foreignObject' || element.parent?.name !== 'switch') return false;
  const siblings = childElements(element.parent);
  const fallback = siblings
    .slice(siblings.indexOf(element) + 1)
    .find((sibling) => ['text', 'image', 'g'].includes(sibling.name) && passesConditions(sibling));
  const drawn = fallback ? allElements(fallback).map(({ name }) => name) : [];
  if (!fallback || !(drawn.includes('text') || drawn.includes('image'))) return false;
  const letters = (label: XmlElement): string => textOf(label).replace(/\s/g, '');
  if (drawn.includes('text') && letters(fallback) !== letters(element)) {
    const [html, svg] = [element, fallback].map((label) => shorten(textOf(label)));
    document.warn(
      element,
      `("${html}") is HTML, which cannot be bent. The file's own stand-in, "${svg}", replaces it.`,
    );
  }
  return true;
}
