import { computed, signal, type ReadonlySignal, type Signal } from '@preact/signals';
import type { EditingView, ShapeRole } from '../../core/protocol/messages.ts';
import { Editor } from '../editing/editor.ts';
import { Gestures } from '../editing/gestures.ts';
import type { WeightsShown } from '../preview/preview.ts';
import type { Session } from '../session/session.ts';
import { followView } from './follow-view.ts';
import { watchFit, type RefitOffer } from './refit-offer.ts';
import { createToolChoice, runTools, type ToolChoice } from './tool-choice.ts';
import type { Tool } from './tool.ts';

export type WeightsMode = 'off' | 'selected' | 'all';

/** Everything that the components share. */
export interface Workspace {
  readonly session: Session;
  readonly editor: Editor;
  readonly gestures: Gestures;
  readonly tools: ToolChoice;
  readonly editing: ReadonlySignal<EditingView | null>;
  readonly weightsMode: Signal<WeightsMode>;
  /** Only a narrow window offers to hide the panel. */
  readonly showPanel: Signal<boolean>;
  readonly showShortcuts: Signal<boolean>;
  readonly refitOffer: RefitOffer;
  /** The role that the user last gave a shape, until a tool has acted on it. */
  readonly askedShape: Signal<{ id: string; role: ShapeRole } | null>;
  /** Gives a selected shape a role, or with null makes it art like the rest. */
  chooseShape(choice: { id: string; role: ShapeRole } | null): void;
}

export interface WorkspaceProps {
  readonly workspace: Workspace;
}

export function createWorkspace(session: Session, allTools: readonly Tool[]): Workspace {
  const editor = new Editor(session, allTools[0].hold);
  const gestures = new Gestures(editor);
  const editing = computed(() => (session.view.value?.kind === 'editing' ? session.view.value : null));
  const weightsMode = signal<WeightsMode>('off');
  const askedShape: Workspace['askedShape'] = signal(null);
  const tools = createToolChoice(allTools, { session, editor, gestures, editing });

  computed(() => `${editing.value?.subject} ${editing.value?.place}`).subscribe(() => {
    gestures.cancel();
    editor.setMode('warp');
    editor.deselect();
    editor.zoomToFit();
  });
  // The small window has no room for old news.
  computed(() => (editing.value?.place ?? 'editor') !== 'editor').subscribe((compact) => {
    if (compact && !session.message.value?.error) session.message.value = null;
  });
  // An edit must be seen to happen, and makes an earlier complaint stale.
  session.committed.subscribe(() => (editor.showOriginal.value = false));
  gestures.name.subscribe((name) => {
    if (name === 'dragging') [editor.showOriginal.value, session.message.value] = [false, null];
  });
  followView({ editor, gestures, editing });

  // The overlay on Figma's canvas is a write to the document, so it follows the selection but not the pointer.
  const hovered = computed(() => {
    const target = editor.hover.value;
    const counts = target.kind === 'point' && !session.weightsOnCanvas.value;
    return counts && !editor.selection.value.includes(target.index) ? target.index : null;
  });
  const shown = computed((): WeightsShown => {
    if (weightsMode.value !== 'selected') return weightsMode.value === 'all' ? 'all' : null;
    const [state, points] = [
      session.committed.value,
      hovered.value === null ? editor.selection.value : editor.withWelded([hovered.value]),
    ];
    return state && points.length > 0 ? (editor.hold.value.weighs?.(state, points, editor) ?? null) : null;
  });
  shown.subscribe((weights) => (session.weightsShown.value = weights));
  computed(() => {
    const wanted = weightsMode.value !== 'off' || session.weightsOnCanvas.value;
    return (wanted && editor.hold.value.influences?.(editor)) || null;
  }).subscribe((influences) => (session.influences.value = influences));

  const workspace: Workspace = {
    session,
    tools,
    askedShape,
    editor,
    gestures,
    editing,
    weightsMode,
    showPanel: signal(true),
    showShortcuts: signal(false),
    refitOffer: watchFit(
      session,
      computed(() => editing.value?.subject),
    ),
    chooseShape(choice) {
      const shape = editing.value?.shape;
      askedShape.value = choice;
      if (shape && shape.id === choice?.id && shape.role === choice.role) return;
      void session.attempt(() => session.sandbox('chooseShape', choice));
    },
  };
  runTools(workspace);
  return workspace;
}
