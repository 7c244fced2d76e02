import { compose, IDENTITY, isInvertible } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { checkLimit } from '../../../core/limits.ts';
import type { XmlElement } from '../xml/element.ts';
import { shorten } from './document.ts';
import { readFilter } from './filters.ts';
import { clipBy } from './groups.ts';
import { regionOf, unitsOf, unitSpace } from './lengths.ts';
import type { Clip, Filter, GroupContent, GroupNode, Mask, Placement, Styled } from './nodes.ts';
import type { SceneReader } from './reading.ts';
import { transformOf } from './transforms.ts';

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
    const own = transformOf(content, box) ?? IDENTITY;
    // A clip path's own clip lies in the clipped node's space.
    const flat = !isInvertible(compose(own, content.transform));
    return clipBy({ content }, flat ? undefined : this.clipOf(content, box, [...outer, source]), own);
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
    return source && readFilter(document, source, this.region(source, 'filterUnits', node, box), box, node.viewport);
  }

  private region(source: XmlElement, units: string, node: Styled, box: Box | null): Box {
    const { attributes } = source;
    return regionOf(
      (name) => attributes.get(name),
      unitSpace(unitsOf(attributes.get(units)) ?? 'objectBoundingBox', box, node.viewport),
      this.reader.document.styleOf(source),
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
