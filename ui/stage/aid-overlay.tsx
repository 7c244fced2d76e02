import type { VNode } from 'preact';
import { cagePaths } from '../../core/cage/cage.ts';
import { formatPathData } from '../../core/geometry/path-data.ts';
import { corner, transformPath, type Path } from '../../core/geometry/path.ts';
import type { Aid } from '../editing/aid.ts';
import { cameraMap } from '../editing/camera.ts';
import type { Editor } from '../editing/editor.ts';

/** The line that an aid is drawing, and the cage if the aid works on that. */
export function AidOverlay({ editor, aid }: { editor: Editor; aid: Aid }): VNode {
  const [state, trail, toStage] = [editor.session.state.value, editor.trail.value, cameraMap(editor.camera.value)];
  const data = (paths: readonly Path[]): string =>
    formatPathData(
      paths.map((path) => transformPath(toStage, path)),
      2,
    );
  const cage = aid.showsCage && state && data(cagePaths(editor.hold.value.cage?.(state, editor) ?? state.cage));
  return (
    <>
      {cage && <path class="overlay-halo" d={cage} />}
      {cage && <path class="overlay-outline" d={cage} />}
      {trail.length > 1 && <path data-trail={aid.name} d={data([{ anchors: trail.map(corner), closed: false }])} />}
    </>
  );
}
