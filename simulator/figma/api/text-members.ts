import * as v from 'valibot';
import { fontsOf, hasMissingFont, styleAt } from '../geometry/fonts.ts';
import { TEXT_TYPES, type CharacterStyle, type FontName, type Props, type SimNode } from '../model/node.ts';
import { refitText } from '../model/resize.ts';
import { checkPaints, findStyle, without } from './paint-members.ts';
import * as schemas from './schemas.ts';
import { check } from './schemas.ts';
import {
  checkFontsLoaded,
  commonValue,
  on,
  sameData,
  stored,
  type Method,
  type Mixin,
  type Property,
  type Seat,
} from './seat.ts';
import { NotModelled, strictObject } from './strict.ts';

const STYLE_FIELDS = ['fontName', 'fontSize', 'letterSpacing', 'textDecoration', 'fills', 'fillStyleId'];
const fontSize = v.pipe(schemas.float, v.minValue(1));

function range({ props }: SimNode, start: unknown, end: unknown): number[] {
  const [from, to] = [check(schemas.index, start), check(schemas.index, end)];
  if (to > props.characters.length) throw new Error('Range outside of available characters');
  if (from >= to) throw new Error("Empty range selected. 'end' must be greater than 'start'");
  return Array.from({ length: to - from }, (_, i) => from + i);
}

/** A change to the layout needs every font loaded that the text then uses. */
function relayout(node: SimNode, seat: Seat, changes: Partial<Props>): void {
  checkFontsLoaded(seat, fontsOf(Object.assign(Object.create(node.props) as Props, changes)));
  seat.file.write(node, changes);
  refitText(seat.file, node);
}

const layoutProperty = (key: keyof Props, schema: v.GenericSchema): Property => ({
  get: ({ props }) => props[key],
  set: (node, seat, value) => relayout(node, seat, { [key]: check(schema, value) }),
});

const styleProperty = (key: keyof CharacterStyle, schema: v.GenericSchema): Property => ({
  get: ({ props }) =>
    commonValue(
      props.characters.split('').map((_, i) => styleAt(props, i)[key]),
      props[key],
    ),
  set: (node, seat, value) =>
    relayout(node, seat, {
      [key]: check(schema, value),
      characterStyles: node.props.characterStyles.map((own) => without(own, key)),
    }),
});

const setRange =
  (read: (seat: Seat, value: unknown) => Partial<CharacterStyle>): Method =>
  (node, seat, start, end, value) => {
    const [chosen, style] = [new Set(range(node, start, end)), read(seat, value)];
    const { characters, characterStyles } = node.props;
    const changes = {
      characterStyles: characters.split('').map((_, i) => ({ ...characterStyles[i], ...(chosen.has(i) && style) })),
    };
    if (!style.fills) return relayout(node, seat, changes);
    seat.file.write(node, changes);
  };

const getRange =
  (key: keyof CharacterStyle): Method =>
  (node, _, start, end) =>
    commonValue(
      range(node, start, end).map((i) => styleAt(node.props, i)[key]),
      node.props[key],
    );

function styledSegments({ props }: SimNode, _: Seat, wanted: unknown): object[] {
  const fields = check(v.array(v.string()), wanted) as (keyof CharacterStyle)[];
  for (const field of fields) if (!STYLE_FIELDS.includes(field)) throw new NotModelled(`The text field "${field}"`);
  const runs: { start: number; end: number; style: object }[] = [];
  for (let i = 0; i < props.characters.length; i++) {
    const style = Object.fromEntries(fields.map((field) => [field, styleAt(props, i)[field]]));
    if (sameData(runs.at(-1)?.style, style)) runs.at(-1)!.end++;
    else runs.push({ start: i, end: i + 1, style });
  }
  return runs.map(({ start, end, style }) => ({
    characters: props.characters.slice(start, end),
    start,
    end,
    ...style,
  }));
}

export const TEXT_MIXINS: Mixin[] = [
  [
    on(...TEXT_TYPES),
    {
      characters: {
        get: ({ props }) => props.characters,
        set(node, seat, value): void {
          const characters = check(v.string(), value);
          const name = node.props.autoRename ? characters : node.props.name;
          relayout(node, seat, { ...styleAt(node.props, 0), characters, characterStyles: [], name });
        },
      },
      hasMissingFont: { get: ({ props }) => hasMissingFont(props) },
      fontName: styleProperty('fontName', schemas.fontName),
      fontSize: styleProperty('fontSize', fontSize),
      letterSpacing: styleProperty('letterSpacing', schemas.letterSpacing),
      textAlignHorizontal: layoutProperty('textAlignHorizontal', v.picklist(['LEFT', 'CENTER', 'RIGHT'])),
      ...stored({ autoRename: v.boolean() }),
      getStyledTextSegments: styledSegments,
      getRangeAllFontNames: (node, _, start, end): FontName[] =>
        fontsOf(node.props, range(node, start, end)[0], end as number),
      getRangeFills: getRange('fills'),
      getRangeFontName: getRange('fontName'),
      getRangeFontSize: getRange('fontSize'),
      setRangeFills: setRange((seat, value) => ({ fills: checkPaints(seat, value, false), fillStyleId: '' })),
      setRangeFillStyleIdAsync: setRange(
        (seat, id) => ({ fills: findStyle(seat, id, 'PAINT').values, fillStyleId: id }) as CharacterStyle,
      ),
      setRangeFontName: setRange((_, value) => ({ fontName: check(schemas.fontName, value) })),
      setRangeFontSize: setRange((_, value) => ({ fontSize: check(fontSize, value) })),
    },
  ],
  [
    on('STICKY'),
    {
      text: {
        get: ({ props }, { plugin }) => strictObject('TextSublayer', plugin !== null, { characters: props.characters }),
      },
    },
  ],
  [
    on('TEXT'),
    {
      textDecoration: styleProperty('textDecoration', v.picklist(['NONE', 'UNDERLINE', 'STRIKETHROUGH'])),
      textAutoResize: layoutProperty('textAutoResize', v.picklist(['NONE', 'WIDTH_AND_HEIGHT', 'HEIGHT'])),
    },
  ],
  [
    on('TEXT_PATH'),
    stored({ textPathStartData: v.strictObject({ segment: schemas.index, position: schemas.fraction }) }),
  ],
];
