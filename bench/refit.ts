import { allLayers, type Artwork } from '../core/artwork/artwork.ts';
import { artworkBounds } from '../core/artwork/bounds.ts';
import { cagePoints, mapCagePoints, type Cage } from '../core/cage/cage.ts';
import { fitOutline } from '../core/fit/fit-outline.ts';
import { longerSide, type Box } from '../core/geometry/box.ts';
import { bind } from '../core/methods/bind.ts';
import { defaultTolerance, recipeToState } from '../core/recipe/state.ts';
import { presetState } from '../core/rigs/preset/presets.ts';
import { warpArtwork } from '../core/warp/artwork.ts';
import { svgToArtwork } from '../library/svg/to-artwork.ts';
import { artFiles } from '../tests/corpus/art.ts';
import { strongBend } from '../tests/corpus/bend.ts';
import { formatTiming, measure, printTable, verdict } from './measure.ts';

const segmentsOf = ({ layers }: Artwork): number =>
  allLayers(layers).reduce((sum, layer) => sum + (layer.kind === 'vector' ? layer.network.segments.length : 0), 0);

function poses(artwork: Artwork, bounds: Box): Record<string, { cage: Cage; pose: Cage }> {
  const size = longerSide(bounds);
  const waved = (cage: Cage): { cage: Cage; pose: Cage } => ({
    cage,
    pose: mapCagePoints(cage, (point) => ({ ...point, y: point.y + 0.15 * size * Math.sin((5 * point.x) / size) })),
  });
  const ellipse = 'M-.21 .5A.71 .71 0 0 1 1.21 .5A.71 .71 0 0 1 -.21 .5Z';
  return {
    Preset: presetState('arc', bounds, { bend: 0.7 }),
    Box: recipeToState(strongBend(bounds), null),
    Outline: waved(fitOutline(artwork, { detail: 0.7, padding: 0.02 * size })),
    Ellipse: waved(recipeToState({ version: 1, units: 'box', cage: ellipse, pose: ellipse }, bounds).cage),
  };
}

export async function run(): Promise<void> {
  const refits: unknown[][] = [];
  const outlines: unknown[][] = [];
  for (const { name, svg } of artFiles().filter((file) => /pen-ai|flag-globe|cartwheel|hand/.test(file.name))) {
    const { artwork } = await svgToArtwork(svg);
    const bounds = artworkBounds(artwork) as Box;
    const fitting = await measure(() => fitOutline(artwork, { detail: 0.5, padding: 0.02 * longerSide(bounds) }));
    outlines.push([name, formatTiming(fitting), verdict(fitting.median <= 500)]);
    if (!name.startsWith('heavy')) continue;

    for (const [kind, { cage, pose }] of Object.entries(poses(artwork, bounds))) {
      const cells: string[] = [];
      for (const method of ['lbc', 'mvc', 'green'] as const) {
        const map = (await bind(cage, method)).map(pose);
        const timing = await measure(() => warpArtwork(artwork, [map], { tolerance: defaultTolerance(bounds) }), 3);
        cells.push(`${formatTiming(timing)}: ${verdict(timing.median <= 1000)}`);
      }
      refits.push([name, segmentsOf(artwork), `${kind}, ${cagePoints(cage).length} points`, ...cells]);
    }
  }
  printTable('Refitting (target 1 s)', ['File', 'Segments', 'Cage', 'lbc', 'mvc', 'green'], refits);
  printTable('Fit to outline', ['File', 'Time', 'Within 0.5 s'], outlines);
}
