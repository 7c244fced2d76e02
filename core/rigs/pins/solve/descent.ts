import type { EnvelopeFactor } from './envelope.ts';

/** Returns the energy at `values`, and writes its gradient. */
export type Objective = (values: Float64Array, gradient: Float64Array) => number;

const MEMORY = 18;
/** Armijo's condition: a step must gain this share of what its slope promises. */
const SUFFICIENT = 1e-4;
const MOST_BACKTRACKS = 12;
/** A step that would move no control by this share of the cage's size is not worth taking. */
const SETTLED = 2e-6;

/** A longer one could leap over a ridge of the energy, into a pose that no drag would reach. */
const LONGEST_STEP = 0.15;

interface Lesson {
  readonly step: Float64Array;
  readonly change: Float64Array;
  curvature: number;
  share: number;
}

/**
 * L-BFGS that starts each step from a prefactored stiffness matrix (Liu, Bouaziz and Kavan, 2017). With no memory it
 * is the usual local-global step, which is slow to swing a limb. What it learns of such soft motions still holds when
 * the pins have moved a little, so it is kept from one frame to the next.
 */
export class Descent {
  /** Oldest first. */
  private readonly lessons: Lesson[] = [];
  private spare: Lesson;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  energy = 0;
  /** How often the objective has been evaluated: the measure of work. */
  evaluations = 0;

  constructor(
    private readonly factor: EnvelopeFactor,
    private readonly size: number,
  ) {
    [this.gradient, this.direction, this.trial, this.trialGradient] = [0, 1, 2, 3].map(() => new Float64Array(size));
    this.spare = this.blankLesson();
  }

  forget(): void {
    this.lessons.length = 0;
  }

  /** Lowers the energy of `values` in place, in about `budget` evaluations. Tells whether it came to rest. */
  run(objective: Objective, values: Float64Array, budget: number): boolean {
    const { gradient, direction, trial, trialGradient } = this;
    const last = this.evaluations++ + budget;
    this.energy = objective(values, gradient);
    while (this.evaluations < last) {
      this.chooseDirection();
      const reach = largest(direction);
      if (reach < SETTLED) return true;
      const slope = -dot(gradient, direction);
      let [length, backtracks, energy] = [Math.min(1, LONGEST_STEP / reach), 0, 0];
      for (; backtracks < MOST_BACKTRACKS; backtracks++) {
        for (let i = 0; i < trial.length; i++) trial[i] = values[i] - length * direction[i];
        energy = objective(trial, trialGradient);
        this.evaluations++;
        if (energy <= this.energy + SUFFICIENT * length * slope) break;
        // To the bottom of the parabola through what is known, within limits.
        const bottom = (-slope * length) / (2 * (energy - this.energy - slope * length));
        length *= bottom > 0.1 ? Math.min(bottom, 0.5) : 0.1;
      }
      if (backtracks === MOST_BACKTRACKS) {
        if (this.lessons.length === 0) return true;
        this.forget();
        continue;
      }
      this.learn(values);
      values.set(trial);
      gradient.set(trialGradient);
      this.energy = energy;
    }
    return false;
  }

  /** The two-loop recursion. The step is the negative of `direction`. */
  private chooseDirection(): void {
    const { lessons, direction } = this;
    direction.set(this.gradient);
    for (let i = lessons.length - 1; i >= 0; i--) {
      lessons[i].share = dot(lessons[i].step, direction) / lessons[i].curvature;
      addScaled(direction, lessons[i].change, -lessons[i].share);
    }
    this.factor.solve(direction);
    for (const { step, change, curvature, share } of lessons) {
      addScaled(direction, step, share - dot(change, direction) / curvature);
    }
  }

  private learn(values: Float64Array): void {
    const { spare, lessons, trial, trialGradient, gradient } = this;
    for (let i = 0; i < values.length; i++) {
      spare.step[i] = trial[i] - values[i];
      spare.change[i] = trialGradient[i] - gradient[i];
    }
    spare.curvature = dot(spare.step, spare.change);
    // While a limb buckles the energy curves downward, which the estimate of the Hessian cannot hold.
    if (!(spare.curvature > 0)) return;
    lessons.push(spare);
    this.spare = lessons.length > MEMORY ? lessons.shift()! : this.blankLesson();
  }

  private blankLesson(): Lesson {
    return { step: new Float64Array(this.size), change: new Float64Array(this.size), curvature: 0, share: 0 };
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addScaled(sums: Float64Array, values: Float64Array, factor: number): void {
  for (let i = 0; i < sums.length; i++) sums[i] += factor * values[i];
}

function largest(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}
