import type { Layer } from '../../../core/artwork/artwork.ts';
import { NAMESPACE } from '../data.ts';
import { readOrElse } from '../refusals.ts';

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
export const markTextOf = (node: SceneNode): string | null => readOrElse(markData, node, null);

const markData = (node: SceneNode): string => node.getSharedPluginData(NAMESPACE, MARK_KEY);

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
  writeMarkText(node, text);
  return text;
}

// A gesture on heavy art sets thousands of marks, and the sandbox joins texts many times sooner than it prints objects.

/** How the text of a vector's mark begins. */
export const markOpening = (key: string): string =>
  JSON.stringify({ version: MARK_VERSION, key, kind: 'vector' }).slice(0, -1);

/** How the text of a print begins. */
export const printOpening = ({ look, size, shape }: Print): string =>
  JSON.stringify({ look, size, shape }).slice(0, -1);

/** What `writeMark` would store, from the JSON of its parts. With only the opening, the mark of an unfinished layer. */
export function joinMark(
  opening: string,
  digest?: string,
  style?: string,
  print?: string,
  extent?: string,
  corners?: string,
): string {
  if (digest === undefined) return opening + '}';
  return `${opening},"written":{"digest":"${digest}","style":"${style}","print":${print},"extent":${extent}},"corners":${corners}}}`;
}

export const writeMarkText = (node: SceneNode, text: string): void =>
  node.setSharedPluginData(NAMESPACE, MARK_KEY, text);

const LAYOUT_KEY = 'layout';

/** A digest of which layers the container held, in what order. Empty while that is being changed. */
export const readLayout = (container: SceneNode): string => container.getSharedPluginData(NAMESPACE, LAYOUT_KEY);

export function writeLayout(container: SceneNode, layout: string): void {
  container.setSharedPluginData(NAMESPACE, LAYOUT_KEY, layout);
}
