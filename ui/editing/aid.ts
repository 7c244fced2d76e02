import type { Point } from '../../core/geometry/point.ts';
import type { Editor } from './editor.ts';
import type { Press, ToolDrag } from './hold.ts';

/** Something that takes over the pointer for a moment, whatever the tool: the lasso, the knife, the layer picker. */
export interface Aid {
  /** Shown as `data-cursor` and `data-trail`. */
  readonly name: string;
  readonly hint: string;
  /** It works on the unwarped art and its cage, so those are shown. */
  readonly showsCage?: boolean;
  drag?(press: Press, editor: Editor): ToolDrag;
  click?(press: Press, editor: Editor): void;
}

/** A drag that draws a line, in the art's units, and hands it over at the end. With Shift it is straight, if it may be. */
export function trailDrag(
  editor: Editor,
  press: Press,
  straightens: boolean,
  use: (trail: readonly Point[]) => ReturnType<NonNullable<ToolDrag['release']>>,
): ToolDrag {
  const passed = [press.at];
  return {
    move(at, { shift }) {
      passed.push(at);
      editor.trail.value = straightens && shift ? [press.at, at] : [...passed];
    },
    release: () => use(editor.trail.value),
    end: () => void (editor.trail.value = []),
  };
}
