import type { Box } from '../../../core/geometry/box.ts';
import type { Style } from '../css/style.ts';
import type { XmlElement } from '../xml/element.ts';
import type { SvgDocument } from './document.ts';
import type { GroupContent, GroupNode } from './nodes.ts';

export interface SceneReader {
  readonly document: SvgDocument;
  /** What an element's children draw, or null where it is already being read: an element cannot contain itself. */
  contentOf(element: XmlElement, style: Style, viewport: Box): GroupContent | null;
  /** Does work that counts as being inside the element. */
  entering<T>(element: XmlElement, work: () => T): T | null;
}

/** A file's art, or that of one symbol in a sprite sheet. */
export interface Page {
  /** Its user space is the art's. */
  readonly root: GroupNode;
  /** The part of the art's space that the file shows, or null for a file with no size. */
  readonly page: Box | null;
  readonly pixelsPerUnit: number;
}

export interface Scene extends SceneReader, Page {}

/** The same file, seen as other art. */
export const withPage = (reader: SceneReader, { root, page, pixelsPerUnit }: Page): Scene => ({
  document: reader.document,
  contentOf: reader.contentOf.bind(reader),
  entering: reader.entering.bind(reader),
  root,
  page,
  pixelsPerUnit,
});
