import type { Network } from '../../../core/artwork/network.ts';
import { loadFontsOf } from '../fonts.ts';
import type { Fill } from './common.ts';
import { joinNetworks, networkFromGeometry } from './geometry.ts';
import { discard, scratchCopy } from './scratch.ts';

export type TextLike = TextNode | TextPathNode;

/** Characters that share a fill. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly fill: Fill;
}

/** The blue of every coded colour. It keeps the export from writing one by name, as it does black and white. */
const CODE_BLUE = 0x11;

/**
 * The glyphs from an SVG export, each region with the fill of its run: the route of last resort, for when flattening
 * fails or loses the colours. A copy of the text has each run painted in a colour that spells the run's number.
 *
 * This is the one temporary layer that outlives an await. If the plugin closes then, the next run sweeps it up.
 */
export async function exportedGlyphs(node: TextLike, runs: readonly Run[]): Promise<Network | null> {
  // Painting a range of text is documented to need its fonts.
  if ((await loadFontsOf(node)).length > 0) return null;
  const copy = scratchCopy(node);
  let svg: string;
  try {
    Object.assign(copy, { strokes: [], effects: [], opacity: 1, isMask: false });
    runs.forEach(({ start, end }, index) => {
      const color = { r: (index >> 8) / 255, g: (index & 255) / 255, b: CODE_BLUE / 255 };
      copy.setRangeFills(start, end, [{ type: 'SOLID', color }]);
    });
    const settings = { format: 'SVG_STRING', svgOutlineText: true, useAbsoluteBounds: true } as const;
    svg = await copy.exportAsync(settings).catch(() => '');
  } finally {
    discard(copy);
  }

  const networks = (svg.match(/<path\s[^>]*>/g) ?? []).flatMap((element) => {
    const attribute = (name: string): string => new RegExp(`\\s${name}="([^"]*)"`).exec(element)?.[1] ?? '';
    const code = parseInt(attribute('fill').slice(1), 16);
    const run = (code & 255) === CODE_BLUE && runs[code >> 8];
    if (!run) return [];
    const windingRule = attribute('fill-rule') === 'evenodd' ? 'EVENODD' : 'NONZERO';
    const network = networkFromGeometry([{ data: attribute('d'), windingRule }]);
    return [{ ...network, regions: network.regions?.map((region) => ({ ...region, ...run.fill })) }];
  });
  return networks.length > 0 ? joinNetworks(networks) : null;
}
