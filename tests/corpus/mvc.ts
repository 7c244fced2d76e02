import { printTable } from '../../bench/measure.ts';
import { readTruth, rowErrors, type TruthCase } from '../../bench/mvc/truth.ts';
import { meanValueWeights } from '../../core/mean-value/weights.ts';

const MOST_ERROR = 1e-14;

/** Powers of two near 1e±200, by which scaling rounds nothing and so leaves the true weights as they are. */
const [TINY, HUGE] = [2 ** -665, 2 ** 665];

function scaled(given: TruthCase, factor: number): TruthCase {
  const scale = (pairs: Float64Array): Float64Array => pairs.map((value) => value * factor);
  return { ...given, polygon: scale(given.polygon), points: scale(given.points) };
}

function reversed(given: TruthCase): TruthCase {
  const n = given.polygon.length / 2;
  return {
    ...given,
    polygon: given.polygon.map((_, at) => given.polygon[2 * (n - 1 - (at >> 1)) + (at % 2)]),
    weights: given.weights.map((_, at) => given.weights[at - (at % n) + (n - 1 - (at % n))]),
  };
}

export async function run(): Promise<string[]> {
  const failures: string[] = [];
  const rows = readTruth().map((given) => {
    const variants = {
      'as given': given,
      reversed: reversed(given),
      tiny: scaled(given, TINY),
      huge: scaled(given, HUGE),
    };
    const errors = Object.entries(variants).map(([name, variant]) => {
      const error = Math.max(...rowErrors(variant, meanValueWeights(variant.polygon, variant.points)));
      if (!(error <= MOST_ERROR)) failures.push(`${given.name}, ${name}: mean value weights are off by ${error}.`);
      return error.toExponential(1);
    });
    return [given.name, ...errors];
  });
  printTable(
    'Mean value weights: worst error over the sum of |weights|',
    ['Polygon', 'As given', 'Reversed', 'At 1e-200', 'At 1e200'],
    rows,
  );
  return failures;
}
