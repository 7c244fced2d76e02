import { transformCage, type Cage } from '../../cage/cage.ts';
import { WarpError } from '../../errors.ts';
import { about, scaling, translation, type Affine } from '../../geometry/affine.ts';
import type { Box } from '../../geometry/box.ts';
import { reverseAnchors, transformAnchor, type Anchor } from '../../geometry/path.ts';
import type { Derived, RigInput } from '../derived.ts';
import { arc, bow, envelopeCage, graph, level, upsideDown, withSides, type Envelope, type Size } from './envelope.ts';

/** Makes the envelope for a bend from −1 to 1 that is not 0. It has as many points whatever the bend. */
type Bender = (size: Size, bend: number) => Envelope;

const TABLE = [
  { name: 'arc', label: 'Arc', bender: eitherWay(fan) },
  { name: 'arc-upper', label: 'Upper arc', bender: upperArc },
  { name: 'arc-lower', label: 'Lower arc', bender: flipped(upperArc) },
  { name: 'arch', label: 'Arch', bender: arch },
  { name: 'bulge', label: 'Bulge', bender: bulge },
  { name: 'shell-upper', label: 'Upper shell', bender: upperShell },
  { name: 'shell-lower', label: 'Lower shell', bender: flipped(upperShell) },
  { name: 'flag', label: 'Flag', bender: flag },
  { name: 'wave', label: 'Wave', bender: wave },
  { name: 'fish', label: 'Fish', bender: fish },
  { name: 'rise', label: 'Rise', bender: rise },
  { name: 'inflate', label: 'Inflate', bender: cushion(1) },
  { name: 'squeeze', label: 'Squeeze', bender: cushion(-1) },
  { name: 'cylinder', label: 'Cylinder', bender: cylinder },
  { name: 'ring', label: 'Ring', bender: eitherWay(ring) },
] as const;

export type PresetName = (typeof TABLE)[number]['name'];
export const PRESETS: readonly { readonly name: PresetName; readonly label: string }[] = TABLE.map(
  ({ name, label }) => ({ name, label }),
);

/** A smaller bend than this is none: the radii of its arcs would swamp the box's digits. */
const LEAST_BEND = 1e-6;
const TRANSPOSE: Affine = [0, 1, 1, 0, 0, 0];

/** A cage on the box and a pose of it, made for the Local method. The cage does not depend on the bend. */
export function presetState(
  name: string,
  box: Box,
  { bend, vertical = false }: { bend: number; vertical?: boolean },
): { cage: Cage; pose: Cage } {
  const bender = TABLE.find((preset) => preset.name === name)?.bender;
  if (!bender)
    throw new WarpError(`There is no preset "${name}". Choose from: ${TABLE.map((preset) => preset.name).join(', ')}.`);
  if (!(Math.abs(bend) <= 1)) throw new WarpError('The bend must be a number from -1 to 1.');
  if (!(box.width > 0 && box.height > 0)) throw new WarpError('A preset needs art with some width and some height.');

  const size = vertical ? { width: box.height, height: box.width } : box;
  const { top, bottom } = bender(size, 1);
  const rest = { top: level(size.width, 0, top.length - 1), bottom: level(size.width, size.height, bottom.length - 1) };
  const place = (envelope: Envelope): Cage => {
    const cage = envelopeCage(envelope);
    return transformCage(translation(box.x, box.y), vertical ? transposed(cage) : cage);
  };
  return { cage: place(rest), pose: place(Math.abs(bend) < LEAST_BEND ? rest : bender(size, bend)) };
}

export const derivePreset = (rig: { name: string; bend: number; vertical?: boolean }, { box }: RigInput): Derived =>
  presetState(rig.name, box, rig);

/** Swaps x and y, and still runs clockwise from the top left. */
function transposed(cage: Cage): Cage {
  const [first, ...others] = transformCage(TRANSPOSE, cage)[0];
  return [reverseAnchors([...others, first])];
}

function flipped(bender: Bender): Bender {
  return (size, bend) => upsideDown(bender(size, bend), size);
}

/** Extends a bender of positive bends to negative ones, which are the same upside down. */
function eitherWay(bender: Bender): Bender {
  return (size, bend) => (bend > 0 ? bender : flipped(bender))(size, Math.abs(bend));
}

function bowAcross({ width }: Size, y: number, height: number): Anchor[] {
  return bow({ x: 0, y }, { x: width, y }, height);
}

/** How far an edge moves: up to `outward` for a positive bend, and for a negative one no more than there is `room`. */
function travel(bend: number, outward: number, room: number): number {
  return bend * (bend > 0 ? outward : Math.min(outward, room));
}

/** Two arcs about one centre. The inner one is the bottom, so that no bend can fold the band. */
function band({ width, height }: Size, bottomY: number, radius: number, angle: number, pieces: number): Envelope {
  return {
    top: arc({ x: width / 2, y: bottomY - height }, radius + height, angle, pieces),
    bottom: arc({ x: width / 2, y: bottomY }, radius, angle, pieces),
  };
}

/**
 * Up to a half circle, standing on the box's bottom corners. A fan's top spreads with its height, so art that is more
 * than half as tall as it is wide turns less and draws its bottom in, and ends up at most about half as wide again.
 */
function fan(size: Size, bend: number): Envelope {
  const { width, height } = size;
  const tallness = Math.max(0, 1 - width / (2 * height));
  const widestTop = width * (1.35 + 0.65 * (1 - tallness) ** 2);
  const bottomAt = (amount: number): number => width * (1 - (amount * tallness) / 2);
  const angle = bend * Math.asin(Math.min(1, (widestTop - bottomAt(1)) / (2 * height)));
  const half = bottomAt(bend) / 2;
  return band(size, height - half * Math.tan(angle / 2), half / Math.sin(angle), angle, 2);
}

/** Up to a whole circle, along which the baseline keeps its length. */
function ring(size: Size, bend: number): Envelope {
  const angle = bend * Math.PI;
  const radius = size.width / 2 / angle;
  return band(size, size.height - radius * Math.sin(angle / 2) ** 2, radius, angle, 4);
}

function upperArc(size: Size, bend: number): Envelope {
  const { width, height } = size;
  return { top: bowAcross(size, 0, travel(bend, 0.35 * width, 0.8 * height)), bottom: level(width, height) };
}

function arch(size: Size, bend: number): Envelope {
  const height = 0.35 * bend * size.width;
  return { top: bowAcross(size, 0, height), bottom: bowAcross(size, size.height, height) };
}

function bulge(size: Size, bend: number): Envelope {
  const height = travel(bend, 0.25 * size.width, 0.4 * size.height);
  return { top: bowAcross(size, 0, height), bottom: bowAcross(size, size.height, -height) };
}

/** The top fans out, and the sides sweep down from it to stand upright on the bottom. */
function upperShell({ width, height }: Size, bend: number): Envelope {
  const flare = travel(bend, Math.min(0.7 * height, 0.5 * width), 0.2 * width);
  const sink = bend > 0 ? (0.5 * flare * flare) / height : 0;
  const crown = travel(bend, 0.3 * (width + 2 * flare), 0.55 * height);
  const top = bow({ x: -flare, y: sink }, { x: width + flare, y: sink }, crown);
  const third = (height - sink) / 3;
  return {
    top: withSides(top, { x: (2 * flare) / 3, y: third - sink / 3 }),
    bottom: withSides(level(width, height), { x: 0, y: -third - sink / 3 }),
  };
}

function flag({ width, height }: Size, bend: number): Envelope {
  const drop = 2 * bend * Math.min(height, width / 3);
  const row = (y: number): Anchor[] => graph(width, [y, drop], [y, drop]);
  return { top: row(0), bottom: row(height) };
}

function wave({ width, height }: Size, bend: number): Envelope {
  const drop = -bend * Math.min(height, width / 4);
  const row = (y: number): Anchor[] => graph(width, [y, drop], [y, drop], [y, drop]);
  return { top: row(0), bottom: row(height) };
}

function fish({ width, height }: Size, bend: number): Envelope {
  const drop = 1.45 * bend * Math.min(height, width / 2);
  return { top: graph(width, [0, -drop], [0, -drop]), bottom: graph(width, [height, drop], [height, drop]) };
}

function rise({ width, height }: Size, bend: number): Envelope {
  const half = bend * Math.min(height, width / 2);
  const row = (y: number): Anchor[] => graph(width, [y + half, 0], [y - half, 0]);
  return { top: row(0), bottom: row(height) };
}

/** The top and bottom swell, and the sides swell (1) or cave in (−1) with them. */
function cushion(sides: 1 | -1): Bender {
  return ({ width, height }, bend) => {
    const across = 0.28 * sides * bend * Math.min(width, 1.5 * height);
    const down = 0.28 * bend * Math.min(height, 1.5 * width);
    return {
      top: withSides(graph(width, [0, -down], [0, down]), { x: -across, y: height / 3 }),
      bottom: withSides(graph(width, [height, down], [height, -down]), { x: -across, y: -height / 3 }),
    };
  };
}

/** A label on a can, seen from above (or below, for a negative bend): circles, foreshortened into ellipses. */
function cylinder({ width, height }: Size, bend: number): Envelope {
  // The narrowing grows with the square of the angle, and should follow the slider evenly.
  const amount = Math.sqrt(Math.abs(bend));
  const angle = amount * 0.48 * Math.PI;
  const row = (y: number): Anchor[] => {
    const middle = { x: width / 2, y };
    const tilt = about(middle, scaling(1, -0.35 * amount * Math.sign(bend)));
    return arc(middle, width / 2 / angle, angle, 2).map((anchor) => transformAnchor(tilt, anchor));
  };
  return { top: row(0), bottom: row(height) };
}
