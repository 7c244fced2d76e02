import { mkdirSync, writeFileSync } from 'node:fs';
import { encode } from 'fast-png';
import { printTable } from '../../bench/measure.ts';
import { about, IDENTITY, rotation } from '../../core/geometry/affine.ts';
import { boxCentre } from '../../core/geometry/box.ts';
import { STROKE_MODES } from '../../core/settings.ts';
import { warpSvg } from '../../library/index.ts';
import { overlap, transformBox } from '../../library/svg/scene/boxes.ts';
import { SvgDocument } from '../../library/svg/scene/document.ts';
import { readScene } from '../../library/svg/scene/read-scene.ts';
import { affineRecipe, openViewer } from '../support/svg-looks.ts';
import { artFiles } from './art.ts';

const MOST_DIFFERING = 0.01;
const SIZE = 900;
const FAILURES = new URL('../../out/looks/', import.meta.url);

/** In Chromium, an unmoved cage must look like the original, and a turned pose like the original turned. */
export async function run(): Promise<string[]> {
  const viewer = await openViewer();
  const [rows, failures]: [string[][], string[]] = [[], []];
  try {
    for (const { name, svg } of artFiles()) {
      const page = await viewer.pageOf(svg);
      // Some art is small on its page, and is compared close up.
      const box = overlap(page, readScene(new SvgDocument(svg)).root.ink) ?? page;
      const poses = { unmoved: IDENTITY, turned: about(boxCentre(box), rotation(0.6)) };
      const row = [name];
      for (const strokes of STROKE_MODES) {
        for (const [pose, transform] of Object.entries(poses)) {
          const result = await warpSvg(svg, { ...affineRecipe(box, transform), strokes });
          const { differing, ...pictures } = await viewer.compare(
            svg,
            result.svg,
            transform,
            transformBox(transform, box),
            SIZE,
          );
          row.push(`${(100 * differing).toFixed(2)}%`);
          if (differing < MOST_DIFFERING) continue;
          failures.push(`${name}, ${pose}, strokes ${strokes}: ${row.at(-1)} of inked pixels differ (see out/looks)`);
          mkdirSync(FAILURES, { recursive: true });
          for (const [kind, data] of Object.entries(pictures)) {
            writeFileSync(
              new URL(`${name}-${pose}-${strokes}-${kind}.png`, FAILURES),
              encode({ width: SIZE, height: SIZE, data }),
            );
          }
        }
      }
      rows.push(row);
    }
  } finally {
    await viewer.close();
  }
  printTable(
    'Inked pixels that differ in Chromium',
    ['File', 'Unmoved', 'Turned', 'Unmoved, outlined', 'Turned, outlined'],
    rows,
  );
  return failures;
}
