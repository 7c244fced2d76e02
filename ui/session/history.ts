import type { WarpState } from '../../core/state/warp-state.ts';

export interface Step {
  readonly state: WarpState;
  /** False for the layers as they were before the first gesture: going back there takes the warp away. */
  readonly warped: boolean;
}

/** The steps that undo and redo walk through. A value: each change gives a new history. */
export interface History {
  readonly steps: readonly Step[];
  readonly cursor: number;
}

export const startHistory = (step: Step): History => ({ steps: [step], cursor: 0 });
export const currentStep = ({ steps, cursor }: History): Step => steps[cursor];

export function withStep({ steps, cursor }: History, step: Step): History {
  return { steps: [...steps.slice(0, cursor + 1), step], cursor: cursor + 1 };
}

export function movedBy(history: History, by: number): History {
  return history.steps[history.cursor + by] ? { ...history, cursor: history.cursor + by } : history;
}

export function amended({ steps, cursor }: History, old: Step, step: Step): History {
  return { steps: steps.map((each) => (each === old ? step : each)), cursor };
}

/** Back at a step that the document holds, with the steps that could not be written left to redo. */
export function returnedTo(history: History, step: Step): History {
  const cursor = history.steps.indexOf(step);
  return cursor < 0 ? withStep(history, step) : { ...history, cursor };
}
