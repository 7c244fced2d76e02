import { FIELD_DONE, isTyping } from '../controls/keyboard.ts';
import type { KeyPress } from '../editing/hold.ts';
import { pressStageKey, pressWindowKey } from '../editing/keys.ts';
import { pressAidKey } from '../tools/aids/aids.ts';
import type { Workspace } from '../workspace/workspace.ts';

const WEIGHTS_CYCLE = { off: 'selected', selected: 'all', all: 'off' } as const;

/** On a keyboard of another alphabet, a letter's shortcut goes by the key's place. */
const latinKey = ({ key, code }: KeyboardEvent): string =>
  /^[^ -~]$/.test(key) && code.startsWith('Key') ? code.slice(3).toLowerCase() : key;

function belongsToControl(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || document.querySelector('dialog[open]')) return true;
  // A number field that holds no new typing has no use for undo or for Space, and leaves them to the editor.
  const undoes = (event.metaKey || event.ctrlKey) && /^[zy]$/i.test(latinKey(event));
  return (
    isTyping(event.target) && !((undoes || event.key === ' ') && (event.target as Element).matches('[data-unedited]'))
  );
}

export function listenToKeyboard(workspace: Workspace): void {
  const { editor, gestures, editing, tools, weightsMode, showShortcuts } = workspace;
  const followModifiers = (event: KeyboardEvent): void =>
    gestures.update({ shift: event.shiftKey, alt: event.altKey, control: event.ctrlKey });

  function press(event: KeyboardEvent): boolean {
    const [key, { code, shiftKey: shift, target }] = [latinKey(event), event];
    const stroke: KeyPress = { key, code, shift, command: event.metaKey || (event.ctrlKey && !event.altKey) };
    const onStage = target === document.body || (target instanceof Element && target.matches('.stage'));
    const gesture = gestures.name.value;

    // A held letter acts once.
    if (event.repeat && /^[a-z]$/i.test(key) && !stroke.command) return true;
    if (key === 'Escape') {
      if (gesture !== 'idle') gestures.cancel();
      else if (pressAidKey(workspace, stroke) || editor.hold.value.key?.(stroke, editor)) return true;
      else if (editor.selection.value.length > 0) editor.select([]);
      else return false;
    } else if (key.toLowerCase() === 'o' && !stroke.command) editor.showOriginal.value = true;
    else if (gesture !== 'idle' && gesture !== 'nudging') followModifiers(event);
    else if (key === ' ' && (onStage || isTyping(target))) gestures.handTool.value = true;
    else if (key === '?') showShortcuts.value = true;
    else if (key.toLowerCase() === 'w' && !stroke.command) weightsMode.value = WEIGHTS_CYCLE[weightsMode.value];
    else if (pressAidKey(workspace, stroke)) gestures.endNudge();
    else if (onStage && pressStageKey(editor, gestures, stroke)) return true;
    else {
      if (key !== 'Shift') gestures.endNudge();
      // C asks to edit the cage, which not every tool can.
      const able = key.toLowerCase() === 'c' && !stroke.command && tools.all.find(({ hold }) => hold.cageMode);
      if (able && !editor.hold.value.cageMode) tools.choose(able);
      return pressWindowKey(editor, stroke);
    }
    return true;
  }

  addEventListener('keydown', (event) => {
    if (editing.value?.place === 'editor' && !belongsToControl(event) && press(event)) event.preventDefault();
  });
  addEventListener(FIELD_DONE, () => {
    if (!document.querySelector('dialog[open]'))
      document.querySelector<HTMLElement>('.stage')?.focus({ preventScroll: true });
  });
  addEventListener('keyup', (event) => {
    if (latinKey(event).toLowerCase() === 'o') editor.showOriginal.value = false;
    else if (event.key === ' ') gestures.handTool.value = false;
    else if (event.key.startsWith('Arrow')) gestures.endNudge();
    else followModifiers(event);
  });
  // A key that is let go in another window sends no event to this one.
  addEventListener('blur', () => {
    editor.showOriginal.value = gestures.handTool.value = false;
    gestures.endNudge();
  });
}
