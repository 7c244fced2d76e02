import { trailDrag, type Aid } from '../../editing/aid.ts';
import { lassoed } from '../../editing/lasso.ts';

/** How far a hand may stray across a gap. */
const SLACK_PX = 30;

export const lasso: Aid = {
  name: 'lasso',
  hint: 'Draw a loop around points. Hold Shift to add more',
  drag: (press, editor) =>
    trailDrag(editor, press, false, (loop) => {
      const caught = lassoed(editor.held.value, loop, SLACK_PX / editor.camera.value.zoom);
      editor.select([...new Set([...(press.shift ? editor.selection.value : []), ...caught])]);
      // The next drag is most likely meant to move them.
      if (caught.length > 0) editor.aid.value = null;
    }),
};
