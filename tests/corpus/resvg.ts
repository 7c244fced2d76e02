import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { gunzipSync, strFromU8 } from 'fflate';
import { printTable } from '../../bench/measure.ts';
import { messageOf } from '../../core/errors.ts';
import { warpSvg } from '../../library/index.ts';
import { launchChromium } from '../support/chromium.ts';
import { comparePairs } from '../support/svg-pairs.ts';
import { KNOWN_DIFFERENCES } from './resvg-known.ts';
import { sharedFonts } from '../support/svg-fonts.ts';

const MATERIAL = new URL('../../../shared/svg/', import.meta.url);
const FAILURES = new URL('../../out/resvg/', import.meta.url);
const MOST_SILENT = 0.01;
const BATCH = 50;

/** The suite's own fonts do not come with it. Its text is set in one that is at hand, so that it is outlined and compared. */
const SUITE_FONTS = /Noto Sans( Arabic| Devanagari)?|Amiri|Source Sans Pro|Mplus 1p/g;

/**
 * Under a bend too slight to see, each file of the resvg test suite must look in Chromium as it did, or come with a
 * warning. Setting ART to a regular expression picks some of them by name.
 */
export async function run(): Promise<string[]> {
  const suite: Record<string, string> = JSON.parse(
    strFromU8(gunzipSync(readFileSync(new URL('resvg-suite.json.gz', MATERIAL)))),
  );
  const recipe = JSON.parse(readFileSync(new URL('faults/slight.json', MATERIAL), 'utf8'));
  const fonts = sharedFonts();
  const names = Object.keys(suite).filter((name) => new RegExp(process.env.ART ?? '').test(name));
  const [silent, warned, refused, skipped]: string[][][] = [[], [], [], []];
  const failures: string[] = [];
  let [alike, alikeWarned] = [0, 0];
  rmSync(FAILURES, { recursive: true, force: true });
  mkdirSync(FAILURES, { recursive: true });

  const browser = await launchChromium(fonts.launch);
  try {
    const page = await browser.newPage();
    for (let start = 0; start < names.length; start += BATCH) {
      const pairs = [];
      for (const name of names.slice(start, start + BATCH)) {
        const original = suite[name].replace(SUITE_FONTS, 'DejaVu Sans');
        const lacking = fonts.lacking(original);
        try {
          if (lacking) skipped.push([name, lacking]);
          else pairs.push({ name, original, ...(await warpSvg(original, recipe, fonts.options)) });
        } catch (error) {
          refused.push([name, messageOf(error)]);
          if ((error as Error).name !== 'WarpError') failures.push(`${name} crashes: ${messageOf(error)}`);
        }
      }
      const verdicts = await comparePairs(
        page,
        pairs.map(({ original, svg }) => ({ original, result: svg })),
      );
      pairs.forEach(({ name, svg, warnings }, i) => {
        const { differing, picture } = verdicts[i];
        if (!picture) return void (warnings.length > 0 ? alikeWarned++ : alike++);
        const [share, file] = [`${(100 * differing).toFixed(1)}%`, name.replaceAll('/', '_')];
        writeFileSync(new URL(`${file}.png`, FAILURES), Buffer.from(picture, 'base64'));
        writeFileSync(new URL(file, FAILURES), svg);
        if (warnings.length > 0) return void warned.push([name, share, warnings[0]]);
        silent.push([name, share, KNOWN_DIFFERENCES[name] ?? 'UNKNOWN']);
        if (!KNOWN_DIFFERENCES[name]) failures.push(`${name}: ${share} differs with no warning (see out/resvg)`);
      });
    }
  } finally {
    await browser.close();
  }

  const compared = names.length - skipped.length;
  if (skipped.length > 0) printTable('Skipped', ['File', 'Because'], skipped);
  if (refused.length > 0) printTable('Refused', ['File', 'Message'], refused);
  if (warned.length > 0) printTable('Different, with a warning', ['File', 'Inked pixels', 'Warning'], warned);
  if (silent.length > 0) printTable('Different in silence', ['File', 'Inked pixels', 'Cause'], silent);
  printTable(
    'The resvg suite under a slight bend',
    ['Compared', 'Alike', 'Alike, with a warning', 'Different, with a warning', 'Refused', 'Different in silence'],
    [[compared, alike, alikeWarned, warned.length, refused.length, silent.length].map(String)],
  );
  if (!process.env.ART && silent.length > MOST_SILENT * compared)
    failures.push(`${silent.length} of ${compared} files differ in silence, which is over 1%`);
  return failures;
}
