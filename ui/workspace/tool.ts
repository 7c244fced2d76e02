import type { FunctionComponent } from 'preact';
import type { EditingView } from '../../core/protocol/messages.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Hold } from '../editing/hold.ts';
import type { Workspace, WorkspaceProps } from './workspace.ts';

/** From the strongest claim to the weakest: the tool made this warp, the selection calls for it, or it can edit it. */
export const SUITS = ['made', 'selected', 'able'] as const;

/** One way to hold the art. Choosing a tool changes nothing in the warp: its first edit does. */
export interface Tool {
  readonly label: string;
  readonly tip: string;
  readonly hold: Hold;
  /** Set where the tool picks the method itself, so that the panel does not offer the choice. */
  readonly picksMethod?: boolean;
  /** Its controls, above the settings that all tools share. */
  readonly Panel: FunctionComponent<WorkspaceProps>;
  /** SVG under the grips, in the stage's pixels: see `toStage` and `cameraMap`. */
  readonly Overlay?: FunctionComponent<WorkspaceProps>;
  /** More fields for the selected points. */
  readonly SelectionFields?: FunctionComponent<WorkspaceProps>;
  /** Its rows in the list of shortcuts: for each action, the ways to do it. */
  readonly shortcuts?: Record<string, readonly string[]>;
  suits(state: WarpState, view: EditingView): (typeof SUITS)[number] | null;
  /** One line on what to do, while nothing is selected. */
  hint(workspace: Workspace): string;
  /** Runs once, when the window opens. */
  install?(workspace: Workspace): void;
  /** Runs when the tool is taken up, and again for other art. `left` aborts when that is over. */
  prepare?(workspace: Workspace, left: AbortSignal): void | Promise<void>;
}
