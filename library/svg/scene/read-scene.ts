import { compose, IDENTITY, invert, translation, type Affine } from '../../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { checkLimit } from '../../../core/limits.ts';
import { MARKER_PROPERTIES, SHAPE_ATTRIBUTES } from '../css/properties.ts';
import type { Style } from '../css/style.ts';
import { childElements, hrefOf, isElement, type XmlElement } from '../xml/element.ts';
import { hasArea, transformBox } from './boxes.ts';
import { checkNumbers } from './check-numbers.ts';
import { passesConditions, yieldsToFallback } from './conditions.ts';
import { Covers } from './covers.ts';
import { shorten, type SvgDocument } from './document.ts';
import { crops, groupContent, plainShape, windowed } from './groups.ts';
import { readImage, rigidContent } from './images.ts';
import { fitView, lengthsOf, viewBoxOf } from './lengths.ts';
import { readMarkers } from './markers.ts';
import type { Content, GroupContent, GroupNode, SceneNode, ShapeContent, Styled, Undrawn } from './nodes.ts';
import { readPaths } from './path-data.ts';
import { withPage, type Scene, type SceneReader } from './reading.ts';
import { readPage } from './root.ts';
import { shapeData } from './shapes.ts';
import { strokedBounds, strokeOf } from './stroke.ts';
import { readText, type Typesetter } from './text.ts';
import { transformOf } from './transforms.ts';

const CLIP_CONTENT = new Set([...SHAPE_ATTRIBUTES.keys(), 'use', 'text']);
const DRAWN = new Set([...CLIP_CONTENT, 'g', 'a', 'switch', 'svg', 'image', 'foreignObject']);
const ANIMATIONS = new Set(['animate', 'animateMotion', 'animateTransform', 'set']);

/** Reads what the document draws. Without a typesetter, text stays rigid. */
export function readScene(document: SvgDocument, typeset?: Typesetter): Scene {
  for (const element of document.elements) {
    if (ANIMATIONS.has(element.name))
      document.warn(element.parent ?? element, 'is animated. Its animation is not warped.');
    if (element.name === 'flowRoot') document.warn(element, 'is flowed text, which is not warped. Convert it to text.');
  }
  checkLimit('layers', countDrawn(document, document.root, new Map()) - 1);
  return new Reader(document, typeset).sceneOf(document.root);
}

/** Each <symbol> of a sprite sheet, as art of its own. */
export function readSymbols(document: SvgDocument, typeset?: Typesetter): Scene[] {
  const isOutermost = ({ parent }: XmlElement): boolean => !parent || (parent.name !== 'symbol' && isOutermost(parent));
  const symbols = document.elements.filter((element) => element.name === 'symbol' && isOutermost(element));
  const counts = new Map<XmlElement, number>();
  checkLimit(
    'layers',
    symbols.reduce((sum, symbol) => sum + countDrawn(document, symbol, counts), 0),
  );
  const reader = new Reader(document, typeset);
  return symbols.map((symbol) => reader.sceneOf(symbol));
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

class Reader implements SceneReader {
  private readonly covers = new Covers(this);
  private readonly beingRead = new Set<XmlElement>();
  private readonly shapes = new Map<string, ShapeContent>();

  constructor(
    readonly document: SvgDocument,
    private readonly typeset?: Typesetter,
  ) {}

  sceneOf(source: XmlElement): Scene {
    return withPage(this, readPage(this, this.covers, source));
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
      if (isElement(child) && yieldsToFallback(this.document, child)) continue;
      if (!isElement(child) || child.foreign || !kinds.has(child.name)) {
        yield { kind: 'undrawn', node: child };
        continue;
      }
      const node = this.node({ source: child, style: this.document.styleUnder(child, style), viewport });
      const passes: boolean = passesConditions(child) && !(parent.name === 'switch' && chosen);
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
    const { clip, mask, filter } = this.covers.of(styled, content.box);
    // An object that starts with a spread gets a hidden class of its own in V8, which slows all that reads it.
    return {
      source,
      style,
      viewport: styled.viewport,
      clip,
      mask,
      filter,
      transform: length ? compose(own, translation(length('x') ?? 0, length('y') ?? 0)) : own,
      shown: visible && (style.keyword('display') !== 'none' || source.name === 'symbol'),
      ...content,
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
        return readText(this.document, styled, this.covers, this.typeset);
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
    const ink = strokedBounds(shape.box, shape.paths, strokeOf(styled, shape.paths));
    if (MARKER_PROPERTIES.every((name) => styled.style.get(name) === 'none'))
      return ink === shape.ink ? shape : { ...shape, ink };
    const markers = groupContent(readMarkers(this, styled, data, shape.paths));
    return {
      ...shape,
      markers: markers.children as GroupNode[],
      ink: uniteBoxes([ink, markers.ink]),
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
    const map = transformOf({ style, viewport }, box);
    if (!map) this.document.warn(source, `has a transform that cannot be read, "${shorten(text)}". It is ignored.`);
    return map ?? IDENTITY;
  }
}

/** The rectangle that an element fills. A <use> overrides the size of what it shows. */
function frameOf({ source, style, viewport }: Styled, use?: Styled): Box {
  const own = lengthsOf(source, style, viewport);
  const size = (name: 'width' | 'height'): number =>
    (use && lengthsOf(use.source, use.style, viewport)(name)) ?? own(name) ?? viewport[name];
  return { x: own('x') ?? 0, y: own('y') ?? 0, width: size('width'), height: size('height') };
}
