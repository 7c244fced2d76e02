import type * as v from 'valibot';
import { WarpError } from '../../core/errors.ts';
import { parseStored } from '../../core/recipe/stored.ts';
import { NAMESPACE } from '../layers/index.ts';
import { FORMAT_VERSION } from './marks.ts';

/** A long record is spread over several keys, each under Figma's 100 kB even at two bytes a character. */
const CHARACTERS_PER_KEY = 45_000;
const keyOf = (name: string, part: number): string => (part === 0 ? name : `${name}:${part}`);

export function writeLongRecord(node: SceneNode, name: string, record: object): void {
  const text = JSON.stringify({ version: FORMAT_VERSION, ...record });
  for (let part = 0; ; part++) {
    const slice = text.slice(part * CHARACTERS_PER_KEY, (part + 1) * CHARACTERS_PER_KEY);
    if (node.getSharedPluginData(NAMESPACE, keyOf(name, part)) !== slice) {
      node.setSharedPluginData(NAMESPACE, keyOf(name, part), slice);
    } else if (slice === '') return;
  }
}

/** Null where the record is absent or garbled. */
export function readLongRecord<Schema extends v.GenericSchema>(
  node: SceneNode,
  name: string,
  schema: Schema,
): v.InferOutput<Schema> | null {
  let text = '';
  for (let part = 0; text.length === part * CHARACTERS_PER_KEY; part++) {
    text += node.getSharedPluginData(NAMESPACE, keyOf(name, part));
  }
  try {
    return text === '' ? null : parseStored(name, FORMAT_VERSION, schema, text);
  } catch (error) {
    if (error instanceof WarpError) return null;
    throw error;
  }
}
