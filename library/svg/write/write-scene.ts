import { IDENTITY } from '../../../core/geometry/affine.ts';
import { checkLimit } from '../../../core/limits.ts';
import type { SvgDocument } from '../scene/document.ts';
import { withPage, type Scene } from '../scene/reading.ts';
import { createElement, formatXml, setAttributes, type XmlElement } from '../xml/element.ts';
import { styledCopy } from './attributes.ts';
import { Definitions } from './definitions.ts';
import { holdNode } from './holds.ts';
import type { Job, WarpSettings } from './job.ts';
import { writeNode } from './node.ts';
import { cropToPage } from './page-crop.ts';
import { growView, pageAround } from './view.ts';

/** The scene, bent, as the text of an SVG file. */
export function writeScene(scene: Scene, settings: WarpSettings): string {
  const definitions = new Definitions(scene.document, [scene.root]);
  return formatFile(scene.document, writePage(scene, settings, definitions), definitions);
}

/** A sprite sheet with each of its symbols bent by a warp of its own. */
export function writeSprites(document: SvgDocument, symbols: readonly [Scene, WarpSettings][]): string {
  const definitions = new Definitions(
    document,
    symbols.map(([{ root }]) => root),
  );
  for (const [scene, settings] of symbols)
    definitions.replace(scene.root.source, writePage(scene, settings, definitions));
  const root = styledCopy(document.root, document.styleOf(document.root), undefined);
  root.children = document.root.children.map((child) => definitions.undrawn(child));
  return formatFile(document, root, definitions);
}

function formatFile({ comments }: SvgDocument, root: XmlElement, definitions: Definitions): string {
  const homeless = definitions.finish();
  if (homeless.length > 0) root.children.push(createElement('defs', {}, homeless));
  return [...comments, root].map((node) => `${formatXml(node)}\n`).join('');
}

function writePage(read: Scene, settings: WarpSettings, definitions: Definitions): XmlElement {
  const scene = read.page ? withPage(read, { ...read, root: cropToPage(read.root, read.page, settings.map) }) : read;
  let [layers, segments] = [0, 0];
  const job: Job = {
    ...settings,
    scene,
    definitions,
    write(node, place) {
      // Clips and masks are written once for each place where they act, which the reader could not count.
      checkLimit('segments', Math.max(++layers, (segments += node.kind === 'group' ? 0 : node.segments)));
      return writeNode(...holdNode(this, node, place), place);
    },
  };

  const page = scene.page ?? pageAround(scene.root);
  const { element, seen } = job.write(scene.root, { toArt: IDENTITY, frame: IDENTITY, window: page, inPlace: true });
  // A symbol without a view takes the size of each <use>, so it cannot grow: it can only stop cropping.
  if (!scene.page && element.name === 'symbol') return setAttributes(element, { overflow: 'visible' });
  growView(element, page, seen);
  return element;
}
