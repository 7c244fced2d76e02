import { cagePoints } from '../../core/cage/cage.ts';
import type { Box } from '../../core/geometry/box.ts';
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
  const shownState = (bounds: Box | null): ReturnType<typeof stateFor> => {
    const state = stateFor(bounds);
    return posed ? state : { ...state, pose: state.cage };
  };

  let state = shownState(null);
  let art: string | undefined;
  for (const input of inputs) {
    const { svg, warnings } = await about(inputName(input), async () =>
      warpDocument(svgText(await readBytes(input)), (bounds) => (state = shownState(bounds)), options),
    );
    for (const warning of warnings) say(`cage-warp: ${inputName(input)}: warning: ${warning}`);
    art = svg;
  }

  const count = cagePoints(state.cage).length;
  const stray = points === 'all' ? undefined : points.find((point) => point >= count);
  if (stray !== undefined)
    throw new UsageError(`--point cannot be ${stray}: the cage's points run from 0 to ${count - 1}.`);
  await writeSvg(output, await weightPicture(state, points, art));
  return true;
}
