import * as v from 'valibot';
import type { Notice } from '../../../core/artwork/artwork.ts';
import { NAMESPACE } from '../data.ts';

// What Figma refused at the last write is kept with the result, so that whoever opens the warp is told.

const KEY = 'refused';
/** Few and short enough for one entry of plugin data. */
const MOST_LISTED = 100;
const MOST_NAME_LENGTH = 100;

const Notices = v.array(v.object({ key: v.string(), name: v.string(), message: v.string() }));

export function readRefusals(result: SceneNode): Notice[] {
  try {
    return v.parse(Notices, JSON.parse(result.getSharedPluginData(NAMESPACE, KEY) || '[]'));
  } catch {
    return [];
  }
}

export function writeRefusals(result: SceneNode, notices: readonly Notice[]): void {
  const listed = notices
    .slice(0, MOST_LISTED)
    .map((notice) => ({ ...notice, name: notice.name.slice(0, MOST_NAME_LENGTH) }));
  const more = notices.length - listed.length;
  if (more > 0)
    listed.push({
      ...notices[MOST_LISTED],
      name: `${more} more`,
      message: 'Figma refused a part of each of these too.',
    });
  const text = listed.length > 0 ? JSON.stringify(listed) : '';
  if (result.getSharedPluginData(NAMESPACE, KEY) !== text) result.setSharedPluginData(NAMESPACE, KEY, text);
}
