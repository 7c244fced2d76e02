import { networkOf } from '../../core/cage/network/network.ts';
import type { RecipeArt } from '../../core/recipe/state.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { svgText } from '../svg/unpack.ts';
import { warpDocument } from '../svg/warp-svg.ts';
import { weightPicture } from '../svg/weight-picture.ts';
import { PIPE, UsageError, type Work } from './arguments.ts';
import { inputName, readBytes, writeSvg } from './files.ts';
import { about, say } from './report.ts';
import { readSetup } from './setup.ts';

/** Draws a cage's weight map, over the art if there is any. */
export async function drawWeights(work: Work): Promise<boolean> {
  const { inputs, points, posed, output = PIPE } = work;
  if (inputs.length > 1) throw new UsageError('"weights" takes one SVG file at most.');
  const { stateFor, options } = await readSetup(work, inputs);
  let shown: WarpState | undefined;
  async function show(art: RecipeArt): Promise<WarpState> {
    const state = await stateFor(art);
    return (shown = posed ? state : { ...state, pose: state.cage });
  }

  let art: string | undefined;
  for (const input of inputs) {
    const { svg, warnings } = await about(inputName(input), async () =>
      warpDocument(svgText(await readBytes(input)), show, options),
    );
    for (const warning of warnings) say(`cage-warp: ${inputName(input)}: warning: ${warning}`);
    art = svg;
  }

  const state = shown ?? (await show({ bounds: null }));
  const count = networkOf(state.cage).vertices.length;
  const stray = points === 'all' ? undefined : points.find((point) => point >= count);
  if (stray !== undefined)
    throw new UsageError(`--point cannot be ${stray}: the cage's points run from 0 to ${count - 1}.`);
  await writeSvg(output, await weightPicture(state, points, art));
  return true;
}
