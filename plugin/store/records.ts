import * as v from 'valibot';
import { WarpError } from '../../core/errors.ts';
import { isInvertible } from '../../core/geometry/affine.ts';
import { SettingsSchema } from '../../core/recipe/recipe.ts';
import { parseStored, readRecord as readJsonRecord } from '../../core/recipe/stored.ts';
import { METHODS, STROKE_MODES } from '../../core/settings.ts';
import { FORMAT_VERSION, markText, setMark, type Mark } from './marks.ts';

// The values of the marks that carry details. docs/format.md describes each field.

const Finite = v.pipe(v.number(), v.finite());
const Positive = v.pipe(Finite, v.gtValue(0));
const Count = v.pipe(v.number(), v.integer(), v.minValue(0));
const Matrix = v.pipe(v.tuple([Finite, Finite, Finite, Finite, Finite, Finite]), v.readonly(), v.check(isInvertible));

/** Who began something, and when: enough to tell a crash's leftover from a teammate's work in progress. */
const Claim = v.object({ by: v.string(), at: Finite });

/** `cage` and `pose` name outline layers. */
const StoredPosing = v.object({
  method: v.picklist(METHODS),
  riders: v.array(Count),
  cage: v.string(),
  pose: v.string(),
});

const StoredState = v.intersect([
  v.object({
    ...StoredPosing.entries,
    strokes: v.picklist(STROKE_MODES),
    tolerance: v.optional(Positive),
    poses: v.array(v.object({ name: v.string(), ...StoredPosing.entries })),
    /** Set by the migration, until the state is next stored: the warp may be a preset that does not say so. */
    predatesRigs: v.optional(v.literal(true)),
  }),
  SettingsSchema,
]);

const Settings = v.object({
  state: v.optional(StoredState),
  stretch: Matrix,
  size: v.tuple([Positive, Positive]),
  madeFrom: v.optional(v.object({ source: v.string(), outlines: Finite })),
  unfinished: v.optional(v.object({ work: v.picklist(['write', 'remove', 'flatten']), ...Claim.entries })),
});

const Landmark = v.object({ name: v.string(), index: Count });

const Home = v.object({
  transform: Matrix,
  gap: v.optional(v.object({ layers: v.pipe(v.number(), v.integer()), neighbour: v.string() })),
  route: v.optional(v.object({ up: Count, down: v.array(Landmark), index: Count })),
  layout: v.optional(v.record(v.string(), v.nullable(v.union([v.string(), Finite])))),
  cell: v.optional(v.tuple([Count, Count])),
});

const SCHEMAS = {
  source: Settings,
  outline: v.object({ id: v.string() }),
  home: Home,
  modes: v.object({ collections: v.array(v.string()) }),
  shape: v.object({ visible: v.boolean() }),
  temporary: Claim,
};

type Records = { [Name in keyof typeof SCHEMAS]: v.InferOutput<(typeof SCHEMAS)[Name]> };
export type Claim = Records['temporary'];
export type Home = Records['home'];
export type Settings = Records['source'];
export type StoredPosing = v.InferOutput<typeof StoredPosing>;
export type StoredState = v.InferOutput<typeof StoredState>;

const SettingsOfVersion1 = v.looseObject({
  version: v.literal(1),
  state: v.looseObject({ poses: v.array(v.object({ name: v.string(), outline: v.string() })) }),
});

/**
 * In version 1 the named poses shared the warp's cage and method, and gradients were never bent. No other record has
 * changed.
 */
function migrateSettings(record: object): object {
  if (!v.is(SettingsOfVersion1, record)) return record;
  const { cage, method, riders } = record.state;
  const poses = record.state.poses.map(({ name, outline }) => ({ name, cage, pose: outline, method, riders }));
  return { ...record, state: { ...record.state, poses, gradients: 'fit', predatesRigs: true } };
}

/** Null where the record is absent, garbled or of a newer version. */
export function readRecord<Name extends keyof Records>(node: BaseNode, mark: Name): Records[Name] | null {
  try {
    const record = readJsonRecord(mark, markText(node, mark));
    const current = mark === 'source' ? migrateSettings(record) : record;
    return parseStored(mark, FORMAT_VERSION, SCHEMAS[mark], current) as Records[Name];
  } catch (error) {
    if (error instanceof WarpError) return null;
    throw error;
  }
}

export function writeRecord<Name extends keyof Records>(node: BaseNode, mark: Name, record: Records[Name]): void {
  setMark(node, mark, record);
}

/** The format version of the mark, if it is newer than ours. */
export function newerVersion(node: BaseNode, mark: Mark): number | null {
  const text = markText(node, mark);
  try {
    const { version } = JSON.parse(text) as { version?: number };
    return version !== undefined && Number.isInteger(version) && version > FORMAT_VERSION ? version : null;
  } catch {
    return null;
  }
}
