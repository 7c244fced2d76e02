import { batch, computed, signal } from '@preact/signals';
import { sameShape } from '../../core/cage/same.ts';
import type { Caller } from '../../core/protocol/channel.ts';
import type { EditingView, Outcome, SandboxApi } from '../../core/protocol/messages.ts';
import type { WarpState } from '../../core/state/warp-state.ts';
import type { Activity } from '../activity.ts';
import { stateFault } from './fault.ts';
import {
  amended,
  currentStep,
  movedBy,
  returnedTo,
  startHistory,
  withStep,
  type History,
  type Step,
} from './history.ts';
import { sameState } from '../../core/state/same-state.ts';
import type { Question } from './session.ts';

const OVERTAKEN = 'The warp was changed outside this window, so your last change was not saved.';

/** One stretch of editing: from a state that the document gave, until someone else changes it. */
interface Run {
  view: EditingView;
  /** The step that the document holds, and the one that it will hold once every write has landed. */
  stored: Step;
  sent: Step;
  writing: number;
}

/**
 * The warp as the user has it, its history, and the writes that keep the document in step with it.
 *
 * Every step goes to the sandbox at once, which takes them in order. Held back here, a gesture could be overtaken by a
 * change of selection, and lost. Only the outcome of the last write matters, since each carries the whole state.
 */
export class Draft {
  private readonly history = signal<History | null>(null);
  private readonly gesture = signal<WarpState | null>(null);
  private run: Run | null = null;
  /** The gesture under way began from a state that someone else has since replaced. */
  private gestureIsStale = false;
  /** Edits of the pose on Figma's canvas are the user's own. Those of one visit become one step after this history. */
  private beforeCanvas: History | null = null;
  private readonly amendments = new WeakMap<Step, Step>();

  readonly question = signal<Question | null>(null);
  readonly committed = computed(() => this.history.value && currentStep(this.history.value).state);
  readonly state = computed(() => this.gesture.value ?? this.committed.value);
  /** The state that the document is left in while the user's own cannot be saved. */
  readonly lastSent = computed(() => (this.history.value && this.run?.sent.state) ?? null);
  readonly inGesture = computed(() => this.gesture.value !== null);
  readonly canUndo = computed(() => this.canMove(-1));
  readonly canRedo = computed(() => this.canMove(1));

  constructor(
    private readonly sandbox: Caller<SandboxApi>,
    private readonly activity: Activity,
  ) {}

  /** Takes up what the document says. `resting` gives the state to start from where it holds none. */
  follow(view: EditingView | null, resting: () => WarpState): void {
    const { run } = this;
    const sameSubject = run && view && run.view.subject === view.subject;
    const beforeCanvas = sameSubject && run.view.place === 'canvas' ? (this.beforeCanvas ?? this.history.peek()) : null;
    this.beforeCanvas = view?.place === 'canvas' ? beforeCanvas : null;
    if (sameSubject && (run.view.revision === view.revision || holds(view, run.stored))) {
      const revised = run.view.revision !== view.revision;
      run.view = view;
      if (revised) this.write();
      return;
    }
    // The view comes before the answer to the write that led to it.
    const outdated =
      sameSubject && [run.sent, run.stored].find(({ state }) => view.state && derivedAgain(state, view.state));
    if (outdated) return this.amend(run, view, outdated);
    const interrupted = !!sameSubject && this.gesture.peek() !== null;
    const step = view && { state: view.state ?? resting(), warped: view.saved };
    const earlier = sameSubject && view.saved ? beforeCanvas : null;
    this.run = view && step && { view, stored: step, sent: step, writing: 0 };
    this.gestureIsStale = interrupted || (!!sameSubject && this.gestureIsStale);
    batch(() => {
      this.history.value = step && (earlier ? withStep(earlier, step) : startHistory(step));
      this.gesture.value = this.question.value = null;
      if (interrupted) this.activity.message.value = { text: OVERTAKEN, error: false };
    });
  }

  /** The rig has followed the art. That is nobody's edit, so the step is amended and the history goes on. */
  private amend(run: Run, view: EditingView, old: Step): void {
    const step = { state: view.state as WarpState, warped: true };
    this.amendments.set(old, step);
    Object.assign(run, { view, stored: step, sent: run.sent === old ? step : run.sent });
    const history = this.history.peek();
    if (history) this.history.value = amended(history, old, step);
    this.write();
  }

  preview(state: WarpState): void {
    if (this.run && !this.gestureIsStale) this.gesture.value = state;
  }

  commit(state: WarpState): void {
    const history = this.history.peek();
    if (!history || this.gestureIsStale || sameState(state, currentStep(history).state, 0)) this.abandon();
    else this.goTo(withStep(history, { state, warped: true }));
  }

  /** Makes the warp group if there is none yet, although nothing has moved. */
  ensureWarped(): void {
    const history = this.history.peek();
    if (history && !currentStep(history).warped)
      this.goTo(withStep(history, { ...currentStep(history), warped: true }));
  }

  abandon(): void {
    this.gestureIsStale = false;
    this.gesture.value = null;
  }

  move(by: number): void {
    const history = this.history.peek();
    if (history) this.goTo(movedBy(history, by));
  }

  private canMove(by: number): boolean {
    const history = this.history.value;
    return history !== null && movedBy(history, by) !== history;
  }

  private goTo(history: History): void {
    batch(() => {
      this.abandon();
      this.history.value = history;
      this.question.value = null;
      this.write();
    });
  }

  private write(force = false): void {
    const [run, history] = [this.run, this.history.peek()];
    if (!run || !history) return;
    const step = currentStep(history);
    if (step === run.sent || (step.warped && stateFault(step.state))) return;
    const { subject, revision } = run.view;
    run.sent = step;
    run.writing++;
    void this.activity.attempt(async () => {
      let outcome: Outcome = { status: 'cancelled' };
      try {
        if (step.warped) outcome = await this.sandbox('save', { subject, revision, state: step.state, force });
        else outcome = await this.sandbox('removeWarp', { undo: { subject, revision, force } });
      } finally {
        run.writing--;
        if (outcome.status === 'done') run.stored = this.amendments.get(step) ?? step;
        else if (run.writing === 0) this.recover(run, outcome, revision);
      }
    });
  }

  /** The last write did not land. */
  private recover(run: Run, outcome: Outcome, revision: number): void {
    if (run !== this.run) {
      if (outcome.status !== 'cancelled') this.activity.message.value = { text: OVERTAKEN, error: false };
      return;
    }
    run.sent = run.stored;
    if (outcome.status === 'edited') {
      this.ask(outcome.layers, (overwrite) => (overwrite ? this.write(true) : this.giveUp(run)));
    } else if (outcome.status !== 'outdated') this.giveUp(run);
    // The newer revision left the warp's state alone, or this run would have ended. `follow` writes if it is yet to come.
    else if (run.view.revision !== revision) this.write();
  }

  ask(layers: readonly string[], then: (overwrite: boolean) => void): void {
    this.question.value = {
      layers,
      answer: (overwrite) => {
        if (this.question.peek()?.layers !== layers) return;
        batch(() => {
          this.question.value = null;
          then(overwrite);
        });
      },
    };
  }

  private giveUp(run: Run): void {
    this.history.value = returnedTo(this.history.peek()!, run.stored);
  }
}

function holds({ state, saved }: EditingView, step: Step): boolean {
  return saved === step.warped && (state === null || sameState(state, step.state));
}

function derivedAgain(before: WarpState, now: WarpState): boolean {
  const { cage, pose, copies } = now;
  return !!now.rig && !sameShape(before.cage, cage) && sameState({ ...before, cage, pose, copies }, now);
}
