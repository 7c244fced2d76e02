import { outerOutlines } from '../../core/cage/network/regions.ts';
import { Cancelled, messageOf, WarpError } from '../../core/errors.ts';
import type { Affine } from '../../core/geometry/affine.ts';
import type { Checkpoint } from '../../core/progress.ts';
import type { ShapeRole } from '../../core/protocol/messages.ts';
import { traceOf } from '../../core/protocol/trace.ts';
import { restingState } from '../../core/state/warp-state.ts';
import { draftOnPage, outlineInArt, planDraft } from '../group/draft.ts';
import { Guest } from '../group/guest.ts';
import { isShell, partsIn, warpLayer, type Parts } from '../group/parts.ts';
import { isWithin } from '../group/tree.ts';
import { openWarp, reopenWarp, type Warp } from '../group/warp.ts';
import { nameOfLayer } from '../layers/index.ts';
import { isWarp, readArt } from '../link/art.ts';
import { updateWarp } from '../link/write.ts';
import { explainDamage, salvage } from '../selection/damage.ts';
import { noneMovable, thoseThatRead } from '../selection/movable.ts';
import { findObstacle, insideInstance } from '../selection/obstacles.ts';
import { resolveSelection } from '../selection/resolve.ts';
import { findShapes } from '../selection/shapes.ts';
import { isAbandoned } from '../store/client.ts';
import { readRecord } from '../store/records.ts';
import { artOnPage, placeOf, type Editing, type Session, type Subject } from './session.ts';

/** The user's answer to which layer is the cage. Null makes everything art. */
export type ShapeChoice = { readonly id: string; readonly role: ShapeRole } | null;

let lastSubject = 0;

export function sameNodes(a: readonly SceneNode[], b: readonly SceneNode[]): boolean {
  const others = new Set(b);
  return a.length === b.length && a.every((node) => others.has(node));
}

/** Gives the editor the selection, unless it is still in the open warp or the user is at work on the canvas. */
export async function followSelection(session: Session, pace: Checkpoint): Promise<void> {
  const { selection } = figma.currentPage;
  const { editing } = session;
  if (session.subject && sameNodes(selection, session.selection)) return;
  if (editing && isWarp(editing.target)) {
    const found = await resolveSelection(selection, pace);
    const { shell } = editing.target;
    const other = Array.isArray(found) ? null : warpLayer(found);
    session.selection = selection;
    // Among the contents on show there may be another warp, which can be opened from there.
    if (other === shell || (placeOf(editing) !== 'editor' && !isWithin(other, shell))) return;
  }
  await openSelection(session, pace);
}

/** Starts afresh from the selection. */
export async function openSelection(session: Session, pace: Checkpoint, choice?: ShapeChoice): Promise<void> {
  await open(session, async () => {
    const found = await resolveSelection(session.selection, pace);
    return Array.isArray(found) ? openLayers(session, found, pace, choice) : openParts(session, found, pace);
  });
  await finishLeftovers(session, pace);
}

/** Starts a new warp around the layer, though it is a warp itself. */
export function openAsArt(session: Session, layer: SceneNode, pace: Checkpoint): Promise<void> {
  return open(session, () => openLayers(session, [layer], pace));
}

async function open(session: Session, read: () => Promise<Subject>): Promise<void> {
  session.setSubject(null);
  session.selection = figma.currentPage.selection;
  session.changed.clear();
  session.opening = true;
  try {
    session.setSubject(await read());
  } catch (error) {
    // The job that follows the new selection is already waiting.
    if (!sameNodes(figma.currentPage.selection, session.selection)) return;
    const stopped = error instanceof Cancelled;
    const obstacle = {
      title: stopped ? 'Reading was stopped' : 'This selection cannot be warped',
      message: stopped ? 'Nothing has been changed.' : messageOf(error),
      trace: traceOf(
        error,
        'Reading layers',
        session.selection.map(({ type }) => type),
      ),
      ...(!(error instanceof WarpError) && { remedy: { label: 'Try again', carryOut: (): void => undefined } }),
    };
    session.setSubject({ kind: 'problem', obstacle });
  } finally {
    session.opening = false;
  }
  session.show();
}

function newEditing(fields: Pick<Editing, 'target' | 'art' | 'state'> & Partial<Editing>): Editing {
  return { kind: 'editing', id: ++lastSubject, revision: 0, shapes: [], shape: null, notices: [], ...fields };
}

async function openParts(session: Session, parts: Parts, pace: Checkpoint): Promise<Subject> {
  const obstacle = insideInstance(warpLayer(parts), [warpLayer(parts)]);
  if (obstacle) return { kind: 'problem', obstacle };
  let warp: Warp;
  try {
    warp = openWarp(parts);
  } catch (error) {
    if (!(error instanceof WarpError)) throw error;
    return { kind: 'problem', obstacle: explainDamage(parts, error), parts };
  }
  return newEditing({ target: warp, art: await readArt(session.editor, warp, pace), state: warp.state });
}

async function openLayers(
  session: Session,
  selected: SceneNode[],
  pace: Checkpoint,
  choice?: ShapeChoice,
): Promise<Subject> {
  if (selected.length === 0) return { kind: 'empty', warpsOnPage: await session.pageWarps.count(pace) };
  const { nodes, notices: leftOut } = await thoseThatRead(selected, pace);
  if (nodes.length === 0) throw noneMovable(leftOut);
  const obstacle = await findObstacle(nodes, pace);
  if (obstacle) return { kind: 'problem', obstacle };

  const { closed, lines, cage, notices } = await findShapes(nodes, pace);
  const candidates = [...closed, ...lines];
  const shapes = candidates.map((layer) => ({
    id: layer.id,
    name: nameOfLayer(layer),
    closed: closed.includes(layer),
  }));
  if (choice === undefined && cage === 'unclear') return { kind: 'choosing', shapes };
  const node = candidates.find((shape) => (choice === undefined ? shape === cage : shape.id === choice?.id)) ?? null;
  const role = choice?.role ?? 'cage';
  const shapeOn = (onPage: Affine): Editing['shape'] => {
    const drawn = node && outlineInArt(node, onPage);
    return drawn && { id: node.id, role, ...drawn, ...(role !== 'cage' && { outline: outerOutlines(drawn.outline) }) };
  };

  // A warp takes the shape or path as its new rig, rather than being warped a second time.
  const others = nodes.filter((layer) => layer !== node);
  if (node && role !== 'cage' && others.length === 1 && isShell(others[0])) {
    const opened = await openParts(session, partsIn(others[0]), pace);
    if (opened.kind !== 'editing' || !opened.state) return opened;
    const guest = new Guest(node, role === 'fill' ? 'shape' : 'path', opened.state);
    return { ...opened, guest, shape: shapeOn(artOnPage(opened.target)) };
  }

  const target = await planDraft(nodes, node, pace);
  const shape = shapeOn(draftOnPage(target));
  const state = shape?.role === 'cage' ? restingState(shape.outline) : null;
  return newEditing({
    target,
    art: await readArt(session.editor, target, pace),
    state,
    shapes,
    shape,
    notices: [...leftOut, ...notices],
  });
}

/** Finishes what an earlier run was closed in the middle of. This is the one case in which opening a warp writes. */
async function finishLeftovers(session: Session, pace: Checkpoint): Promise<void> {
  const { subject, editing, editor } = session;
  const warp = editing && isWarp(editing.target) ? editing.target : null;
  const parts = warp ?? (subject?.kind === 'problem' ? subject.parts : null);
  const settings = parts?.source && readRecord(parts.source, 'source');
  const unfinished = settings?.unfinished;
  if (!parts || !unfinished || !isAbandoned(unfinished) || unfinished.at > session.startedAt) return;

  if (warp && editing) {
    await updateWarp(warp, { editor, art: editing.art, state: warp.state, pace });
    figma.commitUndo();
    editing.target = reopenWarp(warp) ?? warp;
    session.show();
  } else if (unfinished.work !== 'write' || !settings.state) {
    await salvage(parts, pace);
    figma.commitUndo();
    await openSelection(session, pace);
  }
}
