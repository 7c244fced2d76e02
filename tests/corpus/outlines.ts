import { printTable } from '../../bench/measure.ts';
import type { Artwork } from '../../core/artwork/artwork.ts';
import { artworkBounds, shownLayers } from '../../core/artwork/bounds.ts';
import { transformNetwork } from '../../core/artwork/network.ts';
import { mapCagePoints, type Cage } from '../../core/cage/cage.ts';
import { fitOutline } from '../../core/fit/fit-outline.ts';
import { cageFault } from '../../core/cage/validate.ts';
import { about, rotation, transformPoint } from '../../core/geometry/affine.ts';
import { longerSide } from '../../core/geometry/box.ts';
import { distance, lerp, packPoints, unpackPoints, type Point } from '../../core/geometry/point.ts';
import { polygonContains } from '../../core/geometry/polygon.ts';
import { bind } from '../../core/methods/bind.ts';
import { svgToArtwork } from '../../library/svg/to-artwork.ts';
import { artFiles } from './art.ts';

/** A place in each limb or finger, in order round the figure, on its 32-unit page. */
const LIMBS: Record<string, number[][]> = {
  'char-cartwheel.svg': [
    [6, 13.3],
    [26, 5],
    [24.5, 23.5],
    [14.8, 27],
  ],
  'char-hand.svg': [
    [5.6, 9.5],
    [10.4, 7.5],
    [16.3, 5.5],
    [22, 7.5],
    [27, 16],
  ],
};

function shownAnchors({ layers }: Artwork): Point[] {
  return shownLayers(layers).flatMap(({ layer, box }) =>
    layer.kind === 'vector'
      ? transformNetwork(layer.transform, layer.network).vertices.filter(
          ({ x, y }) => x >= box.x && y >= box.y && x <= box.x + box.width && y <= box.y + box.height,
        )
      : [],
  );
}

function separates([outline]: Cage, a: Point, b: Point) {
  return Array.from({ length: 1000 }, (_, i) => lerp(a, b, i / 1000)).some((point) => !polygonContains(outline, point));
}

/** Swings the left leg of the cartwheel, and measures how far the other limbs go, in pixels of a 400 px figure. */
async function strayLimbs(artwork: Artwork, cage: Cage, method: 'lbc' | 'mvc') {
  const lift = about({ x: 14, y: 12.5 }, rotation(0.7));
  const pose = mapCagePoints(cage, (point) => (point.x < 12 ? { ...point, ...transformPoint(lift, point) } : point));
  const others = shownAnchors(artwork).filter(({ x, y }) => y > 20 || (x > 22 && y < 9));
  const moved = unpackPoints((await bind(cage, method)).map(pose)(packPoints(others)));
  return (400 * Math.max(...others.map((point, i) => distance(point, moved[i])))) / longerSide(artworkBounds(artwork));
}

/** "Fit to outline" on every file, and Local weights on a cage that it made. */
export async function run(): Promise<string[]> {
  const [rows, failures]: [unknown[][], string[]] = [[], []];
  for (const { name, svg } of artFiles()) {
    const { artwork } = await svgToArtwork(svg);
    const anchors = shownAnchors(artwork);
    const cages = [0.5, 0, 1].map((detail) =>
      fitOutline(artwork, { detail, padding: detail === 1 ? 0 : 0.02 * longerSide(artworkBounds(artwork)) }),
    );
    for (const cage of cages) {
      const fault = cageFault(cage, 'lbc');
      if (fault) failures.push(`${name}: ${fault.message}`);
      if (!anchors.every((point) => cage.every((outline, i) => polygonContains(outline, point) === (i === 0))))
        failures.push(`${name}: art lies outside the cage`);
    }
    const limbs = (LIMBS[name] ?? []).map(([x, y]) => ({ x, y }));
    limbs.forEach((limb, i) => {
      if (!polygonContains(cages[0][0], limb) || (i > 0 && !separates(cages[0], limbs[i - 1], limb))) {
        failures.push(`${name}: limb ${i} is not set apart`);
      }
    });
    if (name === 'char-cartwheel.svg') {
      const [local, smooth] = [await strayLimbs(artwork, cages[0], 'lbc'), await strayLimbs(artwork, cages[0], 'mvc')];
      printTable(
        'One leg of the cartwheel lifted: pixels that the other limbs move',
        ['lbc', 'mvc'],
        [[local.toFixed(4), smooth.toFixed(4)]],
      );
      if (!(local < 0.05)) failures.push(`${name}: with Local, another limb moves by ${local} px`);
    }
    rows.push([name, ...[1, 0, 2].map((i) => cages[i].flat().length)]);
  }
  printTable('Points of a cage fitted to the outline', ['File', 'Least detail', 'Half', 'Most'], rows);
  return failures;
}
