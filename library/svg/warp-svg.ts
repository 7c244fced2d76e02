import type { Box } from '../../core/geometry/box.ts';
import { bind } from '../../core/methods/bind.ts';
import { defaultTolerance } from '../../core/recipe/state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { refusingDeepNesting } from './nesting.ts';
import { sceneBounds } from './scene/bounds.ts';
import { SvgDocument } from './scene/document.ts';
import { readScene } from './scene/read-scene.ts';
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

/** Bends a file by the warp that `stateFor` makes for the bounds of its art. */
export async function warpDocument(
  svg: string,
  stateFor: (artBounds: Box | null) => WarpState,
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
  const { cage, pose, method, strokes, tolerance = defaultTolerance(bounds) } = stateFor(bounds);
  const map = (await bind(cage, method)).map(pose);
  const written = refusingDeepNesting(() => writeScene(scene, { map, tolerance, strokes, codec }));
  return { svg: written, warnings: [...document.warnings] };
}
