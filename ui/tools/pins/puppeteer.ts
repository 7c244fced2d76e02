import { computed, effect, signal, untracked } from '@preact/signals';
import { cageBounds, cageEdges, type Cage } from '../../../core/cage/cage.ts';
import { outerOutlines } from '../../../core/cage/network/regions.ts';
import { sameCage } from '../../../core/cage/same.ts';
import { controlLength } from '../../../core/geometry/cubic.ts';
import { distance } from '../../../core/geometry/point.ts';
import { missedPins, pinsOnArt } from '../../../core/rigs/pins/check.ts';
import { mapPins, NO_PINS } from '../../../core/rigs/pins/edit.ts';
import { pinInfluences } from '../../../core/rigs/pins/influence.ts';
import { movePin, restOf, targetOf } from '../../../core/rigs/pins/pin.ts';
import type { Puppet } from '../../../core/rigs/pins/puppet/puppet.ts';
import type { PinsRig } from '../../../core/rigs/pins/rig.ts';
import { PinSolver } from '../../../core/rigs/pins/solve/solver.ts';
import { recage } from '../../../core/state/recage.ts';
import { withPosing, type WarpState } from '../../../core/state/warp-state.ts';
import { artBox } from '../../editing/cage-commands.ts';
import type { Editor } from '../../editing/editor.ts';
import { isEnvelope } from '../../editing/refit.ts';
import type { Workspace } from '../../workspace/workspace.ts';

export type PinnedState = WarpState & { readonly rig: PinsRig };

export const isPinned = (state: WarpState | null): state is PinnedState => state?.rig?.kind === 'pins';

/** A little longer than a frame, so that a moving pointer always comes first. */
const IDLE_FRAME_MS = 20;

const puppeteers = new WeakMap<Editor, Puppeteer>();

export const puppeteerOf = (editor: Editor): Puppeteer => puppeteers.get(editor)!;

/** Keeps a puppet ready for the art in hand, and a solver that goes on from the pose on show. */
export class Puppeteer {
  readonly puppet = signal<Puppet | null>(null);
  /** Resolves once the puppet that was last asked for has come. */
  ready: Promise<unknown> = Promise.resolve();
  /** The pins that an edit by hand dropped. They are offered again, so that slitting the cage does not lose them. */
  private dropped = NO_PINS;
  private starts = new WeakMap<WarpState, PinnedState>();
  private solving: { solver: PinSolver; pose: Cage; isSketch: boolean } | null = null;
  private idleFrame: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly workspace: Workspace) {
    const { session, editor, editing } = workspace;
    puppeteers.set(editor, this);
    let subject: number | undefined;
    effect(() => {
      const [state, now] = [session.committed.value, editing.value?.subject];
      if (now !== subject || !state || state.rig || !ownCageOf(state)) this.dropped = NO_PINS;
      if (isPinned(state)) this.dropped = state.rig;
      subject = now;
    });
  }

  /** Asks for another puppet whenever its cage, the layers' modes or the pins' places change, until `left` aborts. */
  watch(left: AbortSignal): void {
    const { session } = this.workspace;
    const ground = computed(() => {
      const state = session.committed.value;
      return state && JSON.stringify([ownCageOf(state), state.layers]);
    });
    let [built, turn]: [string | null, number] = [null, 0];
    const stop = effect(() => {
      const [key, own] = [ground.value, ++turn, this.layout.value];
      untracked(() => {
        const state = session.committed.value;
        if (!state) return;
        if (key !== built) this.take(null);
        const request = {
          cage: this.puppet.value?.cage ?? ownCageOf(state),
          layers: state.layers,
          pins: isPinned(state) ? state.rig.pins : [],
        };
        this.ready = session.attempt(async () => {
          const puppet = await session.buildPuppet(request);
          if (left.aborted || own !== turn) return;
          built = key;
          // Only the pins are new to a puppet on the same ground, and the rest has been worked on.
          const known = this.puppet.value;
          this.take(known ? { ...known, pinRows: puppet.pinRows } : puppet);
        });
      });
    });
    left.addEventListener('abort', () => (stop(), this.take(null)));
  }

  private take(puppet: Puppet | null): void {
    this.starts = new WeakMap();
    this.puppet.value = puppet;
  }

  private readonly layout = computed(() => {
    const state = this.workspace.session.committed.value;
    return isPinned(state) ? String(state.rig.pins.map(({ at }) => at)) : '';
  });

  readonly influences = computed(() => {
    const [puppet, layout, state] = [this.puppet.value, this.layout.value, this.workspace.session.committed.peek()];
    return puppet && layout && isPinned(state) && sameCage(puppet.cage, state.cage)
      ? pinInfluences(puppet, state.rig)
      : [];
  });

  /** The warp that an edit of pins starts from: this one, or else its pose carried over to the puppet's cage. */
  start(state: WarpState): PinnedState | null {
    const puppet = this.puppet.value;
    if (!puppet) return null;
    if (isPinned(state) && sameCage(state.cage, puppet.cage)) return state;
    if (!this.starts.has(state)) this.starts.set(state, this.carryOver(state, puppet));
    return this.starts.get(state)!;
  }

  private carryOver(state: WarpState, puppet: Puppet): PinnedState {
    const { cage } = puppet;
    const pose = state.copies
      ? cage
      : sameCage(state.cage, cage)
        ? state.pose
        : recage({ ...state, method: 'lbc' }, cage).pose;
    const { ownCage: _was, ...old } = isPinned(state) ? state.rig : this.dropped;
    const kept = pinsOnArt(puppet, old);
    const solver = PinSolver.at(puppet, kept, pose);
    const placed = isPinned(state) ? kept : mapPins(kept, (pin) => movePin(pin, solver.placeOf(pin)));
    const rig = { ...placed, ...(ownCageOf(state) && { ownCage: true }) };
    return { ...withPosing(state, { cage, pose, method: 'lbc', rig, box: artBox(this.workspace.editor) }), rig };
  }

  /** A solver at the state's pose. It is the one in use, with all that it has learnt, if that made the pose. */
  solverAt(state: PinnedState): PinSolver {
    const puppet = this.puppet.peek()!;
    if (this.solving?.pose !== state.pose || this.solving.solver.puppet !== puppet) {
      this.solving = { solver: PinSolver.at(puppet, state.rig, state.pose), pose: state.pose, isSketch: false };
    }
    return this.solving.solver;
  }

  /** A frame: the warp a step further from the one on show, toward these pins. */
  follow(start: PinnedState, rig: PinsRig): PinnedState {
    const { session, gestures } = this.workspace;
    const shown = session.state.peek();
    const solver = this.solverAt(isPinned(shown) && shown.cage === start.cage ? shown : start);
    clearTimeout(this.idleFrame);
    if (!solver.follow(rig)) this.idleFrame = setTimeout(() => gestures.update(), IDLE_FRAME_MS);
    return this.posed(start, rig, solver, true);
  }

  /** The warp at rest under these pins. */
  settle(start: PinnedState, rig: PinsRig): PinnedState {
    const solver = this.solverAt(start);
    solver.settle(rig);
    const missed = missedPins(solver.puppet, rig, solver.pose);
    if (missed) this.workspace.editor.explain(missed);
    const swings = solver.swings();
    const swung = mapPins(rig, (pin, i) => ({ ...pin, swing: Math.round(swings[i]) + 0 }));
    const isHome = swung.pins.every((pin) => distance(restOf(pin), targetOf(pin)) === 0 && !pin.turn && !pin.swing);
    return isHome ? { ...start, rig: swung, pose: start.cage } : this.posed(start, swung, solver, false);
  }

  /** What is saved in place of a drag's last frame. */
  finish(state: WarpState): WarpState {
    const isSketch = this.solving?.isSketch && this.solving.pose === state.pose && this.puppet.peek();
    return isSketch && isPinned(state) ? this.settle(state, state.rig) : state;
  }

  private posed(start: PinnedState, rig: PinsRig, solver: PinSolver, isSketch: boolean): PinnedState {
    this.solving = { solver, pose: solver.pose, isSketch };
    return { ...start, rig, pose: this.solving.pose, method: 'lbc' };
  }
}

/** A box with an outline this much longer than its own sides has been slit. */
const SLIT = 1.05;

/** The warp's cage, if the designer shaped it. A plain box, a grid or another rig's cage, gives way to an outline of the art. */
function ownCageOf({ cage, rig }: WarpState): Cage | undefined {
  if (rig) return rig.kind === 'pins' && rig.ownCage ? cage : undefined;
  const outline = outerOutlines(cage);
  const { width, height } = cageBounds(cage);
  const length = cageEdges(outline).reduce((sum, { curve }) => sum + controlLength(curve), 0);
  return isEnvelope(outline) && length < SLIT * 2 * (width + height) ? undefined : cage;
}
