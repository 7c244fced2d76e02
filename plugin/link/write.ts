import { Cancelled, WarpError } from '../../core/errors.ts';
import { compose, stretches, type Affine } from '../../core/geometry/affine.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { Outcome } from '../../core/protocol/messages.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { atomically } from '../group/atomically.ts';
import { showResult, showsContents } from '../group/contents.ts';
import { draftStands, type Draft } from '../group/draft.ts';
import { findWarp, partsIn } from '../group/parts.ts';
import { evict, releaseWarp } from '../group/release.ts';
import { measureStretch, shownOnPage, sourceScale } from '../group/space.ts';
import { storeState } from '../group/store-state.ts';
import { indexOf, parentOf } from '../group/tree.ts';
import { openWarp, reopenWarp, type Warp } from '../group/warp.ts';
import { outlineChecksum } from '../group/stored-rig.ts';
import { sameState } from '../../core/state/same-state.ts';
import { addRelaunchButtons, wrapDraft } from '../group/wrap.ts';
import { createPacer, loadFontsIn, writeResult, type ResultFeed } from '../layers/index.ts';
import { isAbandoned, newClaim } from '../store/client.ts';
import { hasMark, setMark } from '../store/marks.ts';
import { writeRecord } from '../store/records.ts';
import { isDigestOf, type Art } from './art.ts';
import { tell, withResults, type Editor } from './editor.ts';

/** What a write needs besides its target. */
export interface Writing {
  readonly editor: Editor;
  readonly art: Art;
  readonly state: WarpState;
  readonly pace: Checkpoint;
  readonly force?: boolean;
  /** The stored state without the document's rounding, so that putting it back rewrites no more than it must. */
  readonly earlier?: WarpState | null;
  /** It makes a half-written result whole, and goes around hand edits. */
  readonly mending?: boolean;
}

/** Thrown where the document is found to have changed under a write. */
class Outdated extends Error {}

/** Whether the result is not what the source, cage and pose would now give. */
export function isStale({ settings, result, state, noise }: Warp, art: Art): boolean {
  const { madeFrom, unfinished } = settings;
  if (unfinished || !madeFrom || !result || !isDigestOf(madeFrom.source, art)) return true;
  // The scale tool scales the checksum with everything else.
  const units = settings.size[0] / art.frame.width;
  return Math.abs(outlineChecksum(state) * units - madeFrom.outlines) > 4 * noise * units;
}

/** Makes the warp group. If that fails or is cancelled, the layers go back to where they were. */
export function createWarp(draft: Draft, writing: Writing): Promise<Warp | null> {
  const { editor, art, state, pace } = writing;
  return withResults(editor, art, { states: [state] }, async ([feed]) => {
    await loadFontsIn(draft.art, pace);
    if (!(await draftStands(draft, pace))) return null;
    try {
      const wrapping = await wrapDraft(draft, pace);
      art.tags.write(state.layers);
      await storeState(wrapping, null, state, wrapping.settings);
      await writeWarp(openWarp(partsIn(wrapping.shell)), wrapping.settings.stretch, feed, writing);
      return openWarp(partsIn(wrapping.shell));
    } catch (error) {
      if (error instanceof Outdated) return null;
      await unwrap(draft);
      throw error;
    }
  });
}

async function unwrap({ anchor }: Draft): Promise<void> {
  if (anchor.node.removed || anchor.node.parent === anchor.parent) return;
  const parts = findWarp(parentOf(anchor.node) as SceneNode);
  if (parts?.source) await releaseWarp({ ...parts, source: parts.source }, createPacer(() => undefined).pace);
}

/**
 * Rewrites the layers that differ, unless someone else has changed the warp since it was opened as `warp`. It leaves no
 * half-written result for others to see: if it is cancelled, the last result is put back, or else the new one is finished.
 */
export async function updateWarp(warp: Warp, asked: Writing): Promise<Outcome> {
  // The last result cannot be made again from a source that has changed, nor with the hand edits that were overwritten.
  const canPutBack = (): boolean => !asked.force && !isStale(warp, asked.art);
  const putBack = (): Promise<Outcome> =>
    uncancellable('Putting the result back', asked, (pace) =>
      rewrite(warp, { ...asked, state: asked.earlier ?? warp.state, pace, mending: true }),
    );
  try {
    const outcome = await followAndRewrite(warp, asked);
    // An earlier gesture may have begun, and have been overtaken by this one.
    if (outcome.status === 'edited' && wasBegun(warp) && canPutBack()) await putBack();
    return outcome;
  } catch (error) {
    if (!(error instanceof Cancelled) || !wasBegun(warp)) throw error;
    if (!canPutBack())
      return uncancellable('Finishing', asked, (pace) => followAndRewrite(warp, { ...asked, pace, mending: true }));
    await putBack();
    throw error;
  }
}

/** Whether this run has left the result half written since the warp was opened as `warp`. */
function wasBegun(warp: Warp): boolean {
  const claim = reopenWarp(warp)?.settings.unfinished;
  return claim !== undefined && isAbandoned(claim) && claim.at !== warp.settings.unfinished?.at;
}

async function uncancellable(
  label: string,
  { editor }: Writing,
  work: (pace: Checkpoint) => Promise<Outcome>,
): Promise<Outcome> {
  try {
    return await work(createPacer((fraction) => tell(editor('showProgress', { label, fraction, final: true }))).pace);
  } finally {
    tell(editor('showProgress', null));
  }
}

async function followAndRewrite(warp: Warp, asked: Writing): Promise<Outcome> {
  const { editor, art } = asked;
  // A rig follows the art, so a retyped word fills its arch again.
  const state =
    (asked.state.rig && (await editor('followArt', { artwork: art.id, state: asked.state }))) ?? asked.state;
  return rewrite(warp, { ...asked, state });
}

async function rewrite(warp: Warp, writing: Writing): Promise<Outcome> {
  const { editor, art, state, mending } = writing;
  const [enlarged] = stretches(shownOnPage(warp, measureStretch(warp, warp.result, warp.settings)));
  // In powers of two, so that rounding noise or a slight resize refits nothing.
  const magnification = 2 ** Math.max(0, Math.round(Math.log2(enlarged)));
  try {
    return await withResults(editor, art, { states: [state], magnification, mending }, ([feed]) => {
      const now = unchanged(warp);
      return writeWarp(now, measureStretch(now, now.result, now.settings), feed, writing);
    });
  } catch (error) {
    // A warp that is deleted under a write makes Figma throw, at whichever call comes next.
    if (error instanceof Outdated || warp.shell.removed) return { status: 'outdated' };
    throw error;
  }
}

function unchanged(warp: Warp): Warp {
  const now = reopenWarp(warp);
  if (!now || !sameState(now.state, warp.state, now.noise)) throw new Outdated();
  return now;
}

/**
 * The settings say "unfinished" from before the first change until after the last, so a write that is cut short is
 * known for one. The new state is stored after its result: until then the next run goes back to the old one.
 */
async function writeWarp(warp: Warp, stretch: Affine, feed: ResultFeed, writing: Writing): Promise<Outcome> {
  const { art, state, pace, force, mending } = writing;
  const { shell, source } = warp;
  const size: [number, number] = [art.frame.width, art.frame.height];
  const begun = { ...warp.settings, stretch, size, unfinished: { work: 'write' as const, ...newClaim() } };
  const target = {
    container: warp.result,
    wrap: (first: SceneNode) => wrapResult(warp, first),
    anchor: source,
    toAnchor: () => compose(sourceScale(warp), stretch),
    evict: (node: SceneNode) => evict(warp, node),
  };
  function beforeWrite(): void {
    unchanged(warp);
    writeRecord(source, 'source', begun);
  }
  const { edited, refused } = await writeResult(target, feed, { pace, force, spare: mending, beforeWrite });
  if (edited.length > 0) return { status: 'edited', layers: edited };

  const written = unchanged(warp);
  if (!written.result && refused.length > 0) {
    throw new WarpError(`Figma refused every layer, starting with "${refused[0].name}". Try a flattened copy of it.`);
  }
  if (!showsContents(warp)) showResult(written);
  if (!hasMark(shell, 'warp')) {
    addRelaunchButtons(shell);
    setMark(shell, 'warp');
  }
  const madeFrom = { source: art.digest, outlines: outlineChecksum(state) };
  art.tags.write(state.layers);
  await storeState(warp, written, state, { stretch, size, madeFrom });
  art.tags.sweep(state.layers);
  return { status: 'done' };
}

function wrapResult({ shell, source }: Warp, first: SceneNode): GroupNode {
  return atomically((onFailure) => {
    const result = figma.group([first], shell, indexOf(source) + 1);
    onFailure(() => result.remove());
    setMark(result, 'result');
    result.name = 'Result';
    result.expanded = false;
    return result;
  });
}
