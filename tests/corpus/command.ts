import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { XmlElement } from '@rgrove/parse-xml';
import { printTable } from '../../bench/measure.ts';
import { defaultTolerance } from '../../core/recipe/state.ts';
import { createWarp } from '../../library/index.ts';
import { sceneBounds } from '../../library/svg/scene/bounds.ts';
import { SvgDocument } from '../../library/svg/scene/document.ts';
import { readScene } from '../../library/svg/scene/read-scene.ts';
import { elementsOf, lineage, numberShapes, pathsOf, SHAPES } from '../support/svg-shapes.ts';
import { artFiles } from './art.ts';
import {
  curveError,
  growthOverFiles,
  KNOWN_MISSES,
  MEASURE_ERROR,
  missesTarget,
  mostSegments,
  segmentCount,
  strongBend,
} from './bend.ts';

const COMMAND = fileURLToPath(new URL('../../dist/library/cli.js', import.meta.url));
const RESULTS = fileURLToPath(new URL('../../out/command/', import.meta.url));

const isUnder = (element: XmlElement, ...names: string[]) => lineage(element).some(({ name }) => names.includes(name));
const numbered = (svg: string) => elementsOf(svg).filter(({ attributes }) => 'data-shape' in attributes);
const drawnIds = (svg: string) =>
  elementsOf(svg)
    .filter((element) => element.attributes.id && ['g', ...SHAPES].includes(element.name) && !isUnder(element, 'defs'))
    .map(({ attributes }) => attributes.id);

const growth = (before: number, after: number) => `${after} (+${((100 * (after - before)) / before).toFixed(1)}%)`;

/** Every file through the built command under a strong bend. The results stay in out/command to be looked at. */
export async function run(): Promise<string[]> {
  mkdirSync(RESULTS, { recursive: true });
  const [rows, failures]: [unknown[][], string[]] = [[], []];
  const counts = { lbc: [], mvc: [] } as Record<string, { name: string; before: number; after: number }[]>;
  for (const file of artFiles()) {
    const svg = numberShapes(file.svg);
    const bounds = sceneBounds(readScene(new SvgDocument(svg)))!;
    const tolerance = defaultTolerance(bounds);
    // Markers are left out of both counts: they are spelled out, so that they can bend.
    const shapes = numbered(svg).filter((shape) => !isUnder(shape, 'marker'));
    const sources = new Map(shapes.map((shape) => [shape.attributes['data-shape'], { shape, paths: pathsOf(shape) }]));
    const before = segmentCount([...sources.values()].flatMap(({ paths }) => paths));
    const row: unknown[] = [file.name, before];
    let warnings: string[] = [];
    let missed = false;

    for (const method of ['lbc', 'mvc'] as const) {
      const fail = (fault: string) => failures.push(`${file.name}, ${method}: ${fault}`);
      const recipe = { ...strongBend(bounds), method };
      const [recipeFile, output] = [`${RESULTS}${method}-${file.name}.json`, `${RESULTS}${method}-${file.name}`];
      writeFileSync(recipeFile, JSON.stringify(recipe));
      const ran = spawnSync(process.execPath, [COMMAND, 'warp', '--recipe', recipeFile, '-o', output], {
        input: svg,
        encoding: 'utf8',
      });
      if (ran.status !== 0) {
        fail(ran.stderr);
        continue;
      }
      const result = readFileSync(output, 'utf8');
      warnings = ran.stderr.split('\n').filter(Boolean);
      if (/<text[\s>]/.test(result) && !ran.stderr.includes('<text>')) fail('live text is not named in a warning');
      const ids = drawnIds(svg);
      const known = new Set(ids);
      if (
        drawnIds(result)
          .filter((id) => known.has(id))
          .join() !== ids.join()
      )
        fail('ids or their order changed');

      const { map } = await createWarp(recipe);
      const unseen = new Set([...sources].filter(([, { shape }]) => !isUnder(shape, 'defs')).map(([number]) => number));
      let [after, error] = [0, 0];
      for (const element of numbered(result)) {
        const source = sources.get(element.attributes['data-shape']);
        // Text that stays live takes an unbent copy of its path with it.
        if (!source || (isUnder(element, 'defs') && !isUnder(source.shape, 'defs'))) continue;
        unseen.delete(element.attributes['data-shape']);
        const own =
          element.name === 'g'
            ? elementsOf(element).filter(({ name, parent }) => name === 'path' && parent === element)
            : [element];
        const paths = own.flatMap((path) => pathsOf(path));
        after += segmentCount(paths);
        // Where a clip or mask lies depends on what it covers. The pictures of the `looks` check judge those.
        if (!isUnder(source.shape, 'defs', 'clipPath', 'mask'))
          error = Math.max(error, curveError(pathsOf(source.shape, tolerance / 1000), paths, map, tolerance));
      }
      if (unseen.size > 0) fail(`${unseen.size} shapes are missing`);
      if (!(error <= (1 + MEASURE_ERROR) * tolerance))
        fail(`a curve strays by ${(error / tolerance).toFixed(2)} tolerances`);
      if (after > mostSegments(before, file.name)) fail(`${before} segments became ${after}`);
      missed ||= missesTarget(before, after);
      counts[method].push({ name: file.name, before, after });
      row.push((error / tolerance).toFixed(2), growth(before, after));
    }
    const known = KNOWN_MISSES[file.name];
    if (known && !known.pluginOnly && !missed)
      failures.push(`${file.name} now meets the target: take it off the known misses`);
    rows.push([...row, warnings.length, missed ? `MISSED: ${known?.cause ?? 'cause unknown'}` : 'met']);
  }
  const [lbc, mvc] = [counts.lbc, counts.mvc].map(growthOverFiles);
  rows.push(['Median file', '', '', lbc.median, '', mvc.median, '', '']);
  rows.push(['Worst file', '', '', lbc.worst, '', mvc.worst, '', '']);
  const head = [
    'File',
    'Segments',
    'lbc error',
    'lbc segments',
    'mvc error',
    'mvc segments',
    'Warnings',
    'Growth of 25% + 20',
  ];
  printTable('The command under a strong bend (greatest error, in tolerances)', head, rows);
  return failures;
}
