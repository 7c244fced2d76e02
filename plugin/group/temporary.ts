import { NAMESPACE, SCRATCH_KEY } from '../layers/index.ts';
import { isAbandoned, newClaim } from '../store/client.ts';
import { findMarked } from '../store/marks.ts';
import { newerVersion, readRecord, writeRecord } from '../store/records.ts';
import { enclosingInstance } from './tree.ts';

/** Marks a layer that should not outlive this run of the plugin. */
export const markTemporary = (node: SceneNode): void => writeRecord(node, 'temporary', newClaim());

/** Removes our own temporary layers and those of long-gone runs. A teammate's may be in use, and stay. */
export function sweepPage(page: PageNode): void {
  for (const node of findMarked(page, 'temporary', SCRATCH_KEY)) {
    if (!node.removed && node.parent === page && node.getSharedPluginData(NAMESPACE, SCRATCH_KEY)) node.remove();
    if (node.removed || enclosingInstance(node) || newerVersion(node, 'temporary')) continue;
    const claim = readRecord(node, 'temporary');
    if (claim && isAbandoned(claim)) node.remove();
  }
}
