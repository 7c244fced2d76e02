import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { printTable } from '../../bench/measure.ts';
import { messageOf } from '../../core/errors.ts';
import { warpSvg, type WarpedSvg } from '../../library/index.ts';
import { svgText } from '../../library/svg/unpack.ts';
import { ARC, misplacedShare, type ArtBox } from '../support/svg-arc.ts';
import { sharedFonts } from '../support/svg-fonts.ts';
import { openViewer } from '../support/svg-looks.ts';
import { comparePairs } from '../support/svg-pairs.ts';

const FOLDER = new URL('../../../shared/svg/faults/', import.meta.url);
const RESULTS = new URL('../../out/faults/', import.meta.url);
/** Of the inked places or pixels. */
const MOST_WRONG = 0.01;

/** The files that are bent into an arc, each with the box of what it shows. The others get a bend too slight to see. */
const ARC_BOXES: Record<string, ArtBox | null> = {
  'drawio-source-kept': [0, 0, 400, 60],
  'filter-region-fill': [0, 0, 300, 100],
  'filter-subregion': [10, 10, 280, 80],
  'foreign-cropped': [10, 10, 280, 80],
  'foreign-labels': [0, 0, 400, 60],
  'gradient-across-bend': [10, 30, 280, 40],
  'image-cmyk': null,
  'image-pixelated': [10, 10, 280, 80],
  'mask-flood-bounds': [10, 10, 280, 80],
  'off-page-bounds': [20, 30, 260, 40],
  'off-page-revealed': [0, 0, 300, 100],
  'root-clip': [10, 20, 280, 60],
  'sprite-unbent': null,
};

const pathData = (svg: string) => [...svg.matchAll(/ d="([^"]*)"/g)].map(([, data]) => data).join();

/** What a picture cannot show. */
const ALSO: Record<string, (result: WarpedSvg, original: string) => boolean | Promise<boolean>> = {
  'drawio-source-kept': ({ svg }) => !svg.includes('mxfile'),
  'foreign-labels': ({ svg }) => !/<foreignObject|<text/.test(svg) && svg.includes('aria-label="Ship"'),
  'image-cmyk': ({ warnings }) => warnings.length === 1 && warnings[0].includes('CMYK'),
  'stray-byte': ({ svg }) => svg.includes('Födä-Diçgâné'),
  async 'sprite-unbent'({ svg }, original) {
    const files = original.match(/<symbol.*?<\/symbol>/g)!.map((symbol) => symbol.replaceAll('symbol', 'svg'));
    const alone = await Promise.all(files.map((file) => warpSvg(file, ARC)));
    return pathData(svg) === alone.map((result) => pathData(result.svg)).join();
  },
};

/** Each file that once came out wrong must be right in Chromium. ART picks some of them by name. */
export async function run(): Promise<string[]> {
  const slight = JSON.parse(readFileSync(new URL('slight.json', FOLDER), 'utf8'));
  const fonts = sharedFonts();
  const viewer = await openViewer(fonts.launch);
  mkdirSync(RESULTS, { recursive: true });

  async function check(name: string, original: string): Promise<string> {
    const box = ARC_BOXES[name];
    const strokes = name.startsWith('outline') ? 'outline' : 'keep';
    const result = await warpSvg(original, box === undefined ? { ...slight, strokes } : ARC, fonts.options);
    writeFileSync(new URL(`${name}.svg`, RESULTS), result.svg);
    if (!((await ALSO[name]?.(result, original)) ?? true)) throw new Error('the result lacks what it should hold');
    // A gradient that had to become a picture is listed, and is right all the same.
    const unexpected = result.warnings.find((warning) => !/gradient|CMYK/.test(warning));
    if (unexpected) throw new Error(unexpected);
    if (box === null) return 'right';
    const wrong = box
      ? await misplacedShare(viewer, original, result.svg, box, name === 'filter-region-fill')
      : (await comparePairs(viewer.page, [{ original, result: result.svg }]))[0].differing;
    if (wrong > MOST_WRONG) throw new Error(`${(100 * wrong).toFixed(1)}% of its ink is wrong (see out/faults)`);
    return `right: ${(100 * wrong).toFixed(2)}% of its ink differs`;
  }

  const [rows, failures]: [string[][], string[]] = [[], []];
  try {
    for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.svg'))) {
      if (!new RegExp(process.env.ART ?? '').test(file)) continue;
      const [name, original] = [file.slice(0, -'.svg'.length), svgText(readFileSync(new URL(file, FOLDER)))];
      const lacking = fonts.lacking(original);
      try {
        rows.push([name, lacking ? `skipped: ${lacking}` : await check(name, original)]);
      } catch (error) {
        rows.push([name, 'WRONG']);
        failures.push(`${name}: ${messageOf(error)}`);
      }
    }
  } finally {
    await viewer.close();
  }
  printTable('Files that stand for a kind of fault', ['File', 'Result'], rows);
  return failures;
}
