import type { Notice } from '../../core/artwork/artwork.ts';
import { invert, type Affine } from '../../core/geometry/affine.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { LayerEntry } from '../../core/protocol/messages.ts';
import { draftOnPage, type Draft } from '../group/draft.ts';
import { isShell, partsIn } from '../group/parts.ts';
import { artFrame } from '../group/space.ts';
import { sourceLayers, type Warp } from '../group/warp.ts';
import { pageTransform, readLayers, type Tags } from '../layers/index.ts';
import { tell, type Editor } from './editor.ts';

/** Source layers as they were read at one moment. The editor holds the artwork, under `id`. */
export interface Art {
  readonly id: number;
  readonly frame: Box;
  readonly digest: string;
  readonly notices: readonly Notice[];
  /** Of every node that was read. Figma names a deleted node by nothing else. */
  readonly nodeIds: ReadonlySet<string>;
  readonly hasInstances: boolean;
  readonly tags: Tags;
  nodeFor(key: string): SceneNode | null;
}

export const isWarp = (target: Draft | Warp): target is Warp => 'shell' in target;

let lastArtwork = 0;

/** A warp inside a warp's source counts as its result. */
function resultLayers(group: GroupNode): readonly SceneNode[] | null {
  if (!isShell(group)) return null;
  const { result, strays } = partsIn(group);
  return result && [...result.children, ...strays];
}

/** A mask on its own has nothing to mask inside its warp. It is drawn, and the warp group is the mask. */
function unmasked({ parent, layer }: LayerEntry): LayerEntry {
  if (parent !== null) return { parent, layer };
  const { mask, ...drawn } = layer;
  return { parent, layer: drawn };
}

export async function readArt(editor: Editor, target: Draft | Warp, pace: Checkpoint): Promise<Art> {
  const id = ++lastArtwork;
  const [nodes, frame] = isWarp(target) ? [sourceLayers(target), artFrame(target)] : [target.art, target.frame];
  const toPage = (): Affine => (isWarp(target) ? pageTransform(target.contents) : draftOnPage(target));
  const keys: string[] = [];
  try {
    const reading = await readLayers(nodes, {
      toArt: () => invert(toPage()),
      pace,
      childrenOf: resultLayers,
      emit(entries) {
        for (const { layer } of entries) keys.push(layer.key);
        return editor('putLayers', { artwork: id, entries: nodes.length === 1 ? entries.map(unmasked) : entries });
      },
    });
    const nodeIds = new Set<string>();
    let hasInstances = false;
    for (const key of keys) {
      const node = reading.nodeFor(key);
      if (node) nodeIds.add(node.id);
      hasInstances ||= node?.type === 'INSTANCE';
      await pace(1);
    }
    return {
      id,
      frame,
      digest: reading.digest(frame),
      notices: reading.notices,
      nodeIds,
      hasInstances,
      tags: reading.tags,
      nodeFor: reading.nodeFor,
    };
  } catch (error) {
    tell(editor('dropArtwork', id));
    throw error;
  }
}

export const dropArt = (editor: Editor, { id }: Art): void => tell(editor('dropArtwork', id));

export async function withArt<Answer>(
  editor: Editor,
  target: Draft | Warp,
  pace: Checkpoint,
  use: (art: Art) => Promise<Answer>,
): Promise<Answer> {
  const art = await readArt(editor, target, pace);
  try {
    return await use(art);
  } finally {
    dropArt(editor, art);
  }
}
