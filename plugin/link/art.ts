import type { Layer } from '../../core/artwork/artwork.ts';
import { isCurrentForm, sameDigest } from '../../core/artwork/source-digest.ts';
import { sameDigestV1 } from '../../core/artwork/source-digest-v1.ts';
import { invert, type Affine } from '../../core/geometry/affine.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { LayerEntry } from '../../core/protocol/messages.ts';
import { draftOnPage, type Draft } from '../group/draft.ts';
import { isShell, partsIn } from '../group/parts.ts';
import { artFrame } from '../group/space.ts';
import { sourceLayers, type Warp } from '../group/warp.ts';
import { orElse, pageTransform, readLayers, type Reading } from '../layers/index.ts';
import { tell, type Editor } from './editor.ts';

/** Source layers as they were read at one moment. The editor holds the artwork, under `id`. */
export interface Art extends Reading {
  readonly id: number;
  readonly frame: Box;
  readonly digest: string;
  readonly digestV1: string;
}

/** Whether a stored digest, of any version, was made from this art. */
export const isDigestOf = (stored: string, art: Art): boolean =>
  isCurrentForm(stored) ? sameDigest(stored, art.digest) : sameDigestV1(stored, art.digestV1);

export const isWarp = (target: Draft | Warp): target is Warp => 'shell' in target;

let lastArtwork = 0;

/** A warp inside a warp's source counts as its result. */
function resultLayers(group: GroupNode): readonly SceneNode[] | null {
  if (!orElse(() => isShell(group), false)) return null;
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
  let mask: Layer['mask'];
  let delivery: Promise<unknown> | undefined;
  try {
    const reading = await readLayers(nodes, {
      toArt: () => invert(toPage()),
      pace,
      childrenOf: resultLayers,
      emit(entries) {
        if (nodes.length === 1 && entries[0].parent === null) ({ mask } = entries[0].layer);
        // One page travels while the next is read.
        const earlier = delivery;
        delivery = editor('putLayers', { artwork: id, entries: nodes.length === 1 ? entries.map(unmasked) : entries });
        tell(delivery);
        return earlier;
      },
    });
    await delivery;
    const [, , , , x, y] = toPage();
    const reach = Math.abs(x) + Math.abs(y) + frame.width + frame.height;
    return { ...reading, id, frame, ...(await editor('digestArtwork', { artwork: id, frame, reach, mask })) };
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
