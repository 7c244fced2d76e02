import type { Checkpoint } from '../../core/progress.ts';
import { defaultMode, loadModes, modesOf, orElse, setMode } from '../layers/index.ts';
import { clearMark } from '../store/marks.ts';
import { readRecord, writeRecord } from '../store/records.ts';
import type { Draft } from './draft.ts';

// A layer that joins a warp from another frame would lose the variable modes that it inherited there. So it is given
// them as its own until it goes home.

/** Returns the layers that were given any. Where they stand now, they look no different for it. */
export async function borrowModes({ members, anchor }: Draft, pace: Checkpoint): Promise<SceneNode[]> {
  const borrowers: SceneNode[] = [];
  const there = modesOf(anchor.parent);
  for (const { node, parent } of members) {
    if (parent === anchor.parent || node.removed) continue;
    const here = modesOf(node);
    const own = orElse(() => node.explicitVariableModes, here);
    const collections = Object.keys({ ...here, ...there }).filter((id) => !own[id] && here[id] !== there[id]);
    if (collections.length > 0) {
      await loadModes({ ...here, ...there });
      writeRecord(node, 'modes', { collections });
      for (const id of collections) setMode(node, id, here[id] ?? defaultMode(id));
      borrowers.push(node);
    }
    await pace(0);
  }
  return borrowers;
}

/** Readies `returnModes`, which cannot wait. */
export async function loadBorrowedModes(nodes: readonly SceneNode[], pace: Checkpoint): Promise<void> {
  for (const node of nodes) {
    if (!node.removed && readRecord(node, 'modes')) await loadModes(modesOf(node));
    await pace(0);
  }
}

/** A layer that could not go home keeps the modes as its own. */
export function returnModes(node: SceneNode, isHome: boolean): void {
  if (isHome) for (const id of readRecord(node, 'modes')?.collections ?? []) setMode(node, id, undefined);
  clearMark(node, 'modes');
}
