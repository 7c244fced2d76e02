/** A number of about 32 digits: the unevaluated sum of a double and its rounding error (Dekker's double-double). */
export interface Wide {
  readonly high: number;
  readonly low: number;
}

/** Multiplying by this splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

export function exactSum(a: number, b: number): Wide {
  const high = a + b;
  const fromB = high - a;
  return { high, low: a - (high - fromB) + (b - fromB) };
}

function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** a + sign · b, for a sign of ±1. */
export function plus(a: Wide, b: Wide, sign = 1): Wide {
  const { high, low } = exactSum(a.high, sign * b.high);
  return exactSum(high, low + a.low + sign * b.low);
}

export function times(a: Wide, b: Wide): Wide {
  return exactSum(a.high * b.high, productError(a.high, b.high) + a.high * b.low + a.low * b.high);
}

export function over(a: Wide, b: Wide): Wide {
  const high = a.high / b.high;
  return exactSum(high, (a.high - high * b.high - productError(high, b.high) + a.low - high * b.low) / b.high);
}

/** Of a number above 0. */
export function squareRoot(a: Wide): Wide {
  const high = Math.sqrt(a.high);
  return exactSum(high, (a.high - high * high - productError(high, high) + a.low) / (2 * high));
}
