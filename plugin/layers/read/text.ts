import { transformNetwork, type Network } from '../../../core/artwork/network.ts';
import { compose } from '../../../core/geometry/affine.ts';
import { digest } from '../../../core/digest.ts';
import { loadFontsOf } from '../fonts.ts';
import { loadModes, modesOf } from '../modes.ts';
import { fillOf, type Fill } from './common.ts';
import { filledOutline } from './outline.ts';
import type { Part, Source } from './part.ts';
import { rigidPart } from './rigid.ts';
import { flattened, type Flattened } from './scratch.ts';
import { paintedPart } from './stroke.ts';
import { exportedGlyphs, type Run, type TextLike } from './text-export.ts';
import { hasRegionFills, withoutRegionFills } from './vector.ts';

/** Emoji are pictures in Figma, with no outline. */
const EMOJI = /[\ud83c-\ud83e][\udc00-\udfff]|\ufe0f/;

/** Text becomes one vector of its glyphs, with a fill on each region where the colours differ. */
export async function readText(source: Source<TextLike>): Promise<Part> {
  const { node, note } = source;
  const runs: Run[] = node
    .getStyledTextSegments(['fills', 'fillStyleId'])
    .filter(({ characters }) => characters.trim() !== '')
    .map(({ start, end, fills, fillStyleId }) => ({ start, end, fill: fillOf(fills, fillStyleId) }));
  if (runs.length === 0) return paintedPart(source, { vertices: [], segments: [] }, { fills: [] });

  const missing = node.hasMissingFont ? await describeMissingFonts(node) : null;
  const part = await outlineText(source, runs);
  if (!part) return rigidPart(source, missing ?? 'Figma gives no outline for this text.');
  if (missing) note(`${missing} Until then the text bends as it was last drawn.`);
  if (EMOJI.test(node.characters)) note('Emoji have no outline, so they are left out of the bent text.');
  return part;
}

/** Tries the routes to the glyphs in turn, those that touch the document least coming first. */
async function outlineText(source: Source<TextLike>, runs: readonly Run[]): Promise<Part | null> {
  const { node, note } = source;
  const { fill } = runs[0];
  const uniform = runs.every((run) => JSON.stringify(run.fill) === JSON.stringify(fill));
  // On a path the geometry may be the baseline's, and it may leave out underlines.
  const plainGlyphs = (): Network | null => (node.type === 'TEXT' ? filledOutline(node) : null);
  const direct = uniform && node.type === 'TEXT' && node.textDecoration === 'NONE' && plainGlyphs();
  if (direct) return paintedPart(source, direct, fill);

  const modes = modesOf(node);
  if (Object.keys(modes).length > 0) {
    await loadModes(modes);
    // A mode may change the words or their font, and so Figma may want the fonts to set one.
    await loadFontsOf(node);
  }
  const flat = flattened(node);
  const glyphs = flat && flat.network.segments.length > 0 && transformNetwork(flat.toNode, flat.network);
  if (glyphs && uniform) return paintedPart(source, withoutRegionFills(glyphs), fill);
  if (glyphs && hasRegionFills(glyphs)) return colouredPart(source, flat, runs);

  // Without its font, an export would draw the text in another.
  const exported = node.hasMissingFont ? null : await exportedGlyphs(node, runs);
  if (exported && uniform) return paintedPart(source, withoutRegionFills(exported), fill);
  if (exported) return paintedPart(source, exported, { fills: [] });

  const last = glyphs || plainGlyphs();
  if (last && !uniform) note('Figma gave the outline of this text without its colours, so it takes the first of them.');
  return last && paintedPart(source, last, fill);
}

/** Keeps the flattened vector's own box, which its gradients are laid out in. */
function colouredPart(source: Source<TextLike>, flat: Flattened, runs: readonly Run[]): Part {
  // Flattening may keep a colour but drop its style or variable. The run of that colour still has them.
  const colours = (paints: Fill['fills'] = []): string =>
    digest(paints.map((paint) => (paint.type === 'SOLID' ? [paint.color, paint.opacity, paint.visible] : paint)));
  const byColour = new Map(runs.map(({ fill }) => [colours(fill.fills), fill]));
  const ofRun = new Set(runs.map(({ fill }) => digest(fill)));
  const regions = flat.network.regions?.map(({ fills = [], fillStyleId, ...region }) => {
    const own = fillOf(fills, fillStyleId);
    return { ...region, ...(ofRun.has(digest(own)) ? own : (byColour.get(colours(fills)) ?? own)) };
  });
  const placing = { transform: compose(source.placing.transform, flat.toNode), width: flat.width, height: flat.height };
  return paintedPart({ ...source, placing }, { ...flat.network, regions }, flat.fill);
}

async function describeMissingFonts(node: TextLike): Promise<string> {
  const names = await loadFontsOf(node);
  const list = names.map((name) => `“${name}”`).join(' and ');
  if (names.length > 1) return `The fonts ${list} are missing: install or replace them, then refresh the warp.`;
  return `${list ? `The font ${list}` : 'A font'} is missing: install or replace it, then refresh the warp.`;
}
