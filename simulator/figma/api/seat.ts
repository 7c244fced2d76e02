import type { GenericSchema } from 'valibot';
import { fontKey, fontsOf } from '../geometry/fonts.ts';
import type { Account } from '../model/account.ts';
import type { FigmaFile } from '../model/file.ts';
import {
  FRAME_TYPES,
  GROUP_TYPES,
  isRemoved,
  isText,
  TEXT_TYPES,
  type FontName,
  type Props,
  type SimNode,
} from '../model/node.ts';
import { check } from './schemas.ts';
import { MIXED, type Emitter } from './strict.ts';

/** What one run of a plugin has loaded and listens to. */
export interface PluginState {
  readonly loadedFonts: Set<string>;
  readonly loadedPages: Set<SimNode>;
  readonly loadedBrushes: Set<unknown>;
  readonly pageEvents: Map<SimNode, Emitter>;
  /** How many layers it has had Figma list or search. */
  visited: number;
  skipsInvisibleInstanceChildren: boolean;
}

/** Whoever holds a `figma` object: a plugin, or with no plugin state, a person, who has fewer limits. */
export interface Seat {
  readonly file: FigmaFile;
  readonly account: Account;
  readonly plugin: PluginState | null;
  /** The same node always gives the same object. */
  wrap(node: SimNode): object;
}

export const HANDLES = new WeakMap<object, { readonly node: SimNode; readonly seat: Seat }>();

export function checkExists(node: SimNode): SimNode {
  if (isRemoved(node)) throw new Error(`The node with id "${node.id}" does not exist`);
  return node;
}

export function unwrap(handle: unknown): SimNode {
  const found = HANDLES.get(handle as object);
  if (!found) throw new Error('Expected a node');
  return checkExists(found.node);
}

export function checkFontsLoaded({ plugin }: Seat, fonts: readonly FontName[]): void {
  const unloaded = plugin && fonts.find((font) => !plugin.loadedFonts.has(fontKey(font)));
  if (unloaded) throw new Error(`Cannot write to node with unloaded font "${fontKey(unloaded)}"`);
}

export const fontsIn = (nodes: readonly SimNode[]): FontName[] =>
  nodes.filter(isText).flatMap(({ props }) => fontsOf(props));

export function checkOverridable(node: SimNode): void {
  if (node.isMirror) throw new Error('This property cannot be overridden in an instance');
}

export interface Property {
  get(node: SimNode, seat: Seat): unknown;
  set?(node: SimNode, seat: Seat, value: unknown): void;
}
export type Method = (node: SimNode, seat: Seat, ...values: unknown[]) => unknown;

/** Members, and the test for the types of node that have them. */
export type Mixin = readonly [has: (type: string) => boolean, members: Record<string, Property | Method>];

export const on =
  (...types: string[]) =>
  (type: string): boolean =>
    types.includes(type);
export const isScene = (type: string): boolean => type !== 'DOCUMENT' && type !== 'PAGE';
export const SHAPE_TYPES = [
  'RECTANGLE',
  'LINE',
  'ELLIPSE',
  'POLYGON',
  'STAR',
  'VECTOR',
  'BOOLEAN_OPERATION',
  ...TEXT_TYPES,
];
export const PAINTED_TYPES = [...SHAPE_TYPES, ...FRAME_TYPES];
export const LAYER_TYPES = [...PAINTED_TYPES, ...GROUP_TYPES];

export function unbindAssigned(node: SimNode, { file }: Seat, field: string): void {
  const { [field]: alias, ...boundVariables } = node.props.boundVariables;
  if (alias && file.behaviours.assigningUnbinds) file.write(node, { boundVariables });
}

/** Properties that are stored as they are assigned. Those that are `fixed` cannot change inside an instance. */
export function stored(
  schemas: { [Key in keyof Props]?: GenericSchema },
  { fixed = false } = {},
): Record<string, Property> {
  const property = (key: keyof Props, schema: GenericSchema): Property => ({
    get: ({ props }) => props[key],
    set(node, seat, value): void {
      if (fixed) checkOverridable(node);
      seat.file.write(node, { [key]: check(schema, value) });
      unbindAssigned(node, seat, key);
    },
  });
  return Object.fromEntries(
    Object.entries(schemas).map(([key, schema]) => [key, property(key as keyof Props, schema!)]),
  );
}

export const sameData = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** The value that all share, `figma.mixed` if they differ, or the fallback if there are none. */
export function commonValue<Value>(values: readonly Value[], fallback: Value): Value | typeof MIXED {
  if (values.length === 0) return fallback;
  return values.every((value) => sameData(value, values[0])) ? values[0] : MIXED;
}

/** Deprecated forms that `documentAccess: "dynamic-page"` forbids. */
export function forbidden(instead: string): () => never {
  return () => {
    throw new Error(`Cannot call with documentAccess: dynamic-page. Use ${instead} instead.`);
  };
}
