import { uniteBoxes, type Box } from '../../../core/geometry/box.ts';
import { MARKER_PROPERTIES } from '../css/properties.ts';
import { parseLength, splitList } from '../css/values.ts';
import { encloses, overlap, transformBox } from '../scene/boxes.ts';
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
import { allElements, createElement, setAttributes, type XmlElement } from '../xml/element.ts';
import { isGeometry, recast, styledCopy, type Overrides } from './attributes.ts';
import { writeCopies } from './copies.ts';
import { mendTwins } from './figma-twins.ts';
import { mappedBounds, roughlyMappedBounds } from './fits.ts';
import { keepIds } from './holds.ts';
import type { Moved } from './image.ts';
import type { Job, Place, Written } from './job.ts';
import { boxAttributes, tidy } from './numbers.ts';
import { bendShape } from './shape.ts';

/** The content of a node, waiting for the properties that place, clip, mask and filter it. */
export interface Body extends Pick<Written, 'ink' | 'seen'> {
  build(overrides: Overrides): XmlElement;
}

/** The part of the warped `ink` that was on the page before. Art that was off the page must not widen the view. */
export function seenPart(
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

export function groupBody(job: Job, node: GroupNode, place: Place, { around }: Place): Body {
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

export function shapeBody(job: Job, node: ShapeNode, place: Place, { around }: Place): Body {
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

export function wholeBody(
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
