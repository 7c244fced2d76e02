import type { Artwork } from '../../core/artwork/artwork.ts';
import { IDENTITY } from '../../core/geometry/affine.ts';
import { LayerMaker } from './import/layers.ts';
import { refusingDeepNesting } from './nesting.ts';
import { SvgDocument } from './scene/document.ts';
import { readScene } from './scene/read-scene.ts';
import type { Scene } from './scene/reading.ts';

export interface ImportedSvg {
  readonly artwork: Artwork;
  /** The bytes of each image, by the hash that its paints name. */
  readonly images: Map<string, Uint8Array>;
  readonly warnings: string[];
}

/** Reads an SVG file into layers as a design tool's import would, in the file's user units. It also runs in browsers. */
export async function svgToArtwork(svg: string): Promise<ImportedSvg> {
  const document = new SvgDocument(svg);
  const scene = refusingDeepNesting(() => readScene(document));
  const maker = new LayerMaker(scene);
  return { artwork: sceneToArtwork(scene, maker), images: maker.images, warnings: [...document.warnings] };
}

export function sceneToArtwork(scene: Scene, maker: LayerMaker = new LayerMaker(scene)): Artwork {
  const root = refusingDeepNesting(() => maker.layer(scene.root, IDENTITY));
  const bare = root?.kind === 'group' && root.opacity === 1 && root.effects.length === 0;
  return { layers: bare ? root.children : root ? [root] : [] };
}
