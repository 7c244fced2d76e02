import { slitCage } from '../../../core/cage/slit.ts';
import { recage } from '../../../core/state/recage.ts';
import { trailDrag, type Aid } from '../../editing/aid.ts';

export const knife: Aid = {
  name: 'knife',
  hint: 'Drag across the cage, between two parts. Hold Shift for a straight cut',
  showsCage: true,
  drag: (press, editor) =>
    trailDrag(editor, press, true, (stroke) => {
      const [{ state }, hold] = [press, editor.hold.value];
      const cage = slitCage(hold.cage?.(state, editor) ?? state.cage, stroke);
      editor.aid.value = null;
      editor.deselect();
      const method = state.method === 'perspective' ? 'lbc' : state.method;
      return hold.withCage?.(state, cage, editor) ?? recage({ ...state, method }, cage);
    }),
};
