import { flower, grid } from '../core/methods/cages.fixture.ts';
import { packPoints } from '../core/geometry/point.ts';
import { meanValueWeights } from '../core/mean-value/weights.ts';
import { measure, printTable, round, summarize, verdict } from './measure.ts';
import { algorithm1, formula1, formula2, formula3, formula4, formula5, type Formula } from './mvc/formulas.ts';
import { readTruth, rowErrors } from './mvc/truth.ts';

const FORMULAS: Record<string, Formula> = {
  'Formula (1)': formula1,
  'Formula (2)': formula2,
  'Formula (3)': formula3,
  'Formula (4)': formula4,
  'Formula (5)': formula5,
  'Algorithm 1': algorithm1,
  meanValueWeights,
};
const VERTEX_COUNTS = [8, 32, 128];

export async function run(): Promise<void> {
  compareErrors();
  await compareTimes();
}

function compareErrors(): void {
  const truth = readTruth();
  const results = Object.values(FORMULAS).map((formula) =>
    truth.map(({ polygon, points }) => formula(polygon, points)),
  );
  const byAlgorithm1 = results[Object.values(FORMULAS).indexOf(algorithm1)];
  const sorted = (errors: number[]): Float64Array => Float64Array.from(errors.filter(Number.isFinite)).sort();
  const at = (errors: Float64Array, share: number): number => errors[Math.floor(share * (errors.length - 1))];
  const summaries = results.map((rows) => {
    const absolute = truth.flatMap((given, i) => rowErrors(given, rows[i]));
    // A weight that is truly 0 has no relative error. All forms are judged on the weights that Algorithm 1 can give.
    const relative = sorted(
      truth.flatMap(({ weights }, i) =>
        Array.from(weights, (weight, k) => Math.abs(rows[i][k] / weight - 1)).filter((_, k) =>
          Number.isFinite(byAlgorithm1[i][k]),
        ),
      ),
    );
    return {
      failures: absolute.length - sorted(absolute).length,
      absolute: at(sorted(absolute), 1),
      relative: [0.5, 0.9, 0.99, 1].map((share) => at(relative, share)),
    };
  });
  printTable(
    'Mean value coordinates: error against 1024-bit arithmetic',
    ['Form', 'Points not finite', 'Absolute, worst', 'Relative, median', '90%', '99%', 'Worst'],
    summaries.map(({ failures, absolute, relative }, i) => [
      Object.keys(FORMULAS)[i],
      failures,
      ...[absolute, ...relative].map((error) => error.toExponential(0)),
    ]),
  );
  const [published, ours] = summaries.slice(-2);
  const asGood = ours.relative.every((error, i) => error <= published.relative[i]);
  console.log(`\nAbsolute error within 1e-14: ${verdict(ours.failures === 0 && ours.absolute <= 1e-14)}.`);
  console.log(`Relative error as low as Algorithm 1's in every column: ${verdict(asGood)}.`);
}

async function compareTimes(): Promise<void> {
  const points = grid(0.1, 400, 50);
  const times = Object.values(FORMULAS).map(() => VERTEX_COUNTS.map((): number[] => []));
  for (const [column, count] of VERTEX_COUNTS.entries()) {
    // Near size 1, where the products in the two quadratic forms stay finite.
    const polygon = packPoints(flower(count)[0]).map((value) => value / 200);
    const scaled = points.map((value) => value / 200);
    // The forms take turns, so that a busy moment slows them all.
    for (let turn = 0; turn < (count > 32 ? 5 : 41); turn++) {
      for (const [row, formula] of Object.values(FORMULAS).entries()) {
        const { median } = await measure(() => formula(polygon, scaled), 1, turn === 0 ? 1 : 0);
        times[row][column].push((1e6 * median) / ((count * points.length) / 2));
      }
    }
  }
  const timings = times.map((row) => row.map(summarize));
  printTable(
    'Mean value coordinates: nanoseconds a weight, at 2,500 points',
    ['Form', ...VERTEX_COUNTS.map((count) => `${count} vertices`)],
    timings.map((row, i) => [
      Object.keys(FORMULAS)[i],
      ...row.map(({ median, least, most }) => `${round(median)} (${round(least)} to ${round(most)})`),
    ]),
  );
  const at32 = timings.map((row) => row[VERTEX_COUNTS.indexOf(32)].median);
  const ratio = Math.min(...at32.slice(0, -1)) / at32[at32.length - 1];
  console.log(
    `\nAt 32 vertices, ${round(ratio)} times as fast as the fastest plain loop (target 2): ${verdict(ratio >= 2)}.`,
  );
}
