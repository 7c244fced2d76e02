import { compose, rotation, translation, type Affine } from '../../../core/geometry/affine.ts';
import { boxCorners } from '../../../core/geometry/box.ts';
import { distance } from '../../../core/geometry/point.ts';
import type { CharacterStyle, Props } from '../model/node.ts';
import { parseContours, polygon, polyline, transformContours, walk, type Area, type Contour } from './contour.ts';
import { glyphOf, styleAt } from './fonts.ts';
import { stridePiece, strokeWalks } from './network.ts';

interface Glyph {
  readonly character: string;
  readonly style: CharacterStyle;
  readonly advance: number;
}

/** Inter's own line height and ascent, in ems. */
const [LINE_HEIGHT, ASCENT] = [1.21, 0.97];

const widthOf = (glyphs: readonly Glyph[]): number => glyphs.reduce((sum, { advance }) => sum + advance, 0);
const sizeOf = (line: readonly Glyph[], props: Props): number =>
  line.reduce((most, { style }) => Math.max(most, style.fontSize), 0) || props.fontSize;

function glyphsOf(props: Props): Glyph[] {
  return props.characters.split('').map((character, i) => {
    const style = styleAt(props, i);
    const { value, unit } = style.letterSpacing;
    const glyph = glyphOf(style.fontName, character);
    const ems = glyph.advance / glyph.em;
    return {
      character,
      style,
      advance: ems * style.fontSize + (unit === 'PIXELS' ? value : (value / 100) * style.fontSize),
    };
  });
}

/** Lines break at line feeds and, in a box of fixed width, after spaces. */
function linesOf(props: Props): Glyph[][] {
  const room = props.textAutoResize === 'WIDTH_AND_HEIGHT' ? Infinity : props.width + 0.01;
  const lines: Glyph[][] = [[]];
  for (const glyph of glyphsOf(props)) {
    const line = lines.at(-1)!;
    if (glyph.character === '\n') lines.push([]);
    else if (line.push(glyph) && glyph.character !== ' ' && widthOf(line) > room) {
      const space = line.findLastIndex(({ character }) => character === ' ');
      if (space >= 0) lines.push(line.splice(space).slice(1));
    }
  }
  return lines;
}

export function textSize(props: Props): { width: number; height: number } {
  const lines = linesOf(props);
  const height = lines.reduce((sum, line) => sum + Math.round(LINE_HEIGHT * sizeOf(line, props)), 0);
  return { width: Math.ceil(Math.max(...lines.map(widthOf))), height };
}

function inBox(props: Props): [Glyph, Affine][] {
  let top = 0;
  return linesOf(props).flatMap((line) => {
    const baseline = top + ASCENT * sizeOf(line, props);
    top += Math.round(LINE_HEIGHT * sizeOf(line, props));
    let x = (props.width - widthOf(line)) * { LEFT: 0, CENTER: 0.5, RIGHT: 1 }[props.textAlignHorizontal];
    return line.map((glyph): [Glyph, Affine] => [glyph, translation((x += glyph.advance) - glyph.advance, baseline)]);
  });
}

/** Each glyph stands on the baseline at its middle. Those that run off the end are not drawn. */
function onPath(props: Props): [Glyph, Affine][] {
  const { segment, position } = props.textPathStartData;
  const strides = strokeWalks(props.network).find((run) => run.some((stride) => stride.segment === segment)) ?? [];
  const pieces = strides
    .map((stride) => stridePiece(props.network, stride))
    .slice(strides.findIndex((stride) => stride.segment === segment));
  const first = polyline({ pieces: pieces.slice(0, 1) }, 0.01);
  const baseline = polyline({ pieces }, 0.01);
  let along = position * first.slice(1).reduce((sum, point, i) => sum + distance(point, first[i]), 0);
  return glyphsOf(props).flatMap((glyph): [Glyph, Affine][] => {
    const place = walk(baseline, (along += glyph.advance) - glyph.advance / 2);
    if (!place) return [];
    const turn = rotation(Math.atan2(place.to.y - place.from.y, place.to.x - place.from.x));
    return [[glyph, compose(translation(place.point.x, place.point.y), turn, translation(-glyph.advance / 2, 0))]];
  });
}

/** An underline or strikethrough, as wide as the glyph. */
function ruleContours({ style: { textDecoration, fontSize }, advance }: Glyph): Contour[] {
  if (textDecoration === 'NONE') return [];
  const y = fontSize * (textDecoration === 'UNDERLINE' ? 0.15 : -0.33);
  return [polygon(boxCorners({ x: 0, y, width: advance, height: fontSize / 15 }))];
}

function glyphContours({ character, style }: Glyph): Contour[] {
  const { em, outline } = glyphOf(style.fontName, character);
  const size = style.fontSize / em;
  const contours = transformContours([size, 0, 0, -size, 0, 0], parseContours(outline()));
  const hasLength = (piece: Contour['pieces'][number]): boolean => piece.some((point) => distance(point, piece[0]) > 0);
  return contours.map((contour) => ({ ...contour, pieces: contour.pieces.filter(hasLength) }));
}

/** One area for each glyph that has ink. */
export function textAreas(props: Props, followsPath: boolean): Area[] {
  return (followsPath ? onPath(props) : inBox(props))
    .flatMap(([glyph, place]) => {
      const { fills, fillStyleId } = glyph.style;
      return [glyphContours(glyph), ruleContours(glyph)].map((contours): Area => ({
        contours: transformContours(place, contours),
        windingRule: 'NONZERO',
        fills,
        fillStyleId,
      }));
    })
    .filter(({ contours }) => contours.length > 0);
}
