import { computed } from '@preact/signals';
import type { Aid } from '../../editing/aid.ts';
import type { KeyPress } from '../../editing/hold.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { knife } from './knife.ts';
import { lasso } from './lasso.ts';
import { layerPicker, PICKER } from './layer-picker.ts';
import { linePen } from './line-pen.ts';

/** Takes up an aid, or puts it down if it is in hand. */
export function toggleAid({ editor, session, tools }: Workspace, aid: Aid): void {
  const inHand = editor.aid.value?.name === aid.name;
  // Only a tool that has a cage of its own has one to cut.
  const lacksCage = !editor.hold.value.cageMode || (aid === linePen && editor.hold.value.withCage);
  const able = aid.showsCage && lacksCage && tools.all.find(({ hold }) => hold.cageMode);
  if (able) tools.choose(able);
  if (!inHand && aid === linePen) editor.setMode('cage');
  if (!inHand && aid !== lasso) editor.deselect();
  session.message.value = null;
  editor.aid.value = inHand ? null : aid;
}

/** True if the key takes up an aid, or puts one down. */
export function pressAidKey(workspace: Workspace, { key, command }: KeyPress): boolean {
  const { editor, session } = workspace;
  if (key === 'Escape') {
    const hadAny = editor.aid.value !== null || session.pickedLayers.value.length > 0;
    [editor.aid.value, session.pickedLayers.value] = [null, []];
    return hadAny;
  }
  const aid = command ? undefined : { i: linePen, k: knife, l: lasso, a: layerPicker(workspace) }[key.toLowerCase()];
  if (aid) toggleAid(workspace, aid);
  return aid !== undefined;
}

/** An aid lasts no longer than its tool and its art, and picked layers only until the warp itself is handled. */
export function installAids({ editor, session, tools, editing, gestures }: Workspace): void {
  const subject = computed(() => `${editing.value?.subject} ${editing.value?.place}`);
  const unpick = (): void => {
    if (session.pickedLayers.peek().length > 0) session.pickedLayers.value = [];
  };
  for (const source of [subject, tools.current, tools.chosenCount])
    source.subscribe(() => (unpick(), void (editor.aid.value = null)));
  editor.mode.subscribe((mode) => mode === 'warp' && editor.aid.peek() === linePen && (editor.aid.value = null));
  editor.aid.subscribe((aid) => aid?.name !== PICKER && unpick());
  gestures.name.subscribe((name) => name === 'pointing' && editor.aid.value?.name !== PICKER && unpick());
}
