import * as v from 'valibot';
import { IDENTITY, toRows } from '../../../core/geometry/affine.ts';

// Like Figma, these refuse keys that they do not know, fill in defaults, and keep numbers as 32-bit floats.

export function check<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new Error(`Value failed validation: ${issue.message} at .${v.getDotPath(issue) ?? ''}`);
}

export const finite = v.pipe(v.number(), v.finite());
export const float = v.pipe(finite, v.transform(Math.fround), v.finite());
export const size = v.pipe(float, v.minValue(0));
export const fraction = v.pipe(size, v.maxValue(1));
export const index = v.pipe(v.number(), v.integer(), v.minValue(0));

const row = v.strictTuple([float, float, float]);
export const transform = v.strictTuple([row, row]);
const vector = v.strictObject({ x: float, y: float });
const channels = { r: fraction, g: fraction, b: fraction, sourceColor: v.optional(v.looseObject({})) };
const rgba = v.strictObject({ ...channels, a: fraction });
const alias = v.strictObject({ type: v.literal('VARIABLE_ALIAS'), id: v.string() });
const bound = (...fields: string[]): v.GenericSchema => v.optional(v.record(v.picklist(fields), alias), () => ({}));

export const blendMode = v.picklist(
  `PASS_THROUGH NORMAL DARKEN MULTIPLY LINEAR_BURN COLOR_BURN LIGHTEN SCREEN LINEAR_DODGE COLOR_DODGE OVERLAY SOFT_LIGHT
  HARD_LIGHT DIFFERENCE EXCLUSION HUE SATURATION COLOR LUMINOSITY`.split(/\s+/),
);
export const strokeCap = v.picklist([
  'NONE',
  'ROUND',
  'SQUARE',
  'ARROW_LINES',
  'ARROW_EQUILATERAL',
  'DIAMOND_FILLED',
  'TRIANGLE_FILLED',
  'CIRCLE_FILLED',
]);
export const strokeJoin = v.picklist(['MITER', 'BEVEL', 'ROUND']);
export const handleMirroring = v.picklist(['NONE', 'ANGLE', 'ANGLE_AND_LENGTH']);

const anyPaint = {
  visible: v.optional(v.boolean(), true),
  opacity: v.optional(fraction, 1),
  blendMode: v.optional(blendMode, 'NORMAL'),
};
const FILTERS = ['exposure', 'contrast', 'saturation', 'temperature', 'tint', 'highlights', 'shadows'] as const;
const picture = {
  ...anyPaint,
  scaleMode: v.picklist(['FILL', 'FIT', 'CROP', 'TILE']),
  scalingFactor: v.optional(size, 1),
  rotation: v.optional(v.pipe(float, v.multipleOf(90))),
  filters: v.optional(v.strictObject(v.entriesFromList(FILTERS, v.optional(float, 0))), {}),
};
const tileAlignment = v.picklist(['START', 'CENTER', 'END']);
const shader = {
  id: v.string(),
  properties: v.optional(v.looseObject({})),
  propertyMetadata: v.optional(v.looseObject({})),
};

export const paints = v.array(
  v.variant('type', [
    v.strictObject({
      type: v.literal('SOLID'),
      ...anyPaint,
      color: v.strictObject(channels),
      boundVariables: bound('color'),
    }),
    v.strictObject({
      type: v.picklist(['GRADIENT_LINEAR', 'GRADIENT_RADIAL', 'GRADIENT_ANGULAR', 'GRADIENT_DIAMOND']),
      ...anyPaint,
      gradientTransform: transform,
      gradientStops: v.pipe(
        v.array(v.strictObject({ position: fraction, color: rgba, boundVariables: bound('color') })),
        v.minLength(1),
      ),
    }),
    v.strictObject({
      type: v.literal('IMAGE'),
      ...picture,
      imageHash: v.nullable(v.string()),
      imageTransform: v.optional(transform, () => toRows(IDENTITY)),
    }),
    v.strictObject({
      type: v.literal('VIDEO'),
      ...picture,
      videoHash: v.nullable(v.string()),
      videoTransform: v.optional(transform),
    }),
    v.strictObject({
      type: v.literal('PATTERN'),
      ...anyPaint,
      sourceNodeId: v.string(),
      tileType: v.picklist(['RECTANGULAR', 'HORIZONTAL_HEXAGONAL', 'VERTICAL_HEXAGONAL']),
      scalingFactor: size,
      spacing: vector,
      horizontalAlignment: tileAlignment,
      verticalAlignment: v.optional(tileAlignment, 'START'),
    }),
    v.strictObject({ type: v.literal('SHADER'), ...anyPaint, ...shader }),
  ]),
);

const visible = v.boolean();
const shadow = {
  visible,
  color: rgba,
  offset: vector,
  radius: size,
  spread: v.optional(float, 0),
  blendMode,
  boundVariables: bound('color', 'radius', 'spread', 'offsetX', 'offsetY'),
};
const grain = { visible, noiseSize: size, noiseSizeVector: v.optional(vector), boundVariables: bound() };

export const effects = v.array(
  v.variant('type', [
    v.strictObject({ type: v.literal('DROP_SHADOW'), ...shadow, showShadowBehindNode: v.optional(v.boolean(), true) }),
    v.strictObject({ type: v.literal('INNER_SHADOW'), ...shadow }),
    v.strictObject({
      type: v.picklist(['LAYER_BLUR', 'BACKGROUND_BLUR']),
      visible,
      radius: size,
      blurType: v.optional(v.picklist(['NORMAL', 'PROGRESSIVE']), 'NORMAL'),
      startRadius: v.optional(size),
      startOffset: v.optional(vector),
      endOffset: v.optional(vector),
      boundVariables: bound('radius'),
    }),
    // The typings give noise a blend mode, which Figma is reported to refuse.
    v.strictObject({
      type: v.literal('NOISE'),
      ...grain,
      noiseType: v.picklist(['MONOTONE', 'DUOTONE', 'MULTITONE']),
      color: rgba,
      density: size,
      secondaryColor: v.optional(rgba),
      opacity: v.optional(fraction),
    }),
    v.strictObject({ type: v.literal('TEXTURE'), ...grain, radius: size, clipToShape: v.boolean() }),
    v.strictObject({
      type: v.literal('GLASS'),
      visible,
      ...v.entriesFromList(['lightIntensity', 'lightAngle', 'refraction', 'depth', 'dispersion', 'radius'], float),
      boundVariables: bound(),
    }),
    v.strictObject({ type: v.literal('SHADER'), visible, ...shader }),
  ]),
);

/** Not rounded yet: Figma refits a network before it stores it. */
const offset = v.optional(v.strictObject({ x: finite, y: finite }));

export const network = v.strictObject({
  vertices: v.array(
    v.strictObject({
      x: finite,
      y: finite,
      strokeCap: v.optional(strokeCap),
      strokeJoin: v.optional(strokeJoin),
      cornerRadius: v.optional(size),
      handleMirroring: v.optional(handleMirroring),
    }),
  ),
  segments: v.array(v.strictObject({ start: index, end: index, tangentStart: offset, tangentEnd: offset })),
  regions: v.optional(
    v.array(
      v.strictObject({
        windingRule: v.picklist(['NONZERO', 'EVENODD']),
        loops: v.pipe(v.array(v.pipe(v.array(index), v.minLength(1))), v.minLength(1)),
        fills: v.optional(paints),
        fillStyleId: v.optional(v.string()),
      }),
    ),
    [],
  ),
});

export const vectorPaths = v.array(
  v.strictObject({
    windingRule: v.picklist(['NONZERO', 'EVENODD', 'NONE']),
    data: v.pipe(v.string(), v.regex(/^[MLQCZ\d\s.e+-]*$/, 'Only absolute M, L, Q, C and Z commands are supported')),
  }),
);

const constraint = v.picklist(['MIN', 'CENTER', 'MAX', 'STRETCH', 'SCALE']);
export const constraints = v.strictObject({ horizontal: constraint, vertical: constraint });
export const arcData = v.strictObject({ startingAngle: float, endingAngle: float, innerRadius: fraction });
export const fontName = v.strictObject({ family: v.string(), style: v.string() });
export const letterSpacing = v.strictObject({ value: float, unit: v.picklist(['PIXELS', 'PERCENT']) });

const repeat = {
  type: v.literal('REPEAT'),
  count: v.pipe(index, v.minValue(1)),
  unitType: v.picklist(['RELATIVE', 'PIXELS']),
  offset: float,
};
export const transformModifiers = v.array(
  v.variant('repeatType', [
    v.strictObject({ ...repeat, repeatType: v.literal('LINEAR'), axis: v.picklist(['HORIZONTAL', 'VERTICAL']) }),
    v.strictObject({ ...repeat, repeatType: v.literal('RADIAL') }),
  ]),
);
