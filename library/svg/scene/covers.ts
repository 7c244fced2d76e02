import { compose, IDENTITY, invert, isInvertible } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { checkLimit } from '../../../core/limits.ts';
import { parseTransform } from '../css/transform.ts';
import type { XmlElement } from '../xml/element.ts';
import { shorten } from './document.ts';
import { regionOf, unitSpace } from './lengths.ts';
import type { Clip, Filter, GroupContent, GroupNode, Mask, Placement, Styled } from './nodes.ts';
import type { SceneReader } from './reading.ts';

/** Reads the clips, masks and filters that nodes refer to. Nodes that share a clip or mask share its content. */
export class Covers {
  private readonly contents = new Map<XmlElement, GroupContent | null>();

  constructor(private readonly reader: SceneReader) {}

  of(node: Styled, box: Box | null): Pick<Placement, 'clip' | 'mask' | 'filter'> {
    return { clip: this.clipOf(node, box, []), mask: this.maskOf(node, box), filter: this.filterOf(node, box) };
  }

  private clipOf(node: Styled, box: Box | null, outer: readonly XmlElement[]): Clip | undefined {
    const source = this.referenced(node, 'clip-path', 'clipPath');
    if (!source || outer.includes(source)) return undefined;
    checkLimit('nesting', outer.length);
    const content = this.read(source, 'clipPathUnits', node.viewport, box);
    if (!content) return undefined;
    const own = parseTransform(content.style.get('transform'), node.viewport) ?? IDENTITY;
    const transform = compose(own, content.transform);

    // A clip path's own clip lies in the clipped node's space; a node's clip lies in its own.
    const inner = isInvertible(transform) ? this.clipOf(content, box, [...outer, source])?.content : undefined;
    const clip = inner && { content: { ...inner, transform: compose(invert(transform), inner.transform) } };
    return { content: { ...content, transform, clip } };
  }

  private maskOf(node: Styled, box: Box | null): Mask | undefined {
    const source = this.referenced(node, node.style.own.has('mask-image') ? 'mask-image' : 'mask', 'mask');
    const content = source && this.read(source, 'maskContentUnits', node.viewport, box);
    return content && { content, region: this.region(content.source, 'maskUnits', node, box) };
  }

  private filterOf(node: Styled, box: Box | null): Filter | undefined {
    const { document } = this.reader;
    const value = node.style.get('filter');
    if (value.includes('url(', 1))
      document.warn(node.source, 'has a list of filters. Only a first one follows the warp.');
    const source = document.findUrl(value, node.source, 'filter');
    return source && { source, region: this.region(source, 'filterUnits', node, box) };
  }

  private region({ attributes }: XmlElement, units: string, node: Styled, box: Box | null): Box {
    return regionOf(
      (name) => attributes.get(name),
      unitSpace(attributes.get(units) ?? 'objectBoundingBox', box, node.viewport),
    );
  }

  private referenced({ source, style }: Styled, property: string, kind: string): XmlElement | undefined {
    const value = style.get(property);
    if (value === '' || value === 'none') return undefined;
    if (!/^url\(/i.test(value)) {
      this.reader.document.warn(
        source,
        `has "${property}: ${shorten(value)}", which is not bent. Use a <${kind}> element.`,
      );
    }
    return this.reader.document.findUrl(value, source, kind);
  }

  private read(source: XmlElement, units: string, viewport: Box, box: Box | null): GroupNode | undefined {
    const style = this.reader.document.styleOf(source);
    const content = this.contents.get(source) ?? this.reader.contentOf(source, style, viewport);
    this.contents.set(source, content);
    const { toUser } = unitSpace(source.attributes.get(units) ?? 'userSpaceOnUse', box, viewport);
    return content ? { source, style, viewport, transform: toUser, shown: true, ...content } : undefined;
  }
}
