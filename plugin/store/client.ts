import * as v from 'valibot';
import { parseRecipe, type AnyRecipe } from '../../core/recipe/recipe.ts';
import { parseStored } from '../../core/recipe/stored.ts';
import type { Claim } from './records.ts';

// What one person keeps on their own machine. No warp depends on it, so storage that fails reads as empty.

const CLIENT_VERSION = 1;
const DEFAULT_WINDOW = { width: 800, height: 600 };

/** Someone else's claim is taken for a crash's leftover after this long. */
const CLAIM_LIFETIME_MS = 12 * 60 * 60 * 1000;

const Side = v.pipe(v.number(), v.integer(), v.minValue(100), v.maxValue(10_000));
const WindowSize = v.object({ width: Side, height: Side });
export type WindowSize = v.InferOutput<typeof WindowSize>;

/** A random name for this machine, which says nothing of who uses it. */
let installation = Math.random().toString(36).slice(2);

async function recall<Value>(key: string, parse: (stored: unknown) => Value): Promise<Value | null> {
  try {
    return parse(await figma.clientStorage.getAsync(key));
  } catch {
    return null;
  }
}

async function remember(key: string, record: object): Promise<void> {
  try {
    await figma.clientStorage.setAsync(key, { version: CLIENT_VERSION, ...record });
  } catch (error) {
    console.warn(`Cage Warp could not store its ${key}.`, error);
  }
}

/** Must finish before any claim is made or judged. */
export async function loadInstallation(): Promise<void> {
  const schema = v.object({ name: v.string() });
  const stored = await recall('installation', (data) => parseStored('name', CLIENT_VERSION, schema, data));
  if (stored) installation = stored.name;
  else await remember('installation', { name: installation });
}

export const newClaim = (): Claim => ({ by: installation, at: Date.now() });

/** Whether nobody else can still be working under the claim. */
export const isAbandoned = ({ by, at }: Claim): boolean => by === installation || Date.now() - at > CLAIM_LIFETIME_MS;

export async function recallWindowSize(): Promise<WindowSize> {
  return (await recall('window', (data) => parseStored('size', CLIENT_VERSION, WindowSize, data))) ?? DEFAULT_WINDOW;
}

export const rememberWindowSize = (size: WindowSize): Promise<void> => remember('window', size);

export const copiedRecipe = (): Promise<AnyRecipe | null> => recall('copied', parseRecipe);
export const copyRecipe = (recipe: AnyRecipe): Promise<void> => figma.clientStorage.setAsync('copied', recipe);
