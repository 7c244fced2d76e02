import { IDENTITY, invert, type Affine } from '../../../core/geometry/affine.ts';
import type { Box } from '../../../core/geometry/box.ts';
import { Style } from '../css/style.ts';
import { parseLength } from '../css/values.ts';
import { createElement, isElement, type XmlElement } from '../xml/element.ts';
import { hasArea, transformBox } from './boxes.ts';
import type { Covers } from './covers.ts';
import { groupContent, implied } from './groups.ts';
import { fitView, viewBoxOf } from './lengths.ts';
import type { GroupNode, Styled, Undrawn } from './nodes.ts';
import type { Page, SceneReader } from './reading.ts';

/** What a browser gives an image that states no size. */
const DEFAULT_VIEWPORT: Box = { x: 0, y: 0, width: 300, height: 150 };
const COVER_PROPERTIES = ['clip-path', 'mask', 'mask-image', 'filter'];
const NOTES = ['title', 'desc', 'metadata'];

/** The size of the root in pixels, where it states one. A missing side follows from the view's proportions. */
export function pageSize({ attributes }: XmlElement, style?: Style): Box | null {
  const view = viewBoxOf(attributes.get('viewBox'));
  const ratio = view ? view.width / view.height : NaN;
  const [width, height] = ['width', 'height'].map((name) => parseLength(attributes.get(name), NaN, style) ?? NaN);
  const size = { x: 0, y: 0, width: width || height * ratio, height: height || width / ratio };
  return hasArea(size) ? size : null;
}

/** Reads the file's <svg>, or a <symbol> of a sprite sheet, as a page of art. */
export function readPage(reader: SceneReader, covers: Covers, source: XmlElement): Page {
  const style = reader.document.styleOf(source);
  const [view, size] = [viewBoxOf(source.attributes.get('viewBox')), pageSize(source, style)];
  const viewport = view ?? size ?? DEFAULT_VIEWPORT;
  const pixels = size ?? { ...viewport, x: 0, y: 0 };
  const fit = fitView(view, pixels, source.attributes.get('preserveAspectRatio'));
  const content = reader.contentOf(source, style, viewport) ?? groupContent([]);
  const root: GroupNode = { source, style, viewport, ...content, transform: IDENTITY, shown: true };
  // Browsers lay out the covers of a file's root in the pixels of its page, and those of a symbol in its own units.
  const covered = source.parent
    ? lowerCovers(root, covers, IDENTITY, content.box)
    : lowerCovers(root, covers, fit, pixels);
  return { root: covered, page: size ? transformBox(invert(fit), size) : view, pixelsPerUnit: fit[0] };
}

/** A clip, mask or filter on the root would slip when the view grows, so it moves to a group around the content. */
function lowerCovers(root: GroupNode, covers: Covers, toCover: Affine, box: Box | null): GroupNode {
  const [own, others] = [new Map<string, string>(), new Map(root.style.own)];
  for (const [name, value] of root.style.own) {
    if (COVER_PROPERTIES.includes(name) && /^url\(/i.test(value) && others.delete(name)) own.set(name, value);
  }
  // This also names the covers that cannot be bent.
  const found = covers.of(root, box);
  if (own.size === 0) return root;

  const style = new Style(others, root.style.parent);
  const isNote = (child: GroupNode['children'][number]): child is Undrawn =>
    child.kind === 'undrawn' && isElement(child.node) && NOTES.includes(child.node.name);
  const around: Styled = { source: createElement('g'), style: new Style(own, style), viewport: root.viewport };
  const content = groupContent(root.children.filter((child) => !isNote(child)));
  const isPlain = toCover.every((entry, i) => entry === IDENTITY[i]);
  const inner = isPlain ? content : groupContent([{ ...implied('g', around, toCover), ...content }]);
  const group: GroupNode = { ...around, ...inner, ...found, transform: invert(toCover), shown: true };
  return { ...root, style, ...groupContent([...root.children.filter(isNote), group]) };
}
