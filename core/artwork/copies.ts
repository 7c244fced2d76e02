import { compose, translation } from '../geometry/affine.ts';
import { checkLimit } from '../limits.ts';
import { allLayers, type Artwork, type Layer } from './artwork.ts';

const PLAIN_GROUP = {
  kind: 'group',
  visible: true,
  locked: false,
  opacity: 1,
  blendMode: 'PASS_THROUGH',
  effects: [],
} as const;

/** A row of copies of the art. The first is the art itself. */
export interface Copies {
  readonly count: number;
  /** From each copy to the next, along x. */
  readonly step: number;
}

/** Equal for equal rows. */
export const copiesKey = (copies: Copies | undefined): string => (copies ? `${copies.count} ${copies.step}` : '');

/** The artwork with its copies laid beside it, each a group. Their keys extend those of the layers that they copy. */
export function withCopies(artwork: Artwork, copies: Copies | undefined): Artwork {
  if (!copies || copies.count < 2) return artwork;
  const all = allLayers(artwork.layers);
  checkLimit('layers', all.length * copies.count);
  const layers = Array.from({ length: copies.count }, (_, copy): Layer => {
    const shift = translation(copy * copies.step, 0);
    const moved = (layer: Layer): Layer => {
      const key = copy === 0 ? layer.key : `${layer.key}*${copy}`;
      const live = layer.live && { live: { ...layer.live, transform: compose(shift, layer.live.transform) } };
      return layer.kind === 'group'
        ? { ...layer, ...live, key, children: layer.children.map(moved) }
        : { ...layer, ...live, key, transform: compose(shift, layer.transform) };
    };
    // A group of its own keeps each copy's masks off the next.
    return { ...PLAIN_GROUP, key: `*${copy}`, name: `Repeat ${copy + 1}`, children: artwork.layers.map(moved) };
  });
  return { ...artwork, layers };
}
