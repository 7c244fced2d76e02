import { about, compose, IDENTITY, invert, translation, type Affine } from '../../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { checkLimit } from '../../../core/limits.ts';
import { SHAPE_ATTRIBUTES } from '../css/properties.ts';
import type { Style } from '../css/style.ts';
import { parseOrigin, parseTransform } from '../css/transform.ts';
import { parseLength, splitList } from '../css/values.ts';
import { childElements, hrefOf, isElement, type XmlElement, type XmlNode } from '../xml/element.ts';
import { hasArea, transformBox } from './boxes.ts';
import { checkNumbers } from './check-numbers.ts';
import { Covers } from './covers.ts';
import { shorten, type SvgDocument } from './document.ts';
import { crops, groupContent, plainShape, windowed } from './groups.ts';
import { readImage, rigidContent } from './images.ts';
import { fitView, lengthsOf, viewBoxOf } from './lengths.ts';
import { readMarkers } from './markers.ts';
import type { Content, GroupContent, GroupNode, SceneNode, ShapeContent, Styled, Undrawn } from './nodes.ts';
import { readPaths } from './path-data.ts';
import type { Scene } from './reading.ts';
import { shapeData } from './shapes.ts';
import { strokedBounds, strokeOf } from './stroke.ts';
import { readText, type Typesetter } from './text.ts';

const CLIP_CONTENT = new Set([...SHAPE_ATTRIBUTES.keys(), 'use', 'text']);
const DRAWN = new Set([...CLIP_CONTENT, 'g', 'a', 'switch', 'svg', 'image', 'foreignObject']);
const ANIMATIONS = new Set(['animate', 'animateMotion', 'animateTransform', 'set']);

/** What a browser gives an image that states no size. */
const DEFAULT_VIEWPORT: Box = { x: 0, y: 0, width: 300, height: 150 };

/** Reads what the document draws. Without a typesetter, text stays rigid. */
export function readScene(document: SvgDocument, typeset?: Typesetter): Scene {
  for (const element of document.elements) {
    if (ANIMATIONS.has(element.name))
      document.warn(element.parent ?? element, 'is animated. Its animation is not warped.');
    if (element.name === 'flowRoot') document.warn(element, 'is flowed text, which is not warped. Convert it to text.');
  }
  checkLimit('layers', countDrawn(document, document.root, new Map()) - 1);
  return new Reader(document, typeset);
}

/** Counts what instances multiply without building it, so that a file far over the limit is refused at once. */
function countDrawn(document: SvgDocument, element: XmlElement, counts: Map<XmlElement, number>): number {
  if (!counts.has(element)) {
    counts.set(element, 0);
    const target = element.name === 'use' ? document.ids.get(hrefOf(element)?.slice(1) ?? '') : undefined;
    const parts = target ? [target] : childElements(element).filter(({ name }) => DRAWN.has(name));
    counts.set(
      element,
      parts.reduce((sum, part) => sum + countDrawn(document, part, counts), 1),
    );
  }
  return counts.get(element) ?? 0;
}

/** The size of the root in pixels, where it states one. A missing side follows from the view's proportions. */
export function pageSize({ attributes }: XmlElement): Box | null {
  const view = viewBoxOf(attributes.get('viewBox'));
  const ratio = view ? view.width / view.height : NaN;
  const [width, height] = ['width', 'height'].map((name) => parseLength(attributes.get(name), NaN) ?? NaN);
  const size = { x: 0, y: 0, width: width || height * ratio, height: height || width / ratio };
  return hasArea(size) ? size : null;
}

class Reader implements Scene {
  readonly root: GroupNode;
  readonly page: Box | null;
  readonly pixelsPerUnit: number;
  private readonly covers = new Covers(this);
  private readonly beingRead = new Set<XmlElement>();
  private readonly shapes = new Map<string, ShapeContent>();

  constructor(
    readonly document: SvgDocument,
    private readonly typeset?: Typesetter,
  ) {
    const source = document.root;
    const [view, size] = [viewBoxOf(source.attributes.get('viewBox')), pageSize(source)];
    const fit = size && fitView(view, size, source.attributes.get('preserveAspectRatio'));
    this.page = fit ? transformBox(invert(fit), size) : view;
    this.pixelsPerUnit = fit?.[0] ?? 1;
    const root = { source, style: document.styleOf(source), viewport: view ?? size ?? DEFAULT_VIEWPORT };
    const content = this.contentOf(source, root.style, root.viewport) ?? groupContent([]);
    this.root = { ...root, ...content, ...this.covers.of(root, content.box), transform: IDENTITY, shown: true };
  }

  contentOf(element: XmlElement, style: Style, viewport: Box): GroupContent | null {
    return this.entering(element, () => groupContent(this.childrenOf(element, style, viewport)));
  }

  entering<T>(element: XmlElement, work: () => T): T | null {
    if (this.beingRead.has(element)) {
      this.document.warn(element, 'is drawn inside itself. The inner copy is left out.');
      return null;
    }
    checkLimit('nesting', this.beingRead.size);
    this.beingRead.add(element);
    const result = work();
    this.beingRead.delete(element);
    return result;
  }

  private *childrenOf(parent: XmlElement, style: Style, viewport: Box): Generator<SceneNode | Undrawn> {
    const kinds = parent.name === 'clipPath' ? CLIP_CONTENT : DRAWN;
    let chosen = false;
    for (const child of parent.children) {
      if (isEditorCopy(child)) continue;
      if (!isElement(child) || child.foreign || !kinds.has(child.name)) {
        yield { kind: 'undrawn', node: child };
        continue;
      }
      const node = this.node({ source: child, style: this.document.styleUnder(child, style), viewport });
      const passes: boolean = speaksEnglish(child) && !(parent.name === 'switch' && chosen);
      chosen ||= passes;
      yield passes ? node : { ...node, shown: false };
    }
  }

  private node(styled: Styled, use?: Styled): SceneNode {
    const { source, style } = styled;
    checkNumbers(this.document, styled);
    const content = this.content(styled, use);
    const visible = content.kind === 'group' || style.keyword('visibility') === 'visible';
    // The offset of a <use> is part of its transform: its clip moves with it.
    const length = source.name === 'use' ? lengthsOf(source, style, styled.viewport) : undefined;
    const own = this.transformOf(styled, content.box);
    return {
      ...styled,
      ...content,
      ...this.covers.of(styled, content.box),
      transform: length ? compose(own, translation(length('x') ?? 0, length('y') ?? 0)) : own,
      shown: visible && (style.keyword('display') !== 'none' || source.name === 'symbol'),
    };
  }

  private content(styled: Styled, use?: Styled): Content {
    const { source, style, viewport } = styled;
    if (SHAPE_ATTRIBUTES.has(source.name)) return this.shape(styled);
    switch (source.name) {
      case 'use':
        return this.instance(styled);
      case 'svg':
      case 'symbol':
        return this.nestedView(styled, use);
      case 'text':
        return readText(this.document, source, style, viewport, this.typeset);
      case 'image':
        return readImage(styled);
      case 'foreignObject':
        return rigidContent(frameOf(styled), 'holds content that is not SVG');
      default:
        return this.contentOf(source, style, viewport) ?? groupContent([]);
    }
  }

  private shape(styled: Styled): ShapeContent {
    const data = shapeData(styled.source, styled.style, styled.viewport);
    const shape = this.shapes.get(data) ?? plainShape(data, readPaths(data, styled.source));
    this.shapes.set(data, shape);
    const markers = groupContent(readMarkers(this, styled, data, shape.paths));
    return {
      ...shape,
      markers: markers.children as GroupNode[],
      ink: uniteBoxes([strokedBounds(shape.box, shape.paths, strokeOf(styled, shape.paths)), markers.ink]),
      layers: markers.layers,
      segments: shape.segments + markers.segments,
    };
  }

  private instance(use: Styled): Content {
    const address = hrefOf(use.source) ?? '';
    if (address !== '' && !address.startsWith('#')) {
      return rigidContent(
        { ...frameOf(use), x: 0, y: 0 },
        `refers to "${shorten(address)}" outside the file, which was not loaded`,
      );
    }
    const source = this.document.find(address, use.source);
    if (!source) this.document.warn(use.source, `refers to "${shorten(address)}", which is not in the file.`);
    const drawn = source && (DRAWN.has(source.name) || source.name === 'symbol');
    const style = drawn ? this.document.styleUnder(source, use.style, use.style) : undefined;
    const node =
      source && style && this.entering(use.source, () => this.node({ source, style, viewport: use.viewport }, use));
    const notes = use.source.children.map((child): Undrawn => ({ kind: 'undrawn', node: child }));
    return groupContent(node ? [...notes, node] : notes);
  }

  private nestedView(styled: Styled, use?: Styled): GroupContent {
    const { source, style } = styled;
    const frame = frameOf(styled, use);
    const view = viewBoxOf(source.attributes.get('viewBox'));
    const viewport = view ?? { ...frame, x: 0, y: 0 };
    const content = hasArea(frame) && this.contentOf(source, style, viewport);
    if (!content) return groupContent([]);
    const fit = fitView(view, frame, source.attributes.get('preserveAspectRatio'));
    return groupContent([
      windowed(content, { style, viewport }, fit, crops(style) ? transformBox(invert(fit), frame) : null),
    ]);
  }

  private transformOf({ source, style, viewport }: Styled, box: Box | null): Affine {
    const text = style.get('transform');
    if (['translate', 'rotate', 'scale'].some((property) => style.own.has(property))) {
      this.document.warn(source, 'is moved by a CSS property other than "transform", which the warp does not see.');
    }
    if (text === '') return IDENTITY;
    const ownBox = ['fill-box', 'content-box', 'stroke-box', 'border-box'].includes(style.keyword('transform-box'));
    const reference = (ownBox && box) || { ...viewport, x: 0, y: 0 };
    const map = parseTransform(text, reference);
    if (!map) this.document.warn(source, `has a transform that cannot be read, "${shorten(text)}". It is ignored.`);
    return map ? about(parseOrigin(style.get('transform-origin'), reference), map) : IDENTITY;
  }
}

/** The rectangle that an element fills. A <use> overrides the size of what it shows. */
function frameOf({ source, style, viewport }: Styled, use?: Styled): Box {
  const own = lengthsOf(source, style, viewport);
  const size = (name: 'width' | 'height'): number =>
    (use && lengthsOf(use.source, use.style, viewport)(name)) ?? own(name) ?? viewport[name];
  return { x: own('x') ?? 0, y: own('y') ?? 0, width: size('width'), height: size('height') };
}

/** Illustrator stores a private copy of the art, which it would open in place of the warped one. */
function isEditorCopy(node: XmlNode): boolean {
  if (!isElement(node)) return false;
  return /^i:(ai)?pgf$/.test(node.name) || (node.attributes.get('requiredExtensions') ?? '').includes('ns.adobe.com');
}

/** Every language of a <switch> is warped, but only one can count towards the bounds. */
function speaksEnglish({ attributes }: XmlElement): boolean {
  const languages = attributes.get('systemLanguage');
  return languages === undefined || splitList(languages).some((language) => /^en\b/i.test(language));
}
