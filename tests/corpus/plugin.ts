import { mkdirSync, writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { printTable } from '../../bench/measure.ts';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { transformCage } from '../../core/cage/cage.ts';
import { about, compose, IDENTITY, invert, rotation, type Affine } from '../../core/geometry/affine.ts';
import { boxCentre } from '../../core/geometry/box.ts';
import { transformPath } from '../../core/geometry/path.ts';
import { bind } from '../../core/methods/bind.ts';
import { defaultTolerance, recipeToState } from '../../core/recipe/state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { subtree, type SimNode } from '../../simulator/figma/model/node.ts';
import { absoluteTransform } from '../../simulator/figma/model/placement.ts';
import { drawElements, drawnBounds } from '../../simulator/figma/render/svg.ts';
import { outlineOf } from '../../simulator/figma/snapshot.ts';
import type { User } from '../../simulator/figma/user.ts';
import { overlap, transformBox } from '../../library/svg/scene/boxes.ts';
import { svgToArtwork } from '../../library/svg/to-artwork.ts';
import { newFile, runPlugin } from '../support/headless.ts';
import { openViewer } from '../support/svg-looks.ts';
import { artFiles } from './art.ts';
import { curveError, MEASURE_ERROR, missesTarget, mostSegments, segmentCount, strongBend } from './bend.ts';

const MOST_DIFFERING = 0.01;
const SIZE = 900;
const PICTURES = new URL('../../out/plugin/', import.meta.url);

type Viewer = Awaited<ReturnType<typeof openViewer>>;

const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
const layerList = (top: SimNode) =>
  subtree(top)
    .map(({ type, props }) => `${type} ${props.name} ${props.visible}`)
    .join('\n');
const vectorsIn = (top: SimNode) => subtree(top).filter(({ type }) => type === 'VECTOR');

/** The page as an SVG file whose user space is the page's. */
function pageSvg({ file, account: { page } }: User) {
  const { x, y, width, height } = drawnBounds(page)!;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x} ${y} ${width} ${height}" fill="none">${drawElements(file, page)}</svg>`;
}

async function checkFile(name: string, svg: string, viewer: Viewer, fail: (fault: string) => void) {
  const { artwork, images, warnings } = await svgToArtwork(svg);
  const { user } = newFile();
  user.select(user.place(artwork, images, name));
  const { page } = user.account;
  const [source] = page.children;
  const sourceSvg = pageSvg(user);
  const sourceBox = drawnBounds(source)!;
  const sourcePaths = vectorsIn(source).map(outlineOf);
  const before = segmentCount(sourcePaths.flat());

  async function compare(label: string, original: string, transform: Affine, box: typeof sourceBox, excused = false) {
    const { differing, ...pictures } = await viewer.compare(
      original,
      pageSvg(user),
      transform,
      transformBox(transform, box),
      SIZE,
    );
    if (differing < MOST_DIFFERING) return percent(differing);
    if (!excused) fail(`${label}: ${percent(differing)} of inked pixels differ (see out/plugin)`);
    mkdirSync(PICTURES, { recursive: true });
    for (const [kind, data] of Object.entries(pictures)) {
      writeFileSync(new URL(`${name}-${label}-${kind}.png`, PICTURES), encode({ width: SIZE, height: SIZE, data }));
    }
    return percent(differing);
  }

  // What Figma's layers cannot hold is lost on the way in, and must be named.
  const shown = overlap(await viewer.pageOf(svg), sourceBox) ?? sourceBox;
  const row: unknown[] = [name, before, await compare('opened', svg, IDENTITY, shown, warnings.length > 0)];

  const plugin = await runPlugin(user);
  const bounds = artworkBounds(plugin.artwork())!;
  const bend = recipeToState(strongBend(bounds), bounds);
  const tolerance = defaultTolerance(bounds);
  const withRole = (role: string) => subtree(page).find(({ props }) => props[`data/cagewarp/${role}`])!;
  async function save(state: WarpState) {
    const { status } = await plugin.save(state);
    if (status !== 'done') throw new Error(`A save ended as "${status}"`);
    return { result: withRole('result').children[0], toPage: absoluteTransform(withRole('contents')) };
  }

  const poses = [
    ['unmoved', 'mvc', IDENTITY],
    ['turned', 'lbc', about(boxCentre(bounds), rotation(0.6))],
  ] as const;
  for (const [label, method, map] of poses) {
    const { result, toPage } = await save({ ...bend, method, pose: transformCage(map, bend.cage) });
    const after = segmentCount(vectorsIn(result).flatMap(outlineOf));
    if (after > before) fail(`${label}: ${before} segments became ${after}`);
    row.push(await compare(label, sourceSvg, compose(toPage, map, invert(toPage)), sourceBox));
  }

  for (const method of ['lbc', 'mvc'] as const) {
    const { result, toPage } = await save({ ...bend, method });
    if (layerList(result) !== layerList(source)) throw new Error(`${method}: the result's layers are not the source's`);
    const map = (await bind(bend.cage, method)).map(bend.pose);
    const inArt = (paths: (typeof sourcePaths)[number]) => paths.map((path) => transformPath(invert(toPage), path));
    const resultPaths = vectorsIn(result).map(outlineOf);
    const error = Math.max(
      ...sourcePaths.map((paths, i) => curveError(inArt(paths), inArt(resultPaths[i]), map, tolerance)),
    );
    const after = segmentCount(resultPaths.flat());
    if (!(error <= (1 + MEASURE_ERROR) * tolerance))
      fail(`${method}: a curve strays by ${(error / tolerance).toFixed(2)} tolerances`);
    if (after > mostSegments(before, name)) fail(`${method}: ${before} segments became ${after}`);
    const growth = `+${((100 * (after - before)) / before).toFixed(1)}%`;
    row.push((error / tolerance).toFixed(2), missesTarget(before, after) ? `${growth} MISSED` : growth);
  }
  const notices = plugin.view.notices.map(({ name: layer, message }: any) => `${layer}: ${message}`);
  await plugin.close();
  return { row, remarks: [...warnings, ...notices].map((remark) => [name, remark]) };
}

/** Every file as layers of the simulated Figma, through the built sandbox: unmoved, turned, and under a strong bend. */
export async function run(): Promise<string[]> {
  const viewer = await openViewer();
  const [rows, remarks, failures]: [unknown[][], string[][], string[]] = [[], [], []];
  for (const { name, svg } of artFiles()) {
    const fail = (fault: string) => void failures.push(`${name}, ${fault}`);
    const checked = await checkFile(name, svg, viewer, fail).catch((error) => fail(error.stack));
    if (!checked) continue;
    rows.push(checked.row);
    remarks.push(...checked.remarks);
  }
  await viewer.close();
  const head = [
    'File',
    'Segments',
    'Opened',
    'Unmoved',
    'Turned',
    'lbc error',
    'lbc growth',
    'mvc error',
    'mvc growth',
  ];
  printTable('The plugin in the simulation (inked pixels that differ; greatest error, in tolerances)', head, rows);
  printTable('What was named as not handled', ['File', 'Warning'], remarks);
  return failures;
}
