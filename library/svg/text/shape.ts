import * as hb from 'harfbuzzjs';
import { compose, IDENTITY, scaling, translation, type Affine } from '../../../core/geometry/affine.ts';
import { transformPath, type Path } from '../../../core/geometry/path.ts';
import { baselineOffset, heightOf } from './baselines.ts';
import { embeddingLevels, visualOrder } from './bidi.ts';
import { attributeAbove, isVertical, type Character } from './characters.ts';
import { CannotOutline, setAlike, type Lettering, type Setting } from './lettering.ts';
import { isCursive, scriptOf, standsUpright } from './scripts.ts';

/** The glyphs that cannot be parted: a letter with its marks, or a ligature. */
export interface Cluster {
  readonly characters: readonly Character[];
  /** In line space, from the cluster's start on its alphabetic baseline. */
  readonly paths: readonly Path[];
  readonly advance: number;
  /** How far that baseline lies across from the line's own. */
  readonly baseline: number;
}

/** Characters of one font, script, direction and orientation. `start` and `end` count those of the chunk. */
interface Run {
  readonly start: number;
  end: number;
  readonly setting: Setting;
  readonly level: number;
  readonly upright: boolean;
  readonly baseline: number;
  script: string | undefined;
}

const GRAPHEMES = new Intl.Segmenter('en', { granularity: 'grapheme' });
/** The shear by which browsers imitate an italic. */
const SLANT: Affine = [1, 0, -0.25, 1, 0, 0];
const QUARTER_TURN_BACK: Affine = [0, -1, 1, 0, 0, 0];
/** HarfBuzz looks at this many characters on each side of a run, to join letters across it. */
const CONTEXT = 5;

/** A chunk's clusters in the order in which they stand on the line. */
export function shapeChunk(chunk: readonly Character[], rightToLeft: boolean, lettering: Lettering): Cluster[] {
  const runs = splitRuns(chunk, embeddingLevels(chunk, rightToLeft), lettering);
  return visualOrder(runs).flatMap((run) => shapeRun(chunk, run));
}

function splitRuns(chunk: readonly Character[], levels: readonly number[], lettering: Lettering): Run[] {
  const runs: Run[] = [];
  let start = 0;
  for (const { segment } of GRAPHEMES.segment(chunk.map(({ text }) => text).join(''))) {
    const { style, spans } = chunk[start];
    const orientation = isVertical(spans[0].style) ? style.keyword('text-orientation') : 'sideways';
    const next: Run = {
      start,
      end: start + [...segment].length,
      setting: lettering.settingOf(style, segment),
      level: levels[start],
      upright: orientation === 'upright' || (orientation !== 'sideways' && standsUpright(segment)),
      baseline: baselineOffset(spans, lettering),
      script: scriptOf(segment),
    };
    const last = runs.at(-1);
    // Chromium shapes the words that take a chunk's position apart from the spans after them.
    const parted = start > 0 && chunk[start - 1].part === chunk[0].part && chunk[start].part !== chunk[0].part;
    if (last && !parted && continues(last, next))
      Object.assign(last, { end: next.end, script: last.script ?? next.script });
    else runs.push(next);
    start = next.end;
  }
  return runs;
}

const continues = (run: Run, next: Run): boolean =>
  run.level === next.level &&
  run.upright === next.upright &&
  run.baseline === next.baseline &&
  (!run.script || !next.script || run.script === next.script) &&
  setAlike(run.setting, next.setting);

let buffer: hb.Buffer | undefined;

function shapedGlyphs(chunk: readonly Character[], run: Run): (hb.GlyphInfo & hb.GlyphPosition)[] {
  const { start, end, setting } = run;
  const codesOf = (from: number, to: number): number[] =>
    chunk.slice(Math.max(from, 0), to).map(({ text }) => text.codePointAt(0) ?? 0);
  const [before, after] = [codesOf(start - CONTEXT, start), codesOf(end, end + CONTEXT)];
  (buffer ??= new hb.Buffer()).reset();
  // An empty item only sets the context.
  if (before.length > 0) buffer.addCodePoints(before, before.length, 0);
  for (let i = start; i < end; i++) {
    const text = setting.capitalized ? chunk[i].text.toUpperCase() : chunk[i].text;
    for (const letter of text) buffer.add(letter.codePointAt(0) ?? 0, i);
  }
  buffer.addCodePoints([...after, 0], 0, 0);
  buffer.setDirection(run.upright ? hb.Direction.TTB : run.level % 2 ? hb.Direction.RTL : hb.Direction.LTR);
  buffer.setLanguage(attributeAbove(chunk[start].spans.at(-1)?.source, 'xml:lang', 'lang') || 'en');
  buffer.guessSegmentProperties();
  const features = [...setting.features].map(([tag, value]) => new hb.Feature(tag, value));
  hb.shape(setting.font.shaper, buffer, features);
  const positions = buffer.getGlyphPositions();
  return buffer.getGlyphInfos().map((info, i) => ({ ...info, ...positions[i] }));
}

function shapeRun(chunk: readonly Character[], run: Run): Cluster[] {
  const { font, size, slanted, letterSpacing, wordSpacing } = run.setting;
  const glyphs = shapedGlyphs(chunk, run);
  const byCluster = new Map<number, typeof glyphs>();
  for (const glyph of glyphs) if (!byCluster.get(glyph.cluster)?.push(glyph)) byCluster.set(glyph.cluster, [glyph]);

  const unit = size * font.unit;
  return [...byCluster].map(([start, members]) => {
    let end = start + 1;
    while (end < run.end && !byCluster.has(end)) end++;
    const characters = chunk.slice(start, end);
    const [{ text }] = characters;
    // Upright letters hang from the middle of the line.
    const toLine = run.upright
      ? compose(translation(0, -heightOf('central', run.setting)), QUARTER_TURN_BACK)
      : IDENTITY;
    let [x, y] = [0, 0];
    const paths = members.flatMap(({ codepoint: glyph, xOffset, yOffset, xAdvance, yAdvance }) => {
      const drop = (yAdvance !== 0 ? font.verticalOrigin(glyph) : undefined) ?? -yOffset;
      const origin = translation((x + xOffset) * unit, (drop - y) * unit);
      [x, y] = [x + xAdvance, y + yAdvance];
      if (text.trim() === '' && (glyph === 0 || characters.length === 1)) return [];
      if (glyph === 0) throw new CannotOutline(`no font at hand has an outline for "${text}"`);
      if (font.isColored(glyph)) throw new CannotOutline(`its font draws "${text}" in colour, not as an outline`);
      const place = compose(toLine, origin, scaling(size), slanted ? SLANT : IDENTITY);
      return size > 0 ? font.outline(glyph).map((path) => transformPath(place, path)) : [];
    });
    const natural = (run.upright ? -y : x) * unit;
    const isSpace = text === ' ' || text === '\u00a0';
    const spaced = natural !== 0 && (isSpace || !isCursive(run.script));
    const advance = natural + (spaced ? letterSpacing : 0) + (isSpace ? wordSpacing : 0);
    return { characters, paths, advance, baseline: run.baseline };
  });
}
