import type { Accuracy, Problem } from '../problem.ts';
import { GradientAdmm } from './admm.ts';
import { buildConstraints, type Constraints } from './constraints.ts';
import { integrate } from './integrate.ts';
import { coarsen, inSweepOrder } from './levels.ts';
import { prolong } from './prolong.ts';

/** The paper's μ, ε_p, ε_d and I_max, in the units of `GradientAdmm`. */
interface Settings {
  readonly penalty: number;
  readonly primal: number;
  readonly dual: number;
  readonly mostIterations: number;
  /**
   * A residual leaves a step in the weights of its own size times a cell's width. So on a mesh of more cells than
   * this, ε_p and ε_d grow as the cells narrow.
   */
  readonly loosenAbove: number;
}

/** A larger μ sooner makes the gradients integrable, which is what rids the weights of steps and negative values. */
const SETTINGS: Record<Accuracy, Settings> = {
  interactive: { penalty: 2.7, primal: 5e-4, dual: 7e-4, mostIterations: 2_000, loosenAbove: 3_000 },
  high: { penalty: 4, primal: 1e-4, dual: 2e-4, mostIterations: 10_000, loosenAbove: Infinity },
};

/** A coarser mesh than one of so many cells is too rough to be of help. */
const FEW_CELLS = 1000;
/** A coarse mesh that keeps more than this part of the cells costs more than it saves. */
const MOST_KEPT = 0.7;

const SUSPECT_BELOW = -0.0015;
/** On a very coarse mesh the minimum itself can dip below zero, so there is an end to trying. */
const MOST_EXTRA_ROUNDS = 12;

/** Local barycentric coordinates by the method of Tao, Deng and Zhang (2019), in 2D or 3D: a row for each vertex. */
export function solveGradients(problem: Problem, accuracy: Accuracy): Float64Array {
  const constraints = buildConstraints(problem);
  const { admm, iterations } = solveLevel(inSweepOrder(problem), constraints, SETTINGS[accuracy]);
  let weights = integrate(admm, constraints);

  // The residuals are means, and on a fine mesh can hide one spot that has not converged. The true weights are never
  // negative (Theorem 1), so a negative one gives such a spot away. Nothing is clamped: the iteration just goes on.
  const isSuspect = (weight: number): boolean => accuracy === 'high' && weight < SUSPECT_BELOW;
  for (let round = 0; round < MOST_EXTRA_ROUNDS && weights.some(isSuspect); round++) {
    for (let more = 0; more < iterations / 4; more++) admm.iterate();
    weights = integrate(admm, constraints);
  }
  return weights;
}

/** Iterates on a mesh until its own residuals are small, starting from the same on a coarser one. */
function solveLevel(
  problem: Problem,
  constraints: Constraints,
  settings: Settings,
): { admm: GradientAdmm; iterations: number } {
  const admm = new GradientAdmm(problem, constraints, settings.penalty);
  const cells = problem.sizes.length;
  const coarse = cells > FEW_CELLS ? coarsen(problem) : undefined;
  if (coarse && coarse.problem.sizes.length <= MOST_KEPT * cells) {
    prolong(solveLevel(coarse.problem, constraints, settings).admm, admm, coarse.parents);
  }
  const slack = Math.max(1, cells / settings.loosenAbove) ** (1 / problem.dimension);
  let iterations = 0;
  while (iterations++ < settings.mostIterations) {
    const { primal, dual } = admm.iterate();
    if (primal <= slack * settings.primal && dual <= slack * settings.dual) break;
  }
  return { admm, iterations };
}
