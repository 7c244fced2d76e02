import type { Checkpoint } from '../../core/progress.ts';
import { isTaken, orElse } from './refusals.ts';

/** By name. A font stays loaded for the whole run, but asking again would still wait for Figma's event loop. */
const loaded = new Set<string>();

/** Returns the names of the fonts that would not load. */
export async function loadFontsOf(text: TextNode | TextPathNode): Promise<string[]> {
  const { fontName } = text;
  const fonts = typeof fontName === 'symbol' ? text.getRangeAllFontNames(0, text.characters.length) : [fontName];
  const missing = new Set<string>();
  for (const { family, style } of fonts) {
    const name = `${family} ${style}`;
    if (loaded.has(name)) continue;
    await figma.loadFontAsync({ family, style }).then(
      () => loaded.add(name),
      () => missing.add(name),
    );
  }
  return Array.from(missing);
}

/** Figma can refuse to move a layer that holds text in an unloaded font. */
export async function loadFontsIn(nodes: readonly SceneNode[], pace: Checkpoint): Promise<void> {
  for (const node of nodes) {
    if (node.removed) continue;
    const search = (): SceneNode[] =>
      'findAllWithCriteria' in node ? node.findAllWithCriteria({ types: ['TEXT', 'TEXT_PATH'] }) : [node];
    for (const layer of orElse(search, [])) {
      const isText = layer.type === 'TEXT' || layer.type === 'TEXT_PATH';
      // Moving the layer is tried either way.
      if (isText && !layer.removed) await isTaken(() => layer.hasMissingFont || loadFontsOf(layer));
      const rest = pace(0);
      if (rest) await rest;
    }
  }
}
