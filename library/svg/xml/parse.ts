import * as xml from '@rgrove/parse-xml';
import { WarpError } from '../../../core/errors.ts';
import { checkLimit } from '../../../core/limits.ts';
import { refusingDeepNesting } from '../nesting.ts';
import { SVG_NAMESPACE, XLINK_NAMESPACE, type XmlComment, type XmlElement } from './element.ts';
import { expandEntities } from './entities.ts';

export interface XmlFile {
  /** What stands before the root: often a licence or the name of the program that drew the art. */
  readonly comments: readonly XmlComment[];
  readonly root: XmlElement;
}

/** Reads an SVG file's XML, without its scripts. */
export function parseSvgXml(source: string, warn: (message: string) => void): XmlFile {
  checkLimit('bytes', source.length);
  const text = source.trim();
  if (text === '') throw new WarpError('The file is empty.');
  if (!text.startsWith('<')) throw new WarpError('This is not an SVG file: it does not start with "<".');

  const document = parseDocument(expandEntities(text, warn));
  const root = document.root && convert(document.root, undefined, new Map(), 0, warn);
  if (!root || root.name !== 'svg' || root.foreign) {
    throw new WarpError(`This is not an SVG file: its root is <${document.root?.name.slice(0, 40)}>, not <svg>.`);
  }
  root.attributes.set('xmlns', SVG_NAMESPACE);
  if (text.includes(':href')) root.attributes.set('xmlns:xlink', XLINK_NAMESPACE);

  const comments: XmlComment[] = [];
  for (const node of document.children) {
    if (node instanceof xml.XmlComment) comments.push({ comment: node.content });
    if (node instanceof xml.XmlProcessingInstruction && node.name === 'xml-stylesheet') {
      warn('The file links a style sheet outside it, which was not loaded. Put its rules in a <style> element.');
    }
  }
  return { comments, root };
}

function parseDocument(text: string): xml.XmlDocument {
  try {
    return refusingDeepNesting(() => xml.parseXml(text, { preserveComments: true }));
  } catch (error) {
    if (!(error instanceof xml.XmlError)) throw error;
    if (!/<\/([\w.-]+:)?svg\s*>/.test(text) && /<([\w.-]+:)?svg|^<\?xml/.test(text)) {
      throw new WarpError('The file is cut off: it ends before </svg>. Save or copy it again.');
    }
    const cause = error.message.split(' (line ')[0].slice(0, 100);
    throw new WarpError(`The XML is broken at line ${error.line}, column ${error.column}: ${cause}.`);
  }
}

function splitName(name: string): [prefix: string, local: string] {
  const colon = name.indexOf(':');
  return [name.slice(0, Math.max(colon, 0)), name.slice(colon + 1)];
}

const SCRIPTS_REMOVED = 'The file has scripts. They were not run, and are left out of the result.';

function isScript(attribute: string, value: string): boolean {
  // Most values can be told from a script's address by their first letter.
  const isAddress = /^\s*j/i.test(value) && /^javascript:/i.test(value.slice(0, 100).replace(/\s/g, ''));
  if (!isAddress) return /^on[a-z]+$/i.test(attribute);
  const [prefix, name] = splitName(attribute);
  return prefix !== '' ? name === 'href' : !/^(data-|id$)/.test(attribute);
}

/** Gives SVG elements and XLink attributes their usual names, whatever prefixes the file chose. */
function convert(
  source: xml.XmlElement,
  parent: XmlElement | undefined,
  inherited: ReadonlyMap<string, string>,
  depth: number,
  warn: (message: string) => void,
): XmlElement {
  checkLimit('nesting', depth);
  const { attributes } = source;
  const names = Object.keys(attributes);
  let namespaces = inherited;
  for (const name of names) {
    if (name === 'xmlns' || name.startsWith('xmlns:'))
      namespaces = new Map(namespaces).set(name.slice('xmlns:'.length), attributes[name]);
  }

  const [prefix, local] = splitName(source.name);
  const foreign = (namespaces.get(prefix) ?? (prefix === '' ? SVG_NAMESPACE : '')) !== SVG_NAMESPACE;
  const element: XmlElement = {
    name: foreign ? source.name : local,
    attributes: new Map(),
    children: [],
    parent,
    foreign,
  };
  for (const name of names) {
    const value = attributes[name];
    if (isScript(name, value)) warn(SCRIPTS_REMOVED);
    else {
      const isLink = name.endsWith(':href') && namespaces.get(name.slice(0, -':href'.length)) === XLINK_NAMESPACE;
      element.attributes.set(isLink ? 'xlink:href' : name, value);
    }
  }
  if (!foreign && prefix !== '' && parent?.foreign) element.attributes.set('xmlns', SVG_NAMESPACE);

  for (const child of source.children) {
    if (child instanceof xml.XmlText) element.children.push(child.text);
    else if (child instanceof xml.XmlComment) element.children.push({ comment: child.content });
    else if (!(child instanceof xml.XmlElement)) continue;
    else if (child.name.endsWith('script') && splitName(child.name)[1] === 'script') warn(SCRIPTS_REMOVED);
    else element.children.push(convert(child, element, namespaces, depth + 1, warn));
  }
  return element;
}
