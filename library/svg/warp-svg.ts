import { unmatchedMessage } from '../../core/artwork/modes.ts';
import type { Box } from '../../core/geometry/box.ts';
import { withOutside } from '../../core/holds/stay.ts';
import { bind } from '../../core/methods/bind.ts';
import { defaultTolerance, type RecipeArt } from '../../core/recipe/state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { refusingDeepNesting } from './nesting.ts';
import { sceneBounds } from './scene/bounds.ts';
import { SvgDocument } from './scene/document.ts';
import { readScene, readSymbols } from './scene/read-scene.ts';
import type { Scene } from './scene/reading.ts';
import { sceneToArtwork } from './to-artwork.ts';
import { unmatchedNames } from './write/holds.ts';
import type { WarpSettings } from './write/job.ts';
import { writeScene, writeSprites } from './write/write-scene.ts';

export interface WarpSvgOptions {
  /** The bytes of TrueType, OpenType, WOFF or WOFF2 files to outline text with. They come before the system's fonts. */
  fonts?: readonly Uint8Array[];
  /** Set it to false for the same result on every machine. */
  systemFonts?: boolean;
}

export interface WarpedSvg {
  svg: string;
  /** A sentence for each thing that was not bent, loaded or kept. */
  warnings: string[];
}

/** A length in the units of a font's own letters. */
const FONT_LENGTH = /\d(ex|ch)[\s"';,})]/;

/** Bends a file by the warp that `stateFor` makes for its art. */
export async function warpDocument(
  svg: string,
  stateFor: (art: RecipeArt) => WarpState | Promise<WarpState>,
  { fonts = [], systemFonts = true }: WarpSvgOptions = {},
): Promise<WarpedSvg> {
  const document = new SvgDocument(svg);
  // Fonts and codecs are slow to load and need Node, and most files need neither.
  const has = (name: string): boolean => document.elements.some((element) => element.name === name);
  const typeset =
    has('text') || FONT_LENGTH.test(svg)
      ? await (await import('./text/typesetter.ts')).loadTypesetter(document, fonts, systemFonts)
      : undefined;
  const codec = has('image') ? await (await import('./node/pixels.ts')).loadImageCodec() : undefined;

  const scene = refusingDeepNesting(() => readScene(document, typeset));
  const bounds = refusingDeepNesting(() => sceneBounds(scene));
  const settingsFor = async (art: Scene, artBounds: Box | null): Promise<WarpSettings> => {
    // What layers would lack is no concern here: a rig only measures them.
    const warnings = new Set(document.warnings);
    const state = await stateFor({ bounds: artBounds, artwork: () => sceneToArtwork(art) });
    for (const warning of document.warnings) if (!warnings.has(warning)) document.warnings.delete(warning);
    const grain = defaultTolerance(artBounds);
    const { cage, pose, method, strokes, layers, copies, gradients = 'bend', tolerance = grain } = state;
    const map = withOutside((await bind(cage, method)).map(pose), state);
    return { map, copies, tolerance, grain, strokes, gradients, layers, codec };
  };

  // A file that draws nothing itself may be a sprite sheet, whose symbols a page around it draws.
  const symbols: [Scene, WarpSettings][] = [];
  for (const symbol of bounds ? [] : refusingDeepNesting(() => readSymbols(document, typeset))) {
    const own = refusingDeepNesting(() => sceneBounds(symbol));
    if (own) symbols.push([symbol, await settingsFor(symbol, own)]);
  }
  if (!bounds && symbols.length === 0) document.warnings.add('The file has no visible art.');
  const settings = symbols.length > 0 ? undefined : await settingsFor(scene, bounds);
  const roots = settings ? [scene.root] : symbols.map(([{ root }]) => root);
  for (const name of unmatchedNames(roots, (settings ?? symbols[0][1]).layers))
    document.warnings.add(unmatchedMessage(name));
  const written = refusingDeepNesting(() => (settings ? writeScene(scene, settings) : writeSprites(document, symbols)));
  return { svg: written, warnings: [...document.warnings] };
}
