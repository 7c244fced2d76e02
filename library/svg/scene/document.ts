import { Cascade } from '../css/cascade.ts';
import { Style, type FontMeasurer } from '../css/style.ts';
import { parseUrl } from '../css/values.ts';
import { allElements, childElements, hrefOf, textOf, type XmlComment, type XmlElement } from '../xml/element.ts';
import { parseSvgXml } from '../xml/parse.ts';
import { dropEditorCopies } from './editor-copies.ts';

/** A parsed file with its ids and styles looked up. Its elements are never changed. */
export class SvgDocument {
  readonly warnings = new Set<string>();
  readonly comments: readonly XmlComment[];
  readonly root: XmlElement;
  /** The SVG elements, in document order. */
  readonly elements: readonly XmlElement[];
  readonly cascade: Cascade;
  readonly ids = new Map<string, XmlElement>();
  /** Set before any style is read, where the file has lengths in `ex` or `ch`. */
  measureFont?: FontMeasurer;
  private readonly styles = new Map<XmlElement, Style>();

  constructor(text: string) {
    const warn = (message: string): void => void this.warnings.add(message);
    ({ comments: this.comments, root: this.root } = parseSvgXml(text, warn));
    dropEditorCopies(this.root);
    this.elements = allElements(this.root).filter((element) => !element.foreign);
    for (const element of this.elements) {
      const id = element.attributes.get('id');
      if (id !== undefined && !this.ids.has(id)) this.ids.set(id, element);
    }
    const sheets = this.elements.filter(({ name }) => name === 'style');
    this.cascade = new Cascade(sheets, warn);
  }

  /** `what` completes a sentence that starts with the element's name. */
  warn(element: XmlElement, what: string): void {
    this.warnings.add(`${describe(element)} ${what}`);
  }

  styleUnder(element: XmlElement, parent: Style | undefined, context?: Style): Style {
    return new Style(this.cascade.declaredOn(element), parent, context, this.measureFont);
  }

  /** The style that an element has where it stands in the file, which is what clips, masks and paints inherit. */
  styleOf(element: XmlElement): Style {
    const style = this.styles.get(element) ?? this.styleUnder(element, element.parent && this.styleOf(element.parent));
    this.styles.set(element, style);
    return style;
  }

  /** The element at an address inside the file. An address outside it is never loaded. */
  find(address: string | undefined, from: XmlElement): XmlElement | undefined {
    if (!address) return undefined;
    if (address.startsWith('#')) return this.ids.get(address.slice(1)) ?? this.ids.get(decodeFragment(address));
    if (!address.startsWith('data:'))
      this.warn(from, `refers to "${shorten(address)}" outside the file, which was not loaded.`);
    return undefined;
  }

  /** The element in a `url(...)` value, if it is of one of the given kinds. */
  findUrl(value: string, from: XmlElement, ...kinds: string[]): XmlElement | undefined {
    const found = this.find(parseUrl(value)?.address, from);
    return found && kinds.includes(found.name) ? found : undefined;
  }

  /** A gradient or pattern, then the ones that it takes its missing attributes and content from. */
  templates(element: XmlElement): XmlElement[] {
    const chain = new Set<XmlElement>();
    const family = (link: XmlElement): string => link.name.replace(/^(linear|radial)/, '');
    for (let link: XmlElement | undefined = element; link && !chain.has(link); link = this.find(hrefOf(link), link)) {
      if (family(link) !== family(element)) break;
      chain.add(link);
    }
    return [...chain];
  }
}

function decodeFragment(address: string): string {
  try {
    return decodeURIComponent(address.slice(1));
  } catch {
    return address.slice(1);
  }
}

export function shorten(text: string): string {
  const line = text
    .slice(0, 1000)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return line.length > 60 ? `${line.slice(0, 59)}…` : line;
}

/** The name that a design tool shows for the element, if it has one. */
export function layerName(element: XmlElement): string | undefined {
  const { attributes } = element;
  const title = childElements(element).find(({ name }) => name === 'title');
  const named = attributes.get('data-name') ?? attributes.get('inkscape:label') ?? attributes.get('serif:id');
  return named ?? (title && textOf(title).trim()) ?? attributes.get('id');
}

export function describe(element: XmlElement): string {
  const name = layerName(element);
  return name ? `<${element.name}> "${shorten(name)}"` : `<${element.name}>`;
}
