import type { Layer } from '../../../core/artwork/artwork.ts';
import { NAMESPACE } from '../data.ts';
import { orElse } from '../refusals.ts';

const MARK_KEY = 'layer';
const MARK_VERSION = 1;

/** The key of a layer that is on its way out. It gives up its own, which its successor may need. */
export const RETIRED = '';

/** What a result layer remembers of how it was written. */
export interface Mark {
  readonly key: string;
  readonly kind: Layer['kind'];
  /** The digest of what the layer was cloned for, if it began as a clone. */
  readonly cloned?: string;
  /** Absent while the layer is being written, so that an interrupted write is done again. */
  readonly written?: Written;
}

export interface Written {
  /** The result's digest for the layer. Empty where Figma refused a part, so that the next write tries again. */
  readonly digest: string;
  /** A digest of the properties that were set. Most gestures change only geometry, and need not set them again. */
  readonly style: string;
  readonly print: Print;
  /** A vector's top left, top right and bottom left corner in the art's space, as x,y pairs. */
  readonly corners?: readonly number[];
}

/** The layer as it read back, in terms that moving, resizing and duplicating its group leave alone. */
export interface Print {
  /** A digest of its name, flags, paints and effects. */
  readonly look: string;
  /** The sum of its stroke's and effects' lengths. */
  readonly size: number;
  /** A digest of what its network has besides positions. */
  readonly shape?: string;
  /** A leaf's width and height, and the x and y of its network's sketch. */
  readonly extent?: readonly number[];
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isNumbers = (value: unknown, count: number): boolean =>
  value === undefined || (Array.isArray(value) && value.length === count && value.every(Number.isFinite));

/** Null where Figma will not tell. */
export const markTextOf = (node: SceneNode): string | null =>
  orElse(() => node.getSharedPluginData(NAMESPACE, MARK_KEY), null);

export const readMark = (node: SceneNode): Mark | null => parseMark(node, markTextOf(node) ?? '');

/** Null for a layer that is not ours. A garbled mark counts as none, so that its layer is kept. */
export function parseMark(node: SceneNode, text: string): Mark | null {
  try {
    const mark = JSON.parse(text) as Mark & { version: number };
    const { version, key, kind, written } = mark;
    const fits = kind === 'rigid' || node.type === (kind === 'group' ? 'GROUP' : kind === 'vector' && 'VECTOR');
    if (version !== MARK_VERSION || !isText(key) || !fits) return null;
    if (!written) return mark;
    const { digest, style, print, corners } = written;
    return [digest, style, print.look].every(isText) &&
      Number.isFinite(print.size) &&
      isNumbers(print.extent, 4) &&
      isNumbers(corners, 6)
      ? mark
      : null;
  } catch {
    return null;
  }
}

/** Returns the text that was stored. */
export function writeMark(node: SceneNode, { key, kind, cloned, written }: Mark): string {
  const text = JSON.stringify({ version: MARK_VERSION, key, kind, cloned, written });
  node.setSharedPluginData(NAMESPACE, MARK_KEY, text);
  return text;
}

/** Enough digits for the 32-bit numbers that they describe. */
export function shorten(values: readonly number[]): number[] {
  const short: number[] = [];
  for (let i = 0; i < values.length; i++) short[i] = Math.round(values[i] * 1e5) / 1e5;
  return short;
}

const LAYOUT_KEY = 'layout';

/** A digest of which layers the container held, in what order. Empty while that is being changed. */
export const readLayout = (container: SceneNode): string => container.getSharedPluginData(NAMESPACE, LAYOUT_KEY);

export function writeLayout(container: SceneNode, layout: string): void {
  container.setSharedPluginData(NAMESPACE, LAYOUT_KEY, layout);
}
