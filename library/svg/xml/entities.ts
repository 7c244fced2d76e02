import { WarpError } from '../../../core/errors.ts';
import { checkLimit } from '../../../core/limits.ts';

const DECLARATION = /<!ENTITY\s+([^\s%<>]+)\s+(?:"([^"]*)"|'([^']*)'|(?:SYSTEM|PUBLIC)\s)/g;
const REFERENCE = /&([^\s&;#<>]+);/g;
const PREDEFINED = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);
const DEEPEST_ENTITY = 32;

/**
 * Replaces the entities that the document declares, as Illustrator does for namespaces and styles. An entity that
 * points outside the file is never loaded: it reads as empty.
 */
export function expandEntities(xml: string, warn: (message: string) => void): string {
  const start = xml.indexOf('<!DOCTYPE');
  if (start < 0 || !xml.includes('<!ENTITY', start)) return xml;
  const subsetLength = xml.slice(start).search(/\]\s*>/);
  if (subsetLength < 0) return xml;
  const end = start + subsetLength;

  const values = new Map<string, string>();
  for (const [, name, doubleQuoted, singleQuoted] of xml.slice(start, end).matchAll(DECLARATION)) {
    if (values.has(name) || PREDEFINED.has(name)) continue;
    const value = doubleQuoted ?? singleQuoted;
    if (value === undefined)
      warn(`The entity "${name}" points outside the file. It was not loaded, and reads as empty.`);
    // Plain text may land between quotes of either kind.
    values.set(
      name,
      value?.includes('<') ? value : (value ?? '').replace(/["']/g, (mark) => `&#${mark.charCodeAt(0)};`),
    );
  }

  // Sizes are added up before any text is built, since a few nested entities can spell gigabytes.
  const sizes = new Map<string, number>();
  const sizeOf = (text: string, depth: number): number => {
    if (depth > DEEPEST_ENTITY) throw new WarpError('An entity refers to itself, or is nested too deeply. Remove it.');
    let size = text.length;
    for (const [, name] of text.matchAll(REFERENCE)) {
      const value = values.get(name);
      if (value === undefined) continue;
      if (!sizes.has(name)) sizes.set(name, sizeOf(value, depth + 1));
      size += sizes.get(name) ?? 0;
    }
    return size;
  };
  const body = xml.slice(end);
  checkLimit('bytes', sizeOf(body, 0));

  const expanded = new Map<string, string>();
  const expand = (text: string): string =>
    text.replace(REFERENCE, (reference, name: string) => {
      const value = values.get(name);
      if (value !== undefined && !expanded.has(name)) expanded.set(name, expand(value));
      return expanded.get(name) ?? reference;
    });
  return xml.slice(0, end) + expand(body);
}
