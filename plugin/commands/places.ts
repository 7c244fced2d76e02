import type { Checkpoint } from '../../core/progress.ts';
import type { Place } from '../../core/protocol/messages.ts';
import { adoptNewLayers, showContents, showResult, showsContents } from '../group/contents.ts';
import { reopenWarp, sourceLayers } from '../group/warp.ts';
import { sameState } from '../../core/state/same-state.ts';
import { isWarp } from '../link/art.ts';
import { isStale } from '../link/write.ts';
import { select } from '../selection/obstacles.ts';
import { placeOf, type Session } from '../session/session.ts';
import { ShownPose } from '../session/shown-pose.ts';
import { syncWithDocument } from '../session/sync.ts';
import { refresh, writeState } from './edit.ts';

const HAND_EDITED = 'The result was edited by hand, so it was left as it is. Refresh the warp to replace it.';

export async function goTo(session: Session, place: Place, pace: Checkpoint): Promise<void> {
  if ((session.editing ? placeOf(session.editing) : 'editor') === place) return;
  await returnToEditor(session, pace);
  if (place === 'editor') return;
  if (!session.openWarp().warp.result) {
    await refresh(session, false, pace);
    await syncWithDocument(session, pace);
  }
  const { editing, warp } = session.openWarp();
  if (place === 'canvas') {
    editing.shownPose = await ShownPose.create(warp);
    select([editing.shownPose.node]);
  } else {
    editing.knownStrays = warp.strays;
    showContents(warp);
    select(sourceLayers(warp));
  }
}

async function returnToEditor(session: Session, pace: Checkpoint): Promise<void> {
  const { editing, warp } = session.openWarp();
  if (editing.shownPose) {
    try {
      await followShownPose(session, pace);
    } finally {
      editing.shownPose.remove();
      editing.shownPose = undefined;
      select([warp.shell]);
    }
  } else if (showsContents(warp)) {
    adoptNewLayers(warp, editing.knownStrays ?? warp.strays);
    showResult(warp);
    select([warp.shell]);
    editing.knownStrays = undefined;
    await syncWithDocument(session, pace, true);
    const now = session.editing;
    if (!now || !isWarp(now.target) || !isStale(now.target, now.art)) return;
    if ((await refresh(session, false, pace)).status === 'edited') session.say(HAND_EDITED, true);
  }
}

/** Rewarps the art after an edit of the pose on the canvas. */
export async function followShownPose(session: Session, pace: Checkpoint): Promise<void> {
  const { editing } = session;
  if (!editing?.shownPose) return;
  const { warp } = session.openWarp();
  const edit = editing.shownPose.takeEdit(warp);
  if (!edit) return;
  const before = editing.state ?? warp.state;
  const state = await ('pose' in edit
    ? session.editor('followPose', { state: before, ...edit })
    : session.editor('followDrawing', { artwork: editing.art.id, state: before, ...edit }));
  editing.shownPose.standsFor(state);
  if (sameState(state, warp.state, warp.noise)) return;
  const { status } = await writeState(session, editing, { state }, pace);
  if (status === 'done') editing.revision++;
  if (status === 'edited') session.say(HAND_EDITED, true);
  if (status === 'done') await editing.shownPose?.takeNewNodes(reopenWarp(warp) ?? warp, edit);
}

/** For when there is no time to refresh: the warp is left stale, with its result on show. */
export function putContentsAway({ editing }: Session): void {
  const warp = editing?.knownStrays && isWarp(editing.target) && reopenWarp(editing.target);
  if (!warp || !showsContents(warp)) return;
  adoptNewLayers(warp, editing.knownStrays ?? []);
  showResult(warp);
}
