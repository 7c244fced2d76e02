import { checkLimit } from '../../../core/limits.ts';
import type { Style } from '../css/style.ts';
import { parseUrl } from '../css/values.ts';
import type { SvgDocument } from '../scene/document.ts';
import { drawnChildren, type SceneNode } from '../scene/nodes.ts';
import { createElement, hrefOf, isElement, setAttributes, type XmlElement, type XmlNode } from '../xml/element.ts';
import { styledCopy, type Overrides } from './attributes.ts';

const NOTES = ['title', 'desc'];

/**
 * Hands out ids, and writes what is not drawn where it stands: gradients, clips, metadata and the like.
 *
 * A definition that several shapes share may need a version for each, since the warp moves them differently. Its
 * versions take its place in the file, and the first takes its id. One that nothing needed is copied as it was.
 */
export class Definitions {
  private readonly drawnInPlace = new Set<XmlElement>();
  /** The elements whose id and place have gone to a version or an instance of them. */
  private readonly claimed = new Set<XmlElement>();
  private readonly versions = new Map<XmlElement, Map<string, XmlElement>>();
  private readonly lastSuffix = new Map<string, number>();
  private readonly placed = new Set<XmlElement>();
  /** Work is queued so that a long chain of references needs no deep stack. */
  private readonly unfinished: (() => void)[] = [];
  private readonly holders: [holder: XmlElement, source: XmlElement][] = [];
  private copied = 0;

  constructor(
    private readonly document: SvgDocument,
    roots: readonly SceneNode[],
  ) {
    const mark = (node: SceneNode): void => {
      this.drawnInPlace.add(node.source);
      if (node.kind === 'group' && node.source.name !== 'use') drawnChildren(node).forEach(mark);
    };
    roots.forEach(mark);
  }

  /** The id for a drawn copy of an element. Markers and tiles are stamped many times, and their copies have none. */
  idOfDrawn(source: XmlElement, inPlace: boolean): string | undefined {
    if (inPlace) return source.attributes.get('id');
    for (let above = source.parent; above; above = above.parent) {
      if (above.name === 'marker' || above.name === 'pattern') return undefined;
    }
    return source.attributes.has('id') ? this.claimId(source) : undefined;
  }

  private claimId(source: XmlElement): string {
    const id = source.attributes.get('id');
    const taken = this.claimed.has(source) || this.drawnInPlace.has(source);
    if (!taken) this.claimed.add(source);
    if (id !== undefined && !taken) return id;
    const stem = id ?? source.name;
    let suffix = this.lastSuffix.get(stem) ?? 1;
    while (this.document.ids.has(`${stem}-${++suffix}`));
    this.lastSuffix.set(stem, suffix);
    return `${stem}-${suffix}`;
  }

  /** The id of the version of a definition that `key` stands for. It is made the first time. */
  version(source: XmlElement, key: string, make: () => XmlElement, later = false): string {
    const known = this.versions.get(source) ?? new Map<string, XmlElement>();
    this.versions.set(source, known);
    const found = known.get(key)?.attributes.get('id');
    if (found !== undefined) return found;

    const id = this.claimId(source);
    known.set(key, createElement('', { id }));
    const finish = (): void => void known.set(key, setAttributes(make(), { id }));
    if (later) this.unfinished.push(finish);
    else finish();
    return id;
  }

  /** The same definitions, for art under another map: a clip or a gradient that it shares needs versions of its own. */
  apart(label: string): Definitions {
    const version: Definitions['version'] = (source, key, ...rest) => this.version(source, `${label} ${key}`, ...rest);
    return new Proxy(this, {
      get(target, name: keyof Definitions) {
        const member = name === 'version' ? version : target[name];
        return typeof member === 'function' ? member.bind(target) : member;
      },
    });
  }

  /** Puts a bent symbol in the place of its source. */
  replace(source: XmlElement, bent: XmlElement): void {
    this.versions.set(source, new Map([['bent', bent], ...(this.versions.get(source) ?? [])]));
  }

  /** The id of a version that the warp has not touched. */
  unwarped(source: XmlElement): string {
    return this.version(source, 'unwarped', () => this.frozen(source), true);
  }

  /** The value with its `url(...)`, if it has one, leading to an untouched version. */
  unwarpedUrl(value: string, from: XmlElement): string {
    const url = parseUrl(value);
    const target = url && this.document.find(url.address, from);
    return target ? `${urlOf(this.unwarped(target))} ${url.rest}`.trim() : value;
  }

  /** A whole copy that the warp leaves alone, and that refers only to what the warp leaves alone. */
  frozen(source: XmlElement, style?: Style, around?: Style, overrides: Overrides = {}): XmlElement {
    if (source.foreign) return this.copyForeign(source);
    const own = style ?? this.document.styleOf(source);
    const linked = [...own.own].filter(([, value]) => /^url\(/i.test(value));
    const links = Object.fromEntries(linked.map(([name, value]) => [name, this.unwarpedUrl(value, source)]));
    const copy = this.shell(source, own, around, { ...links, ...overrides });
    // A link is not loaded by drawing, and the reader has named any image or instance from outside the file.
    const silent = source.name === 'a' || (style !== undefined && !hrefOf(source)?.startsWith('#'));
    const target = silent ? undefined : this.document.find(hrefOf(source), source);
    if (target) copy.attributes.set(source.attributes.has('href') ? 'href' : 'xlink:href', `#${this.unwarped(target)}`);

    for (const child of source.children) {
      if (!isElement(child)) copy.children.push(child);
      else if (child.name === 'style' && !child.foreign) copy.children.push(this.undrawn(child));
      else {
        const inner = this.frozen(child, style && this.document.styleUnder(child, style));
        copy.children.push(setAttributes(inner, { id: child.attributes.has('id') ? this.claimId(child) : undefined }));
      }
    }
    return copy;
  }

  private shell(source: XmlElement, style: Style, around?: Style, overrides?: Overrides): XmlElement {
    checkLimit('segments', ++this.copied);
    return styledCopy(source, style, around, overrides);
  }

  /** HTML inside a <foreignObject> is styled by the same sheets, which are about to lose their rules. */
  private copyForeign(source: XmlElement, styled = source.parent?.name === 'foreignObject'): XmlElement {
    const children = source.children.map((child) => (isElement(child) ? this.copyForeign(child, styled) : child));
    const copy = { name: source.name, attributes: new Map(source.attributes), children };
    const declared = styled ? [...this.document.cascade.declaredOn(source)] : [];
    if (declared.length > 0) copy.attributes.set('style', declared.map((pair) => pair.join(':')).join(';'));
    return copy;
  }

  /** Holds a place for something undrawn, to be filled in by `finish`, when all its versions are known. */
  undrawn(node: XmlNode): XmlNode {
    if (!isElement(node)) return node;
    const holder = createElement('');
    this.holders.push([holder, node]);
    return holder;
  }

  /** Fills in the places, and returns the versions that have none: they belong in a new <defs>. */
  finish(): XmlElement[] {
    for (const work of this.unfinished) work();
    for (const [holder, source] of this.holders) holder.children = this.settle(source);
    return [...this.versions].flatMap(([source, known]) => (this.placed.has(source) ? [] : [...known.values()]));
  }

  private settle(source: XmlElement): XmlNode[] {
    const repeated = this.placed.has(source);
    this.placed.add(source);
    if (repeated && !NOTES.includes(source.name)) return [];
    if (this.versions.has(source) || this.claimed.has(source)) return [...(this.versions.get(source)?.values() ?? [])];
    if (source.foreign) return [this.copyForeign(source)];

    const copy = this.shell(source, this.document.styleOf(source));
    if (repeated) copy.attributes.delete('id');
    const rules = this.document.cascade.unsettled.get(source);
    if (rules === '') return [];
    copy.children = rules
      ? [rules]
      : source.children.flatMap((child) => (isElement(child) ? this.settle(child) : [child]));
    return [copy];
  }
}

export const urlOf = (id: string): string =>
  `url(#${id.replace(/[ \t\n()'";]/g, (mark) => `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`)})`;
