import type { LayerMode, LayerModes } from '../settings.ts';
import type { Layer } from './artwork.ts';

// A layer with no mode of its own takes its group's. One with the same mode as its group moves with that group, and
// one with the other mode breaks away from it.

/** The mode chosen under the first of these names that has one. */
export function modeNamed(modes: LayerModes | undefined, names: readonly (string | undefined)[]): LayerMode | null {
  const name = modes && names.find((name) => name !== undefined && Object.prototype.hasOwnProperty.call(modes, name));
  return name === undefined ? null : modes![name];
}

export const ownMode = (modes: LayerModes | undefined, layer: Pick<Layer, 'id' | 'name'>): LayerMode | null =>
  modeNamed(modes, [layer.id, layer.name]);

/** The tree without its Still layers. A mask is kept, since it still decides what shows of the rest. */
export function movingLayers(layers: readonly Layer[], modes?: LayerModes, around: LayerMode | null = null): Layer[] {
  return layers.flatMap((layer): Layer[] => {
    const mode = ownMode(modes, layer) ?? around;
    if (layer.mask) return [layer];
    if (layer.kind === 'group') return [{ ...layer, children: movingLayers(layer.children, modes, mode) }];
    return mode === 'still' ? [] : [layer];
  });
}

/** The layers and groups that each move as one piece, without whatever is Still inside them. */
export function rigidBodies(layers: readonly Layer[], modes?: LayerModes): Layer[] {
  return layers.flatMap((layer) => {
    if (ownMode(modes, layer) === 'rigid') return movingLayers([layer], modes);
    return layer.kind === 'group' && layer.visible ? rigidBodies(layer.children, modes) : [];
  });
}

export const unmatchedMessage = (name: string): string =>
  `The recipe's "layers" names "${name}", but no layer has that id or name. Check its spelling, or take it out.`;
