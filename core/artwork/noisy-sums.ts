// A digest of a list of numbers that rounding may have disturbed. Each number enters two sums, with a sign and weight
// drawn from its place in the list: a random projection, in which errors grow only as the root of their count, and
// neither a swap nor two opposite changes cancel. Stored in files, so the draws must never change.

const SUMS = 128;
/** Sums are printed in these parts of their unit. */
const STEPS = 1e8;

/** A well-mixed 32-bit word for each integer: the finalizer of MurmurHash3. */
function scramble(seed: number): number {
  let word = Math.imul(seed ^ (seed >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return (word ^ (word >>> 16)) >>> 0;
}

export class NoisySums {
  private readonly sums = new Float64Array(SUMS);
  private readonly variances = new Float64Array(SUMS);
  private count = 0;

  /** `error` is well above what rounding can do to the value. */
  add(value: number, error: number): void {
    const place = this.count++;
    // The first numbers have a sum each, so that small art has a short digest.
    if (place < SUMS) return this.enter(place, 1, value, error);
    for (let pass = 0; pass < 2; pass++) {
      const word = scramble(2 * place + pass);
      const weight = (word & SUMS ? 1 : -1) * (0.5 + word / 2 ** 33);
      this.enter(word % SUMS, weight, value, error);
    }
  }

  /** The slack, then the sums, in base 36. */
  print(unit: number): string {
    const slack = Math.sqrt(Math.max(...this.variances));
    const steps = [slack, ...this.sums.subarray(0, this.count)].map((value) => Math.round((value / unit) * STEPS));
    return steps.map((value) => value.toString(36)).join(',');
  }

  private enter(sum: number, weight: number, value: number, error: number): void {
    this.sums[sum] += weight * value;
    this.variances[sum] += (weight * error) ** 2;
  }
}

/** Whether two printed digests differ by no more than rounding. */
export function sameSums(a: string, b: string): boolean {
  const [p, q] = [a, b].map((text) => text.split(',').map((value) => parseInt(value, 36)));
  // Printing rounds each of the four numbers by up to half a step.
  const slack = p[0] + q[0] + 2;
  return p.length === q.length && p.every((value, i) => i === 0 || Math.abs(value - q[i]) <= slack);
}
