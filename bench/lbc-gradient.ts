// The paper's own solver, now and as released, in the plane and in space. The released one takes over a minute.

import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { localWeights, localWeights3d, type TetrahedralMesh } from '../core/lbc/local-weights.ts';
import { leastOf, meanSquaredError } from '../core/lbc/measures.fixture.ts';
import { ELBOW, meshCubes } from '../core/lbc/solid/cubes.fixture.ts';
import { poseSolidProblem } from '../core/lbc/solid/solid-mesh.ts';
import { unwatched } from '../core/lbc/stage.ts';
import { PAPER_ERRORS, readTruth, type Truth } from './lbc/truth.ts';
import { solveWholeMesh } from './lbc/whole-mesh.ts';
import { measure, printTable, round, verdict } from './measure.ts';
import { releasedCheckout } from './released.ts';

interface Outcome {
  readonly milliseconds: number;
  readonly weights: Float64Array;
}

const TARGET_RATIO = 15;
const COLUMNS = ['Solver', 'Time', 'Error', 'Least weight'];

export async function run(): Promise<void> {
  const released = releasedCheckout();
  await inThePlane(released);
  await inSpace(released);
}

async function inThePlane(released: string | null): Promise<void> {
  const truth = readTruth('woody-table2');
  const solve = (): Promise<Float64Array> => localWeights(truth.mesh, { solver: 'gradient' });
  const gradients = { 'Gradient, first call': await time(solve), 'Gradient, warm': await time(solve, 3) };
  const others = {
    'Fast, on the whole mesh': await time(() => solveWholeMesh(truth.mesh), 5),
    'Fast, on a coarse mesh and interpolated': await time(() => localWeights(truth.mesh), 9),
  };
  const before = released ? await timeReleased(released, truth) : undefined;
  const outcomes = {
    ...(before && { "Released, stopped at the paper's error": before.early, 'Released, to its own end': before.whole }),
    ...gradients,
    ...others,
  };
  printTable(
    `woody at Table 2's size, set-up included (target: gradient ${TARGET_RATIO} times sooner, with no more error)`,
    [...COLUMNS, 'Times sooner than the first row', 'Target'],
    Object.entries(outcomes).map(([name, outcome]) => {
      const cells = describe(name, outcome, truth.errorOf);
      if (!before) return [...cells, '', ''];
      const ratio = before.early.milliseconds / outcome.milliseconds;
      const isAccurate = truth.errorOf(outcome.weights) <= truth.errorOf(before.whole.weights);
      return [...cells, round(ratio), name in gradients ? verdict(ratio >= TARGET_RATIO && isAccurate) : ''];
    }),
  );
}

async function inSpace(released: string | null): Promise<void> {
  const { mesh } = meshCubes(ELBOW, 14, 0.2);
  const outcomes: Record<string, Outcome> = {};
  if (released) {
    const old: { localWeights3d(mesh: TetrahedralMesh): Promise<Float64Array> } = await load(released, 'local-weights');
    outcomes['Released'] = await time(() => old.localWeights3d(mesh));
  }
  outcomes['Gradient'] = await time(() => localWeights3d(mesh));
  const best = (outcomes['Gradient, high'] = await time(() => localWeights3d(mesh, { accuracy: 'high' })));
  const innerWeights = poseSolidProblem(mesh).boundary.filter((row) => !row).length * mesh.corners;
  const errorOf = (weights: Float64Array): number => meanSquaredError(weights, best.weights, innerWeights);
  const [first] = Object.values(outcomes);
  printTable(
    `An elbow of ${mesh.corners} corners and ${(mesh.tetrahedra.length / 4).toLocaleString('en')} tetrahedra, one call each (errors are against the last row)`,
    [...COLUMNS, 'Times sooner than the first row'],
    Object.entries(outcomes).map(([name, outcome]) => [
      ...describe(name, outcome, errorOf),
      round(first.milliseconds / outcome.milliseconds),
    ]),
  );
}

/** The released solver's own loop, timed to where it first has the paper's error. It is not charged for the checks. */
async function timeReleased(checkout: string, truth: Truth): Promise<{ early: Outcome; whole: Outcome }> {
  const files = ['gradient/admm', 'gradient/integrate', 'gradient/solve', 'mesh/plane-mesh', 'problem'];
  const old = Object.assign({}, ...(await Promise.all(files.map((file) => load(checkout, file)))));
  const { penalty, primal, dual, mostIterations } = old.GRADIENT_SETTINGS.interactive;
  let start = performance.now();
  const problem = await old.posePlaneProblem(old.readPlaneMesh(truth.mesh), unwatched);
  const admm = new old.GradientAdmm(problem, penalty);
  function check(): Outcome {
    const paused = performance.now();
    const outcome = { milliseconds: paused - start, weights: old.integrate(problem, admm.G) };
    start += performance.now() - paused;
    return outcome;
  }

  let early: Outcome | undefined;
  for (let iterations = 1; iterations <= mostIterations; iterations++) {
    const residuals = admm.iterate();
    if (residuals.primal <= primal && residuals.dual <= dual) break;
    const outcome: Outcome | undefined = !early && iterations % 10 === 0 ? check() : undefined;
    if (outcome && truth.errorOf(outcome.weights) <= PAPER_ERRORS.woody) early = outcome;
  }
  if (!early) throw new Error("The released solver did not reach the paper's error.");
  return { early, whole: check() };
}

function load<Module>(checkout: string, file: string): Promise<Module> {
  return import(pathToFileURL(join(checkout, 'core/lbc', `${file}.ts`)).href);
}

/** The median of so many calls. */
async function time(solve: () => Promise<Float64Array>, runs: number = 1): Promise<Outcome> {
  let weights: Float64Array = new Float64Array();
  const { median } = await measure(async () => (weights = await solve()), runs, 0);
  return { milliseconds: median, weights };
}

function describe(name: string, { milliseconds, weights }: Outcome, errorOf: Truth['errorOf']): string[] {
  return [name, `${round(milliseconds / 1000)} s`, errorOf(weights).toExponential(1), leastOf(weights).toFixed(4)];
}
