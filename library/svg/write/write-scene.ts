import { compose, IDENTITY, invert, isInvertible, type Affine } from '../../../core/geometry/affine.ts';
import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { checkLimit } from '../../../core/limits.ts';
import { MARKER_PROPERTIES } from '../css/properties.ts';
import { parseTransform } from '../css/transform.ts';
import { parseLength, parseUrl, splitList } from '../css/values.ts';
import { encloses, overlap, transformBox } from '../scene/boxes.ts';
import type { SvgDocument } from '../scene/document.ts';
import { readFlood } from '../scene/floods.ts';
import { clipBy, outerInk, rectangleClip } from '../scene/groups.ts';
import { wholeFor } from '../scene/lengths.ts';
import {
  isDrawn,
  type GroupNode,
  type ImageNode,
  type RigidNode,
  type SceneNode,
  type ShapeNode,
} from '../scene/nodes.ts';
import { paintsBefore } from '../scene/paints.ts';
import { withPage, type Scene } from '../scene/reading.ts';
import { allElements, createElement, formatXml, setAttributes, type XmlElement } from '../xml/element.ts';
import { isGeometry, NO_TRANSFORM, recast, styledCopy, type Overrides } from './attributes.ts';
import { writeCopies } from './copies.ts';
import { bendClip, bendMask } from './covers.ts';
import { Definitions } from './definitions.ts';
import { mendTwins } from './figma-twins.ts';
import { moveFilter } from './filter.ts';
import { writeFlood } from './flood.ts';
import { isUneven, mappedBounds, placeAlike, roughlyMappedBounds, turnedSpace } from './fits.ts';
import { holdNode, keepIds } from './holds.ts';
import { moveWhole, type Moved } from './image.ts';
import type { Job, Place, WarpSettings, Written } from './job.ts';
import { boxAttributes, formatTransform, tidy } from './numbers.ts';
import { cropToPage } from './page-crop.ts';
import { bendShape } from './shape.ts';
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

/** The content of a node, waiting for the properties that place, clip, mask and filter it. */
interface Body extends Pick<Written, 'ink' | 'seen'> {
  build(overrides: Overrides): XmlElement;
}

function writeNode(job: Job, node: SceneNode, outer: Place): Written {
  const { source, style, mask, filter } = node;
  const toArt = compose(outer.toArt, node.transform);
  const id = job.definitions.idOfDrawn(source, outer.inPlace === true);
  if (!isInvertible(toArt)) {
    // Flattened to nothing, so there is nothing to bend.
    return {
      element: setAttributes(job.definitions.frozen(source, style, outer.around), { id }),
      ink: null,
      seen: null,
    };
  }

  const flood = readFlood(job.scene.document, node);
  if (flood) {
    const { element, box, ink } = writeFlood(job, node, flood, outer, id);
    return { element, ink, seen: seenPart(job, box, ink, { ...outer, toArt }) };
  }

  const moved = node.kind === 'image' || node.kind === 'rigid' ? moveWhole(job, node, toArt) : undefined;
  const carried = compose(outer.frame, node.transform);
  const frame = moved?.frame ?? frameOf(job, node, toArt, carried);
  const filtered = filter && moveFilter(job, node, filter, { toArt, frame, window: null });
  const clip = filtered?.crop ? clipBy(rectangleClip(filtered.crop), node.clip) : node.clip;
  let window = node.shown ? outer.window : null;
  if (clip) window = overlap(window, transformBox(toArt, outerInk(clip.content)));
  if (mask) window = overlap(window, transformBox(toArt, overlap(mask.region, outerInk(mask.content))));
  const inPlace = outer.inPlace && source.name !== 'use';
  const clippedBy = clip ? { clip, toArt, frame } : node.filter ? undefined : outer.clippedBy;
  const place: Place = { toArt, frame, around: style, window, clipping: outer.clipping, clippedBy, inPlace };

  const body =
    node.kind === 'group'
      ? groupBody(job, node, place, outer)
      : node.kind === 'shape'
        ? shapeBody(job, node, place, outer)
        : wholeBody(job, node, place, outer, moved?.redrawn);
  const isRoot = node === job.scene.root;
  const overrides: Record<string, string | undefined> = Object.assign({}, isRoot ? {} : NO_TRANSFORM);
  if (clip) overrides['clip-path'] = bendClip(job, clip, place);
  if (mask) overrides[style.own.has('mask-image') ? 'mask-image' : 'mask'] = bendMask(job, mask, node, place);
  if (filtered) overrides.filter = `${filtered.url} ${parseUrl(style.get('filter'))?.rest}`.trim();
  const element = body.build(overrides);
  setAttributes(element, { id });
  if (!isRoot) {
    const transform = frame === carried ? asWritten(node) : formatTransform(compose(invert(outer.frame), frame));
    setAttributes(element, { transform });
  }

  if (!filtered) return { element, ink: node.shown ? body.ink : null, seen: body.seen };
  const ink = transformBox(frame, filtered.region);
  return { element, ink: node.shown ? ink : null, seen: seenPart(job, filter.region, ink, place) };
}

function frameOf(job: Job, node: SceneNode, toArt: Affine, carried: Affine): Affine {
  const extent = node.ink ?? node.filter?.region;
  if (!extent || !hasDirection(job, node, toArt)) return carried;
  // In a mirrored space, Chromium lights a surface from behind.
  const isLit = node.filter?.steps.some(({ source }) => source.name.endsWith('Lighting'));
  const turned = turnedSpace(extent, toArt, job.map, !isLit);
  return placeAlike(extent, turned, carried) ? carried : turned;
}

/** Whether a node would look wrong if its user space did not turn with the art: a shadow, a flattened pen. */
function hasDirection({ scene, strokes }: Job, node: SceneNode, toArt: Affine): boolean {
  if (node === scene.root) return false;
  if (node.filter || node.style.keyword('filter').includes('drop-shadow')) return true;
  return node.kind === 'shape' && strokes === 'keep' && node.style.keyword('stroke') !== 'none' && isUneven(toArt);
}

/** The node's transform, in the words of the file where they say all of it. */
function asWritten({ source, transform, viewport }: SceneNode): string | undefined {
  const text = source.attributes.get('transform');
  const same = text !== undefined && parseTransform(text, viewport)?.every((entry, i) => entry === transform[i]);
  return same ? text : formatTransform(transform);
}

/** The part of the warped `ink` that was on the page before. Art that was off the page must not widen the view. */
function seenPart(
  { map, grain, scene }: Job,
  inkBefore: Box | null,
  ink: Box | null,
  { toArt, window }: Place,
): Box | null {
  const before = transformBox(toArt, inkBefore);
  if (window && encloses(window, before)) return ink;
  const visible = overlap(window, before);
  // What stays on the page cannot widen the view, however much of it was seen.
  if (!visible || (scene.page && encloses(scene.page, ink))) return visible && ink;
  return overlap(ink, roughlyMappedBounds(visible, map, grain));
}

function withoutGeometry({ style }: SceneNode): Overrides {
  const dropped: Record<string, undefined> = {};
  for (const name of style.own.keys()) if (name !== 'rotate' && isGeometry(name)) dropped[name] = undefined;
  return dropped;
}

function groupBody(job: Job, node: GroupNode, place: Place, { around }: Place): Body {
  const { source, style } = node;
  const drawn: Written[] = [];
  const children = node.children.map((child) =>
    isDrawn(child) ? drawn[drawn.push(job.write(child, place)) - 1].element : job.definitions.undrawn(child.node),
  );
  for (const copy of node === job.scene.root ? writeCopies(job, node, place) : []) {
    drawn.push(copy);
    children.push(copy.element);
  }
  const build = (overrides: Overrides): XmlElement => {
    mendTwins(drawn.map(({ element }) => element));
    const keepsTag = node === job.scene.root || ['g', 'a', 'switch'].includes(source.name);
    const shown = source.name === 'symbol' && { display: undefined };
    const element = styledCopy(source, style, around, {
      ...(!keepsTag && withoutGeometry(node)),
      ...shown,
      ...overrides,
    });
    // Outlined text can still be searched for and read aloud.
    if (source.name === 'text' && !element.attributes.has('aria-label'))
      setAttributes(element, { 'aria-label': node.words });
    return Object.assign(keepsTag ? element : recast(element, 'g'), { children });
  };
  return { build, ink: uniteBoxes(drawn.map(({ ink }) => ink)), seen: uniteBoxes(drawn.map(({ seen }) => seen)) };
}

const NO_MARKERS: Overrides = Object.fromEntries(MARKER_PROPERTIES.map((name) => [name, undefined]));

function shapeBody(job: Job, node: ShapeNode, place: Place, { around }: Place): Body {
  const { source, style } = node;
  const { parts, ink, looseMarkers } = bendShape(job, node, place);
  const markers = looseMarkers ? node.markers.map((marker) => job.write(marker, { ...place, inPlace: false })) : [];
  const notes = source.children
    .filter((child) => typeof child !== 'string')
    .map((child) => job.definitions.undrawn(child));
  const build = (overrides: Overrides): XmlElement => {
    const lone = parts.length === 1 && markers.length === 0 ? parts[0] : undefined;
    const all = Object.assign(withoutGeometry(node), lone?.overrides ?? NO_MARKERS, overrides);
    const copy = styledCopy(source, style, around, all);
    const element = recast(copy, lone ? 'path' : 'g');
    element.children = source.name === 'tspan' || source.name === 'textPath' ? [] : notes;
    if (lone) return setAttributes(element, { d: lone.data });

    // These two are not inherited, so they move down to the paths.
    const own = { pathLength: source.attributes.get('pathLength'), 'vector-effect': style.own.get('vector-effect') };
    const paths = parts.map(({ data, overrides }) =>
      setAttributes(createElement('path'), { ...overrides, ...own, d: data }),
    );
    const stamps = markers.map((marker) => marker.element);
    const under = parts.filter(({ paints }) => paintsBefore(style, paints, 'markers')).length;
    element.children = [...element.children, ...paths.slice(0, under), ...stamps, ...paths.slice(under)];
    return setAttributes(element, { pathLength: undefined });
  };
  return {
    build,
    ink: uniteBoxes([ink, ...markers.map((marker) => marker.ink)]),
    seen: uniteBoxes([seenPart(job, node.ink, ink, place), ...markers.map((marker) => marker.seen)]),
  };
}

function wholeBody(
  job: Job,
  node: ImageNode | RigidNode,
  place: Place,
  { around }: Place,
  redrawn: Moved['redrawn'],
): Body {
  const { source, style, viewport } = node;
  const build = (overrides: Overrides): XmlElement => {
    const painted = (['fill', 'stroke'] as const).filter(
      (name) => (source.name === 'text' || job.held) && /^url\(/i.test(style.get(name)),
    );
    const paints = Object.fromEntries(
      painted.map((name) => [name, job.definitions.unwarpedUrl(style.get(name), source)]),
    );
    const element = job.definitions.frozen(source, style, around, {
      ...paints,
      ...(redrawn && withoutGeometry(node)),
      // Square pixels have been drawn into the picture, which is itself to be shown smoothly.
      ...(redrawn && style.get('image-rendering') && { 'image-rendering': 'auto' }),
      ...overrides,
    });
    if (job.held && place.inPlace) keepIds(source, element);
    for (const part of allElements(element)) makeAbsolute(part, viewport);
    // The offset of a <use> has gone into its transform.
    if (source.name === 'use') setAttributes(element, { x: undefined, y: undefined });
    if (!redrawn) return element;
    const link = source.attributes.has('href') ? 'href' : 'xlink:href';
    return setAttributes(recast(element, 'image'), {
      ...boxAttributes(redrawn.box),
      preserveAspectRatio: 'none',
      [link]: redrawn.address,
    });
  };
  const ink = transformBox(place.frame, redrawn?.box ?? node.box);
  return {
    build,
    ink,
    seen: overlap(ink, seenPart(job, node.box, redrawn ? mappedBounds(node.box, place.toArt, job.map) : ink, place)),
  };
}

/** Percentages are of the view, which may be about to grow. */
function makeAbsolute({ attributes }: XmlElement, viewport: Box): void {
  for (const name of ['x', 'y', 'dx', 'dy', 'width', 'height']) {
    const absolute = (text: string): string | number =>
      text.endsWith('%') ? tidy(parseLength(text, wholeFor(name, viewport)) ?? 0) : text;
    if (attributes.get(name)?.includes('%'))
      attributes.set(name, splitList(attributes.get(name)).map(absolute).join(' '));
  }
}
