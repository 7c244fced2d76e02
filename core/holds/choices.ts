import { allLayers, type Layer } from '../artwork/artwork.ts';
import { ownMode } from '../artwork/modes.ts';
import type { LayerMode, LayerModes } from '../settings.ts';

// A recipe knows layers by name. A warp in Figma knows them by their tags, which outlast renaming and reordering.

const randomDigits = (): string => Math.random().toString(36).slice(2, 7).padEnd(5, '0');
/** The least number that has five digits in base 36. A run counts on from a random place above it. */
const FIVE_DIGITS = 36 ** 4;
let [tagStart, tagCount] = ['', 0];

/** A tag that the plugin makes up. A part of the tagged layer, such as a frame's background, adds a slash and more. */
export function newTag(): string {
  if (tagCount % FIVE_DIGITS === 0) {
    tagStart = `@${randomDigits()}`;
    tagCount = FIVE_DIGITS + Math.floor(Math.random() * 34 * FIVE_DIGITS);
  }
  return tagStart + (tagCount++).toString(36);
}

const isTag = (key: string): boolean => /^@[\da-z]{10}(\/|$)/.test(key);

const keyOf = (layer: Layer): string => layer.id ?? layer.name;

function chosen(layers: readonly Layer[], modes: LayerModes | undefined): [Layer, LayerMode][] {
  return allLayers(layers).flatMap((layer): [Layer, LayerMode][] => {
    const mode = ownMode(modes, layer);
    return mode ? [[layer, mode]] : [];
  });
}

function modesOf(entries: readonly [Layer, LayerMode][], key: (layer: Layer) => string): LayerModes {
  const modes: Record<string, LayerMode> = {};
  // Assigning would lose a layer named "__proto__".
  for (const [layer, value] of entries)
    Object.defineProperty(modes, key(layer), { value, enumerable: true, configurable: true });
  return modes;
}

/** The same choices by tag, and the names among them that no layer has. */
export function modesByTag(
  layers: readonly Layer[],
  modes: LayerModes = {},
): { modes: LayerModes; unmatched: string[] } {
  const known = new Set(allLayers(layers).flatMap(({ id, name }) => [id, name]));
  const unmatched = Object.keys(modes).filter((key) => !known.has(key) && !isTag(key));
  return { modes: modesOf(chosen(layers, modes), keyOf), unmatched };
}

/** The same choices by name, and the names that would then take in a layer that was not meant. */
export function modesByName(layers: readonly Layer[], byTag?: LayerModes): { modes: LayerModes; shared: string[] } {
  const modes = modesOf(chosen(layers, byTag), ({ name }) => name);
  const shared = new Set<string>();
  function check(layer: Layer, around: LayerMode | null): void {
    const meant = ownMode(byTag, layer) ?? around;
    if ((ownMode(modes, layer) ?? meant) !== meant) shared.add(layer.name);
    if (layer.kind === 'group') for (const child of layer.children) check(child, meant);
  }
  for (const layer of layers) check(layer, null);
  return { modes, shared: [...shared] };
}

/**
 * The choices with these layers, and all that is in them, given a mode; with null, made to bend. A layer cannot bend
 * inside a group that does not, so such a group hands its mode down to its other children.
 */
export function withMode(
  layers: readonly Layer[],
  modes: LayerModes | undefined,
  keys: ReadonlySet<string>,
  mode: LayerMode | null,
): LayerModes {
  const entries: [Layer, LayerMode][] = [];
  const holdsChosen = (layer: Layer): boolean => allLayers([layer]).some(({ key }) => keys.has(key));
  function visit(layer: Layer, handedDown: LayerMode | null): void {
    if (keys.has(layer.key)) return void (mode && entries.push([layer, mode]));
    const own = ownMode(modes, layer) ?? handedDown;
    const dissolves = own !== null && mode === null && holdsChosen(layer);
    if (own && !dissolves) entries.push([layer, own]);
    if (layer.kind === 'group') for (const child of layer.children) visit(child, dissolves ? own : null);
  }
  for (const layer of layers) visit(layer, null);
  return modesOf(entries, keyOf);
}

/** The choices with everything but these layers Still. Those keep their own modes, unless that was Still. */
export function withOthersStill(
  layers: readonly Layer[],
  modes: LayerModes | undefined,
  keys: ReadonlySet<string>,
): LayerModes {
  const entries: [Layer, LayerMode][] = [];
  function visit(layer: Layer): void {
    if (keys.has(layer.key)) entries.push(...chosen([layer], modes).filter(([, mode]) => mode === 'rigid'));
    else if (layer.kind === 'group' && allLayers(layer.children).some(({ key }) => keys.has(key)))
      layer.children.forEach(visit);
    else entries.push([layer, 'still']);
  }
  layers.forEach(visit);
  return modesOf(entries, keyOf);
}
