import { compose, invert, type Affine } from '../../../core/geometry/affine.ts';
import type { Checkpoint } from '../../../core/progress.ts';
import { stage } from '../pacer.ts';
import { pageTransform } from '../placement.ts';
import { orElse } from '../refusals.ts';
import { readLayout, readMark } from './mark.ts';
import { cornersOf, liesAt, resultToPage, type Container } from './position.ts';
import { examine, samePrint } from './print.ts';
import { followsResize, layoutOf, survey, type Found, type Survey } from './survey.ts';

/**
 * Examines a whole result for what people did to it. Where layers were deleted, reordered or regrouped, the container
 * itself counts as edited.
 */
export async function findHandEdits(
  container: Container,
  pace: Checkpoint,
): Promise<{ edited: SceneNode[]; added: SceneNode[] }> {
  const present = await survey(container, stage(pace, 0, 0.2));
  const edited = await editedAmong(Array.from(present.found.values()), container, present, stage(pace, 0.2, 1));
  const rearranged = await wasRearranged(container, present, stage(pace, 1, 1));
  return { edited: [...edited.map(({ node }) => node), ...(rearranged ? [container] : [])], added: [...present.added] };
}

export async function wasRearranged(container: Container, present: Survey, pace: Checkpoint): Promise<boolean> {
  const layout = readLayout(container);
  return layout !== '' && layout !== (await layoutOf(present.order, pace));
}

/** `intended` is where the art is being written to: a write that was cut short leaves some layers there already. */
export async function editedAmong(
  layers: readonly Found[],
  container: Container,
  present: Survey,
  pace: Checkpoint,
  intended?: Affine,
): Promise<Found[]> {
  const common = layers.length > 0 ? resultToPage(container) : null;
  // Kept relative to the container, which the user may move during a pause.
  const fromPage = invert(pageTransform(container));
  const maps = common ? [common, ...(intended ? [intended] : [])].map((map) => compose(fromPage, map)) : [];
  const strayed = (layer: Found, corners: readonly number[]): boolean => {
    const [toPage, onPage] = [pageTransform(container), cornersOf(layer.node)];
    return !maps.some((map) => liesAt({ corners, onPage }, compose(toPage, map))) && followsResize(present, layer);
  };

  await pace(0);
  const edited: Found[] = [];
  for (let i = 0; i < layers.length; i++) {
    const { node } = layers[i];
    const mark = node.removed ? null : readMark(node);
    if (mark?.written) {
      const { print, corners } = mark.written;
      const moved = maps.length > 0 && corners && orElse(() => strayed(layers[i], corners), false);
      if (moved || !samePrint(print, examine(node, mark.kind).print)) edited.push(layers[i]);
    }
    const rest = pace(i / layers.length);
    if (rest) await rest;
  }
  return edited;
}
