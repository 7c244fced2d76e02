export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
export const XLINK_NAMESPACE = 'http://www.w3.org/1999/xlink';

export interface XmlElement {
  /** An SVG element has no prefix. With an empty name, the element only holds a place for its children. */
  name: string;
  readonly attributes: Map<string, string>;
  children: XmlNode[];
  /** Known for the elements that were read from a file. */
  readonly parent?: XmlElement;
  /** From another namespace, such as an editor's metadata. */
  readonly foreign?: boolean;
}

export interface XmlComment {
  readonly comment: string;
}

export type XmlNode = XmlElement | XmlComment | string;

export const isElement = (node: XmlNode): node is XmlElement => typeof node !== 'string' && 'name' in node;
export const childElements = (element: XmlElement): XmlElement[] => element.children.filter(isElement);
export const hrefOf = ({ attributes }: XmlElement): string | undefined =>
  (attributes.get('href') ?? attributes.get('xlink:href'))?.trim();

export function createElement(
  name: string,
  attributes: Readonly<Record<string, string | number>> = {},
  children: XmlNode[] = [],
): XmlElement {
  return setAttributes({ name, attributes: new Map(), children }, attributes);
}

/** An undefined value removes the attribute. */
export function setAttributes(
  element: XmlElement,
  attributes: Readonly<Record<string, string | number | undefined>>,
): XmlElement {
  for (const name in attributes) {
    const value = attributes[name];
    if (value === undefined) element.attributes.delete(name);
    else element.attributes.set(name, String(value));
  }
  return element;
}

/** The element and all below it, in document order. */
export function allElements(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  found.push(element);
  for (const child of element.children) if (isElement(child)) allElements(child, found);
  return found;
}

export function textOf(node: XmlNode): string {
  if (typeof node === 'string') return node;
  return isElement(node) ? node.children.map(textOf).join('') : '';
}

const NAMED_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escaper(special: RegExp): (text: string) => string {
  const all = new RegExp(special, 'g');
  const escapeOne = (found: string): string => NAMED_ESCAPES[found] ?? `&#${found.charCodeAt(0)};`;
  return (text) => (special.test(text) ? text.replace(all, escapeOne) : text);
}

const [escapeText, escapeValue] = [/[&<>\r]/, /[&<>"\t\n\r]/].map(escaper);

/** The engine copies added strings only when the whole is read, so long path data is not copied at each level. */
export function formatXml(node: XmlNode): string {
  if (typeof node === 'string') return escapeText(node);
  if (!isElement(node)) return `<!--${node.comment}-->`;
  let content = '';
  for (const child of node.children) content += formatXml(child);
  if (node.name === '') return content;
  let tag = `<${node.name}`;
  node.attributes.forEach((value, name) => (tag += ` ${name}="${escapeValue(value)}"`));
  return content === '' ? `${tag}/>` : `${tag}>${content}</${node.name}>`;
}
