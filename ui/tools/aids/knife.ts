import { movingLayers } from '../../../core/artwork/modes.ts';
import { slitCage } from '../../../core/cage/slit.ts';
import { alongGap } from '../../../core/fit/gap.ts';
import { recage } from '../../../core/state/recage.ts';
import { trailDrag, type Aid } from '../../editing/aid.ts';

/** How far from the stroke a gap in the art draws it in, and how much ink it may cut unremarked. */
const [SLACK_PX, NICK_PX] = [8, 16];
const THROUGH_INK =
  'The cut runs through art, which will stretch across it. To move a layer off one that it touches, make that one Still.';

export const knife: Aid = {
  name: 'knife',
  hint: 'Drag between two parts. Shift cuts straight, and Ctrl just where you drag',
  showsCage: true,
  drag: (press, editor) =>
    trailDrag(editor, press, true, (stroke) => {
      const [{ state }, hold, { zoom }] = [press, editor.hold.value, editor.camera.value];
      const art = press.control ? [] : movingLayers(editor.session.artwork.value?.layers ?? [], state.layers);
      const { line, gap, inked } = alongGap(art, stroke, SLACK_PX / zoom);
      const cage = slitCage(hold.cage?.(state, editor) ?? state.cage, line, gap);
      editor.aid.value = null;
      editor.deselect();
      if (inked * zoom > NICK_PX) editor.explain(THROUGH_INK);
      const method = state.method === 'perspective' ? 'lbc' : state.method;
      return hold.withCage?.(state, cage, editor) ?? recage({ ...state, method }, cage);
    }),
};
