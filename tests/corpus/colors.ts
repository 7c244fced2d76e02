import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { printTable } from '../../bench/measure.ts';
import { artworkBounds } from '../../core/artwork/bounds.ts';
import { isGradient } from '../../core/artwork/paint.ts';
import { invert, transformPacked } from '../../core/geometry/affine.ts';
import { boxCentre, longerSide, padBox, type Box } from '../../core/geometry/box.ts';
import { pathsBounds } from '../../core/geometry/path.ts';
import type { PointMap } from '../../core/geometry/point-map.ts';
import { recipeToState } from '../../core/recipe/state.ts';
import { createWarp, warpSvg } from '../../library/index.ts';
import { sceneBounds } from '../../library/svg/scene/bounds.ts';
import { SvgDocument } from '../../library/svg/scene/document.ts';
import { readScene } from '../../library/svg/scene/read-scene.ts';
import { svgToArtwork } from '../../library/svg/to-artwork.ts';
import { subtree, type SimNode } from '../../simulator/figma/model/node.ts';
import { absoluteTransform } from '../../simulator/figma/model/placement.ts';
import { drawElements, drawnBounds } from '../../simulator/figma/render/svg.ts';
import { landing, MOST_WRONG_COLOR, wrongColors } from '../support/bent-colors.ts';
import { newFile, runPlugin } from '../support/headless.ts';
import { writePng } from '../support/png.ts';
import { openViewer } from '../support/svg-looks.ts';
import { elementsOf, lineage, numberShapes, pathsOf } from '../support/svg-shapes.ts';
import { artFiles } from './art.ts';
import { strongBend } from './bend.ts';

const COMMAND = fileURLToPath(new URL('../../dist/library/cli.js', import.meta.url));
const RESULTS = fileURLToPath(new URL('../../out/colors/', import.meta.url));
/** In pixels a side. */
const SIZES = { whole: 600, shape: 220 };
/** With fewer pixels than this away from its edges, a shape says too little to be judged alone. */
const FEWEST_JUDGED = 500;

type Viewer = Awaited<ReturnType<typeof openViewer>>;

/** Two SVG files, the part of the first to compare, and the warp between them. */
interface Pair {
  source: string;
  result: string;
  view: Box;
  map: PointMap;
}

/** The whole picture, and each shape that has a gradient by itself, so that a small one cannot hide in the whole. */
interface Route {
  whole: Pair;
  shapes: Pair[];
  redrawn: number;
}

// Two things rightly stay as they are while the art bends, and would be taken for wrong colours. Blurs and shadows are
// taken out of the file, and strokes are outlined for the whole picture.
const withoutFilters = (svg: string) => svg.replace(/\sfilter="[^"]*"|(?<![\w-])filter\s*:\s*url\([^)]*\);?/g, '');

/** Text whose font is not installed stays live, and a warning says that it is not bent. */
async function withoutLiveText(svg: string): Promise<string> {
  if (!svg.includes('<text')) return svg;
  const { warnings } = await warpSvg(svg, { version: 2, rig: { kind: 'preset', name: 'arc', bend: 0.1 } });
  const isLive = warnings.some((warning) => /^<text>.* is not installed/.test(warning));
  return isLive ? svg.replace(/<text\b[^]*?<\/text>/g, '') : svg;
}

async function throughCommand(name: string, plain: string, gradients: string): Promise<Route> {
  const source = numberShapes(await withoutLiveText(plain));
  const view = sceneBounds(readScene(new SvgDocument(source)))!;
  const recipe = strongBend(view);
  const [recipeFile, output] = [`${RESULTS}${name}.json`, RESULTS + name];
  writeFileSync(recipeFile, JSON.stringify(recipe));
  const flags = ['--recipe', recipeFile, '--strokes', 'outline', '--gradients', gradients, '-o', output];
  const ran = spawnSync(process.execPath, [COMMAND, 'warp', ...flags], { input: source, encoding: 'utf8' });
  if (ran.status !== 0) throw new Error(ran.stderr);
  const result = readFileSync(output, 'utf8');
  const { map } = await createWarp(recipe);

  const elements = elementsOf(source);
  const ids = new Set(elements.flatMap(({ name: tag, attributes }) => (/Gradient$/.test(tag) ? [attributes.id] : [])));
  const shapes = elements.flatMap((element) => {
    const { fill = '', stroke = '', style = '', 'data-shape': number } = element.attributes;
    const hasGradient = [...`${fill} ${stroke} ${style}`.matchAll(/url\(#(.*?)\)/g)].some(([, id]) => ids.has(id));
    if (!number || !hasGradient || lineage(element).some(({ name: tag }) => /^(defs|mask|pattern)$/.test(tag)))
      return [];
    const shown = `[data-shape="${number}"],[data-shape="${number}"] *,clipPath *,mask *,pattern *`;
    const sheet = `<style>*{visibility:hidden}${shown}{visibility:visible}</style>`;
    const alone = (svg: string) => svg.replace(/<\/svg>\s*$/, `${sheet}$&`);
    return [{ source: alone(source), result: alone(result), view: pathsBounds(pathsOf(element))!, map }];
  });
  return { whole: { source, result, view, map }, shapes, redrawn: result.match(/<pattern[^>]*><image/g)?.length ?? 0 };
}

async function throughPlugin(name: string, svg: string, gradients: 'bend' | 'fit'): Promise<Route> {
  const { artwork, images } = await svgToArtwork(svg);
  const { user, file } = newFile();
  user.select(user.place(artwork, images, name));
  const { page } = user.account;
  const [top] = page.children;
  const { x, y, width, height } = padBox(drawnBounds(top)!, longerSide(drawnBounds(top)!));
  const draw = (node: SimNode) =>
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${x} ${y} ${width} ${height}" fill="none">${drawElements(file, node)}</svg>`;
  const paintsOf = ({ props }: SimNode) => [...props.fills, ...props.strokes];
  const shaded = subtree(top).flatMap((node, index) =>
    node.type === 'VECTOR' && paintsOf(node).some(isGradient)
      ? [{ index, source: draw(node), view: drawnBounds(node)! }]
      : [],
  );
  const source = draw(top);

  const plugin = await runPlugin(user);
  const bounds = artworkBounds(plugin.artwork())!;
  const recipe = strongBend(bounds);
  const withRole = (role: string) => subtree(page).find(({ props }) => props[`data/cagewarp/${role}`])!;
  async function save(strokes: 'keep' | 'outline') {
    const { status } = await plugin.save({ ...recipeToState(recipe, bounds), strokes, gradients });
    if (status !== 'done') throw new Error(`A save ended as "${status}"`);
    return withRole('result').children[0];
  }
  const result = draw(await save('outline'));
  const toPage = absoluteTransform(withRole('contents'));
  const warp = await createWarp(recipe);
  const map: PointMap = (points) => transformPacked(toPage, warp.map(transformPacked(invert(toPage), points)));
  // With its strokes kept, the result has the source's layers in the source's order.
  const layers = shaded.length > 0 ? subtree(await save('keep')) : [];
  const shapes = shaded.map(({ index, ...before }) => ({ ...before, result: draw(layers[index]), map }));
  const redrawn = shaded.filter(({ index }) => paintsOf(layers[index]).some(({ type }) => type === 'IMAGE')).length;
  await plugin.close();
  return {
    whole: { source, result, view: { ...bounds, x: bounds.x + toPage[4], y: bounds.y + toPage[5] }, map },
    shapes,
    redrawn,
  };
}

async function judge(viewer: Viewer, { source, result, view, map }: Pair, size: number, label: string) {
  const [from, to] = [padBox(view, longerSide(view) / 100), landing(view, map)];
  const before = { view: from, data: await viewer.draw(source, { view: from, size }) };
  const after = { view: to, data: await viewer.draw(result, { view: to, size: 1.5 * size }) };
  const { share, judged, marked } = wrongColors(before, after, map);
  if (share > MOST_WRONG_COLOR)
    writeFileSync(`${RESULTS}${label}.png`, writePng({ width: size, height: size, data: marked }));
  return { share, judged };
}

/**
 * Under a strong bend, every file's colours must land where the warp sends them, through the command and the plugin.
 * With GRADIENTS=fit the files with gradients must fail, which shows that the check can.
 */
export async function run(): Promise<string[]> {
  mkdirSync(RESULTS, { recursive: true });
  const gradients = process.env.GRADIENTS === 'fit' ? 'fit' : 'bend';
  const viewer = await openViewer();
  const [rows, failures]: [unknown[][], string[]] = [[], []];
  const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
  try {
    for (const { name, svg } of artFiles()) {
      const row: unknown[] = [name];
      for (const [route, through] of Object.entries({ command: throughCommand, plugin: throughPlugin })) {
        const { whole, shapes, redrawn } = await through(name, withoutFilters(svg), gradients);
        let all = await judge(viewer, whole, SIZES.whole, `${name}-${route}`);
        // A drawing of fine lines is all edge, so its middle is judged from closer by.
        for (let zoom = 4; all.judged < FEWEST_JUDGED && zoom <= 64; zoom *= 4) {
          const side = longerSide(whole.view) / zoom;
          const view = padBox({ ...boxCentre(whole.view), width: 0, height: 0 }, side / 2);
          all = await judge(viewer, { ...whole, view }, SIZES.whole, `${name}-${route}`);
        }
        const shares: number[] = [];
        for (const [i, shape] of shapes.entries()) {
          const { share, judged } = await judge(viewer, shape, SIZES.shape, `${name}-${route}-${i}`);
          if (judged >= FEWEST_JUDGED) shares.push(share);
        }
        const worst = Math.max(all.share, ...shares);
        if (all.judged < FEWEST_JUDGED) failures.push(`${name}, ${route}: only ${all.judged} pixels could be judged`);
        else if (!(worst <= MOST_WRONG_COLOR))
          failures.push(`${name}, ${route}: ${percent(worst)} is off (see out/colors)`);
        const alone = `${percent(Math.max(0, ...shares))} (${shares.length} of ${shapes.length} judged, ${redrawn} redrawn)`;
        row.push(percent(all.share), shapes.length > 0 ? alone : '');
      }
      rows.push(row);
    }
  } finally {
    await viewer.close();
  }
  const head = ['File', 'Command', 'Its worst gradient', 'Plugin', 'Its worst gradient'];
  printTable('Colours off by more than 4/255 under a strong bend, edges aside', head, rows);
  return failures;
}
