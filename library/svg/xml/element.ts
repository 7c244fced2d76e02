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
  for (const [name, value] of Object.entries(attributes)) {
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

const escape = (text: string, special: RegExp): string =>
  text.replace(special, (found) => NAMED_ESCAPES[found] ?? `&#${found.charCodeAt(0)};`);
const NAMED_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Parts are joined once, at the end: joining at each level would copy long path data as often as it is nested. */
export function formatXml(node: XmlNode): string {
  const parts: string[] = [];
  addXml(node, parts);
  return parts.join('');
}

function addXml(node: XmlNode, parts: string[]): void {
  if (typeof node === 'string') return void (node && parts.push(escape(node, /[&<>\r]/g)));
  if (!isElement(node)) return void parts.push(`<!--${node.comment}-->`);
  if (node.name === '') return node.children.forEach((child) => addXml(child, parts));
  parts.push(`<${node.name}`);
  node.attributes.forEach((value, name) => parts.push(` ${name}="`, escape(value, /[&<>"\t\n\r]/g), '"'));
  const opened = parts.push('>');
  for (const child of node.children) addXml(child, parts);
  if (parts.length > opened) parts.push(`</${node.name}>`);
  else parts[opened - 1] = '/>';
}
