import { unmatchedMessage } from '../../core/artwork/modes.ts';
import { withOutside } from '../../core/holds/stay.ts';
import { bind } from '../../core/methods/bind.ts';
import { defaultTolerance, type RecipeArt } from '../../core/recipe/state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { refusingDeepNesting } from './nesting.ts';
import { sceneBounds } from './scene/bounds.ts';
import { SvgDocument } from './scene/document.ts';
import { readScene } from './scene/read-scene.ts';
import { sceneToArtwork } from './to-artwork.ts';
import { unmatchedNames } from './write/holds.ts';
import { writeScene } from './write/write-scene.ts';

export interface WarpSvgOptions {
  /** The bytes of TrueType, OpenType or WOFF2 files to outline text with. They come before the system's fonts. */
  fonts?: readonly Uint8Array[];
  /** Set it to false for the same result on every machine. */
  systemFonts?: boolean;
}

export interface WarpedSvg {
  svg: string;
  /** A sentence for each thing that was not bent, loaded or kept. */
  warnings: string[];
}

/** Bends a file by the warp that `stateFor` makes for its art. */
export async function warpDocument(
  svg: string,
  stateFor: (art: RecipeArt) => WarpState | Promise<WarpState>,
  { fonts = [], systemFonts = true }: WarpSvgOptions = {},
): Promise<WarpedSvg> {
  const document = new SvgDocument(svg);
  // Fonts and codecs are slow to load and need Node, and most files need neither.
  const has = (name: string): boolean => document.elements.some((element) => element.name === name);
  const typeset = has('text')
    ? await (await import('./node/typesetter.ts')).loadTypesetter(document, fonts, systemFonts)
    : undefined;
  const codec = has('image') ? await (await import('./node/pixels.ts')).loadImageCodec() : undefined;

  const scene = refusingDeepNesting(() => readScene(document, typeset));
  const bounds = refusingDeepNesting(() => sceneBounds(scene.root));
  if (!bounds) document.warnings.add('The file has no visible art.');
  // What layers would lack is no concern here: a rig only measures them.
  const warnings = [...document.warnings];
  const state = await stateFor({ bounds, artwork: () => sceneToArtwork(scene) });
  for (const warning of document.warnings) if (!warnings.includes(warning)) document.warnings.delete(warning);
  const grain = defaultTolerance(bounds);
  const { cage, pose, method, strokes, layers, gradients = 'bend', tolerance = grain } = state;
  const map = withOutside((await bind(cage, method)).map(pose), state);
  for (const name of unmatchedNames(scene.root, layers)) document.warnings.add(unmatchedMessage(name));
  const written = refusingDeepNesting(() =>
    writeScene(scene, { map, copies: state.copies, tolerance, grain, strokes, gradients, layers, codec }),
  );
  return { svg: written, warnings: [...document.warnings] };
}
