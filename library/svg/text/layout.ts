import { compose, IDENTITY, rotation, scaling, translation, type Affine } from '../../../core/geometry/affine.ts';
import { parseLength } from '../css/values.ts';
import { anchorShare, type TextSpan } from '../scene/text-spans.ts';
import { runsRightToLeft } from './bidi.ts';
import { isVertical, readChunks, type Character } from './characters.ts';
import type { Lettering } from './lettering.ts';
import { shapeChunk, type Cluster } from './shape.ts';
import { Track } from './track.ts';

export interface PlacedCluster extends Cluster {
  /** From the cluster's own space to the text's user space. */
  readonly toUser: Affine;
}

/** A cluster on its way to its place, in line space. */
interface Slot {
  readonly cluster: Cluster;
  along: number;
  across: number;
  /** What `textLength` does to the cluster's width, and adds after it. */
  stretch: number;
  gap: number;
}

interface Line {
  readonly first: Character;
  readonly rightToLeft: boolean;
  readonly slots: readonly Slot[];
}

const QUARTER_TURN: Affine = [0, 1, -1, 0, 0, 0];
const widthOf = ({ cluster, stretch }: Slot): number => cluster.advance * stretch;

/** Places each cluster of a text that is drawn. SVG 2, section 11.5, steps 4 to 8. */
export function layOut(text: TextSpan, lettering: Lettering): PlacedCluster[] {
  const lines = readChunks(text).map((chunk, i): Line => {
    const rightToLeft = runsRightToLeft(i === 0 ? text : chunk[0]);
    const clusters = shapeChunk(chunk, rightToLeft, lettering);
    const slots = clusters.map((cluster) => ({ cluster, along: 0, across: 0, stretch: 1, gap: 0 }));
    return { first: chunk[0], rightToLeft, slots };
  });
  fitLengths(
    text,
    lines.flatMap(({ slots }) => slots),
  );

  const toUser = isVertical(text.style) ? QUARTER_TURN : IDENTITY;
  const pen = { along: 0, across: 0 };
  let track: Track | undefined;
  return lines.flatMap((line) => {
    const { onPath } = line.first;
    if (onPath !== track?.span) {
      // A path is measured from its start, and text after it goes on from its end.
      const { x, y } = onPath || !track ? { x: 0, y: 0 } : track.end;
      [pen.along, pen.across] = toUser === IDENTITY ? [x, y] : [y, -x];
      track = onPath && new Track(onPath);
    }
    advancePen(line, pen);
    anchor(line);
    return line.slots.flatMap((slot) => {
      const { cluster, along, across, stretch } = slot;
      const start = track ? track.place(along, widthOf(slot)) : compose(toUser, translation(along, 0));
      const turn = rotation(((cluster.characters[0].rotate ?? 0) * Math.PI) / 180);
      const own = compose(translation(0, across + cluster.baseline), turn, scaling(stretch, 1));
      return start ? [{ ...cluster, toUser: compose(start, own) }] : [];
    });
  });
}

/** Makes each span as long as its `textLength` says, the inner ones first. */
function fitLengths(span: TextSpan, slots: readonly Slot[], fitted = new Set<Slot>()): void {
  for (const part of span.parts) if (!('words' in part)) fitLengths(part, slots, fitted);
  const { source, style, viewport } = span;
  const wanted = parseLength(source.attributes.get('textLength'), viewport.width, style) ?? 0;
  if (!(wanted > 0)) return;
  const own = slots.filter(({ cluster }) => cluster.characters[0].spans.includes(span));
  const free = own.filter((slot) => !fitted.has(slot));
  const shifts = own.slice(1).reduce((sum, { cluster }) => sum + (cluster.characters[0].shiftAlong ?? 0), 0);
  const lacking = wanted - own.reduce((sum, slot) => sum + widthOf(slot) + slot.gap, shifts - (own.at(-1)?.gap ?? 0));
  if (source.attributes.get('lengthAdjust') === 'spacingAndGlyphs') {
    const width = free.reduce((sum, slot) => sum + widthOf(slot), 0);
    if (width > 0) for (const slot of free) slot.stretch = 1 + lacking / width;
  } else {
    // A span that has its own length moves as one.
    const parted = own.slice(0, -1).filter((slot, i) => !fitted.has(slot) || !fitted.has(own[i + 1]));
    // Chromium leaves the same gap after the last letter.
    const last = parted.length > 0 ? own.slice(-1) : [];
    for (const slot of [...parted, ...last]) slot.gap += lacking / parted.length;
  }
  for (const slot of own) fitted.add(slot);
}

function advancePen({ first, slots }: Line, pen: { along: number; across: number }): void {
  pen.along = (first.along ?? pen.along) + (first.shiftAlong ?? 0);
  pen.across = (first.across ?? pen.across) + (first.shiftAcross ?? 0);
  const shift = (character: Character): void => {
    if (character === first) return;
    pen.along += character.shiftAlong ?? 0;
    pen.across += character.shiftAcross ?? 0;
  };
  for (const slot of slots) {
    // A ligature cannot be pulled apart, so the shifts of its later letters move what follows it.
    const [leading, ...joined] = slot.cluster.characters;
    shift(leading);
    Object.assign(slot, pen);
    joined.forEach(shift);
    pen.along += widthOf(slot) + slot.gap;
  }
}

function anchor({ first, rightToLeft, slots }: Line): void {
  let [least, most] = [Infinity, -Infinity];
  for (const slot of slots) {
    least = Math.min(least, slot.along, slot.along + widthOf(slot));
    most = Math.max(most, slot.along, slot.along + widthOf(slot));
  }
  const shift = (slots[0]?.along ?? 0) - least - anchorShare(first, rightToLeft) * (most - least);
  for (const slot of slots) slot.along += shift;
}
