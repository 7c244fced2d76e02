import { cageBounds, transformCage } from '../../core/cage/cage.ts';
import { WarpError } from '../../core/errors.ts';
import { compose, translation } from '../../core/geometry/affine.ts';
import { intersectBoxes, uniteBoxes, type Box } from '../../core/geometry/box.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { SandboxApi } from '../../core/protocol/messages.ts';
import { markTemporary } from '../group/temporary.ts';
import { discard, keepModes, loadModes, modesOf, stage, stripData, writeResult } from '../layers/index.ts';
import { isWarp } from '../link/art.ts';
import { withResults } from '../link/editor.ts';
import { surroundings } from '../selection/obstacles.ts';
import { artOnPage, nameOf, type Session } from '../session/session.ts';

const GAP = 40;

/** In a variant's name, commas and equals signs separate its properties, and no two may be alike. */
function variantNames(names: readonly string[]): string[] {
  const plain = names.map((name) => name.replace(/[,=]/g, ' ').trim() || 'Pose');
  return plain.map((name, i) => `Pose=${plain.indexOf(name) === i ? name : `${name} (${i + 1})`}`);
}

function notForFrames(): never {
  throw new Error('An empty frame needs no wrapping, and has no layers to move out.');
}

/** Figma neither arranges the variants that it combines nor fits the set to them. */
function combine(variants: readonly ComponentNode[], name: string): void {
  const { x, y, width, height } = variants[0];
  const set = figma.combineAsVariants(variants, figma.currentPage);
  variants.forEach((variant, i) => Object.assign(variant, { x: GAP / 2 + i * (width + GAP), y: GAP / 2 }));
  set.resizeWithoutConstraints(variants.length * (width + GAP), height + GAP);
  Object.assign(set, { name, x, y });
}

/** How far down the page a row must go, from where it is, to cover no layer. */
function freeTop(row: Box): number {
  const boxes = figma.currentPage.children.filter((node) => node.visible).map((node) => surroundings([node]));
  let { y } = row;
  for (const box of boxes.sort((a, b) => a.y - b.y))
    if (intersectBoxes(box, { ...row, y })) y = box.y + box.height + GAP;
  return y;
}

/** Lays out one frame or variant for each step, in a row below the art. They are plain vectors, not warps. */
export async function makeInBetweens(
  session: Session,
  { steps, as }: Parameters<SandboxApi['makeInBetweens']>[0],
  pace: Checkpoint,
): Promise<void> {
  const { editing, editor } = session;
  if (!editing || steps.length === 0) throw new WarpError('Open a warp and choose two poses first.');
  const { target, art } = editing;
  const toPage = artOnPage(target);
  // One box for all, so that the art holds still from frame to frame.
  const box = uniteBoxes(steps.map(({ state }) => cageBounds(transformCage(toPage, state.pose)))) as Box;
  const [width, height] = [box.width, box.height].map((side) => Math.max(1, Math.ceil(side)));
  const around = surroundings(isWarp(target) ? [target.shell] : target.art);
  const top = freeTop({
    x: around.x,
    y: around.y + around.height + GAP,
    width: steps.length * (width + GAP),
    height: height + GAP,
  });
  const names = steps.map(({ name }) => name);

  const inFrame = compose(translation(-box.x, -box.y), toPage);
  // The row lies on the page, outside whatever gave the art its modes.
  const modes = modesOf(isWarp(target) ? target.shell : target.anchor.parent);
  await loadModes(modes);
  let keptModes = true;
  const troubled = new Set<string>();

  const frames: (FrameNode | ComponentNode)[] = [];
  try {
    await withResults(editor, art, { states: steps.map(({ state }) => state) }, async (feeds) => {
      for (const [i, feed] of feeds.entries()) {
        const frame = as === 'variants' ? figma.createComponent() : figma.createFrame();
        frames.push(frame);
        markTemporary(frame);
        frame.name = (as === 'variants' ? variantNames(names) : names)[i];
        frame.fills = [];
        frame.clipsContent = false;
        keptModes = keepModes(frame, modes) && keptModes;
        frame.resize(width, height);
        frame.x = Math.round(around.x + i * (width + GAP));
        frame.y = Math.round(top);
        const share = stage(pace, i / feeds.length, (i + 1) / feeds.length);
        const destination = { anchor: frame, holdsResult: true, toAnchor: () => inFrame };
        const target = { ...destination, container: frame, wrap: notForFrames, evict: notForFrames };
        const { refused } = await writeResult(target, feed, { pace: share });
        for (const { name } of refused) troubled.add(name);
      }
    });
    for (const frame of frames) await stripData(frame, stage(pace, 1, 1));
    if (as === 'variants') combine(frames as ComponentNode[], nameOf(target));
    figma.viewport.scrollAndZoomIntoView([isWarp(target) ? target.shell : target.anchor.node, ...frames]);
    const lacking = [...(keptModes ? [] : ['their variable modes']), ...Array.from(troubled, (name) => `"${name}"`)];
    if (lacking.length > 0)
      session.say(
        `Figma refused a part of the in-betweens: ${lacking.slice(0, 5).join(', ')}${lacking.length > 5 ? ' and more' : ''}.`,
        true,
      );
  } catch (error) {
    for (const frame of frames) discard(frame);
    throw error;
  }
}
