import { PAPER_ERRORS, readTruth } from '../../bench/lbc/truth.ts';
import { printTable } from '../../bench/measure.ts';
import { localWeights, type LocalWeightOptions } from '../../core/lbc/local-weights.ts';
import { leastOf } from '../../core/lbc/measures.fixture.ts';

const HIGH_ERROR = 1e-4;
const LEAST_WEIGHT = -0.002;
/** At default accuracy the gradient solver stops before its last negative weights have died away. */
const LEAST_UNSETTLED_WEIGHT = -0.03;

export async function run(): Promise<string[]> {
  const failures: string[] = [];

  async function check(
    name: string,
    options: LocalWeightOptions,
    mostError: number,
    leastWeight: number = LEAST_WEIGHT,
  ): Promise<string> {
    const { mesh, errorOf } = readTruth(name);
    const weights = await localWeights(mesh, options);
    const [error, least] = [errorOf(weights), leastOf(weights)];
    const label = `${name} with ${JSON.stringify(options)}`;
    if (!(error <= mostError)) failures.push(`${label}: the error is ${error}, over ${mostError}`);
    if (!(least >= leastWeight)) failures.push(`${label}: a weight is ${least}`);
    return `${error.toExponential(1)}, ${least.toFixed(4)}`;
  }

  const rows = [];
  for (const [cage, paperError] of Object.entries(PAPER_ERRORS)) {
    for (const name of [cage, `${cage}-table2`]) {
      rows.push([
        name,
        await check(name, {}, paperError),
        await check(name, { accuracy: 'high' }, HIGH_ERROR),
        await check(name, { solver: 'gradient' }, paperError, LEAST_UNSETTLED_WEIGHT),
        await check(name, { solver: 'gradient', accuracy: 'high' }, HIGH_ERROR),
      ]);
    }
  }
  printTable(
    'Local weights against the truth: error, least weight',
    ['Mesh', 'Fast', 'Fast, high', 'Gradient', 'Gradient, high'],
    rows,
  );
  return failures;
}
