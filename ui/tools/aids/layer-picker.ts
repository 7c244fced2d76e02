import type { Layer } from '../../../core/artwork/artwork.ts';
import type { Aid } from '../../editing/aid.ts';
import type { Workspace } from '../../workspace/workspace.ts';

const SLACK_PX = 3;

/** The layers from the outermost group down to the one with this key. */
export function lineageOf(layers: readonly Layer[], key: string): Layer[] {
  for (const layer of layers) {
    if (layer.key === key) return [layer];
    const inner = layer.kind === 'group' ? lineageOf(layer.children, key) : [];
    if (inner.length > 0) return [layer, ...inner];
  }
  return [];
}

export const PICKER = 'pick';

/** A click picks the layer under it, or the instance that it is part of. Each further click takes the group around. */
export function layerPicker({ session }: Workspace): Aid {
  return {
    name: PICKER,
    hint: 'Click a layer. Click again for its group, or Shift-click for more',
    click({ at, shift }, editor) {
      const original = editor.mode.value === 'cage';
      const key = session.layerAt(at, SLACK_PX / editor.camera.value.zoom, original);
      const lineage = key === null ? [] : lineageOf(session.artwork.value?.layers ?? [], key);
      const whole = lineage.findIndex(({ live }) => live);
      const choices = lineage
        .slice(0, whole < 0 ? undefined : whole + 1)
        .map((layer) => layer.key)
        .reverse();
      const picked = session.pickedLayers.value;
      if (shift) session.pickedLayers.value = choices.length > 0 ? toggled(picked, choices[0]) : picked;
      else {
        const next = picked.length === 1 ? choices.indexOf(picked[0]) + 1 : 0;
        session.pickedLayers.value = choices.length > 0 ? [choices[next % choices.length]] : [];
      }
    },
  };
}

export const toggled = (keys: readonly string[], key: string): string[] =>
  keys.includes(key) ? keys.filter((other) => other !== key) : [...keys, key];
