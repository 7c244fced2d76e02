import { checkCage } from '../../core/cage/validate.ts';
import { WarpError } from '../../core/errors.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { Outcome, SandboxApi } from '../../core/protocol/messages.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import { returnModes } from '../group/borrowed-modes.ts';
import { showsContents } from '../group/contents.ts';
import { planDraft, type Draft } from '../group/draft.ts';
import { flattenWarp } from '../group/flatten.ts';
import { releaseWarp } from '../group/release.ts';
import { isWithin } from '../group/tree.ts';
import { reopenWarp, type Warp } from '../group/warp.ts';
import { findHandEdits, nameOfLayer, orElse } from '../layers/index.ts';
import { isWarp } from '../link/art.ts';
import { createWarp, updateWarp } from '../link/write.ts';
import { select } from '../selection/obstacles.ts';
import { sameNodes } from '../session/follow.ts';
import type { Editing, Session } from '../session/session.ts';
import { readyDraft } from './ready-draft.ts';

// What the editor can do to the open warp. The caller has just synced with the document, and syncs again afterwards.

/** Moves the selection along with its layers, unless the user has made another meanwhile. */
function carrySelection(session: Session, wasFollowing: boolean, nodes: readonly SceneNode[]): void {
  if (!wasFollowing) return;
  select(nodes);
  session.selection = nodes;
}

/** The document as the editor last saw it. */
interface Version {
  readonly subject: number;
  readonly revision: number;
}

const isCurrent = (editing: Editing | null, { subject, revision }: Version): boolean =>
  editing?.id === subject && editing.revision === revision;

const isFollowing = (session: Session): boolean => sameNodes(figma.currentPage.selection, session.selection);

export async function writeState(
  session: Session,
  editing: Editing,
  request: { state: WarpState; force?: boolean },
  pace: Checkpoint,
): Promise<Outcome> {
  const { target, art } = editing;
  const writing = { ...request, editor: session.editor, art, pace, earlier: editing.state };
  const outcome = isWarp(target)
    ? await updateWarp(target, writing)
    : await firstWrite(session, editing, target, writing);
  if (outcome.status === 'done') editing.state = request.state;
  return outcome;
}

async function firstWrite(
  session: Session,
  editing: Editing,
  draft: Draft,
  writing: Parameters<typeof createWarp>[1],
): Promise<Outcome> {
  let warp: Warp | null = null;
  const following = isFollowing(session);
  const selected = new Set(session.selection);
  const holdsDraft = (node: SceneNode): boolean => selected.has(node) || isWithin(draft.anchor.node, node);
  try {
    const ready = await readyDraft(session, editing, draft, writing.pace);
    warp = await createWarp(ready, { ...writing, art: editing.art });
  } finally {
    for (const { node, parent } of warp ? [] : draft.members) {
      if (parent !== draft.anchor.parent && !node.removed && node.parent === parent)
        orElse(() => returnModes(node, true), null);
    }
    // Grouping and hiding layers may change the selection. Only a layer from elsewhere shows that the user did.
    const unmoved = following && figma.currentPage.selection.every(holdsDraft);
    carrySelection(session, unmoved, warp ? [warp.shell] : session.selection.filter((node) => !node.removed));
  }
  if (!warp) return { status: 'outdated' };
  editing.target = warp;
  return { status: 'done' };
}

export async function save(
  session: Session,
  request: Parameters<SandboxApi['save']>[0],
  pace: Checkpoint,
): Promise<Outcome> {
  const { editing } = session;
  if (!editing || !isCurrent(editing, request)) return { status: 'outdated' };
  checkCage(request.state.cage, request.state.method);
  const outcome = await writeState(session, editing, request, pace);
  const warp = outcome.status === 'done' && editing.shownPose && reopenWarp(editing.target as Warp);
  if (outcome.status === 'done' && editing.guest) {
    const [following, now] = [isFollowing(session), reopenWarp(editing.target as Warp)];
    if (now) editing.guest.follow(now, request.state);
    if (now) carrySelection(session, following, [now.shell]);
  }
  if (warp) await editing.shownPose?.catchUp(warp, true);
  return outcome;
}

export function refresh(session: Session, force: boolean | undefined, pace: Checkpoint): Promise<Outcome> {
  const { editing, warp } = session.openWarp();
  return writeState(session, editing, { state: editing.state ?? warp.state, force }, pace);
}

export async function remove(
  session: Session,
  undo: Parameters<SandboxApi['removeWarp']>[0]['undo'],
  pace: Checkpoint,
): Promise<Outcome> {
  if (undo && !isCurrent(session.editing, undo)) return { status: 'outdated' };
  // The editor may undo a first gesture that was never written.
  if (undo && session.editing && !isWarp(session.editing.target)) return { status: 'done' };
  const { editing, warp } = session.openWarp();
  // Someone who presses Undo does not expect to lose what they did by hand since.
  const { edited } = undo && !undo.force && warp.result ? await findHandEdits(warp.result, pace) : { edited: [] };
  if (edited.length > 0) return { status: 'edited', layers: edited.map(nameOfLayer) };
  const following = isFollowing(session);
  editing.shownPose?.remove();
  editing.shownPose = undefined;
  const { layers, shape, space } = await releaseWarp(warp, pace);
  carrySelection(session, following, layers);
  if (!undo) session.setSubject(null);
  else editing.target = { ...(await planDraft(layers, shape, session.jobs.renew())), space, frame: editing.art.frame };
  return { status: 'done' };
}

export async function flatten(session: Session, pace: Checkpoint): Promise<void> {
  const { editing, warp } = session.openWarp();
  // A result that is merely stale is what the user sees, and wants to keep. One that is not whole or not seen is not.
  if (!warp.result || warp.settings.unfinished || showsContents(warp)) {
    const { status } = await refresh(session, false, pace);
    if (status !== 'done') throw new WarpError('The result is incomplete. Refresh the warp, then flatten it.');
  }
  const following = isFollowing(session);
  editing.shownPose?.remove();
  await flattenWarp(warp.shell);
  carrySelection(session, following, [warp.shell]);
  session.setSubject(null);
}

export function selectLayer(session: Session, key: string): void {
  const { editing } = session;
  const node = editing?.art.nodeFor(key) ?? session.selection.find(({ id }) => id === key);
  if (!node || node.removed) return;
  carrySelection(session, true, [node]);
}
