/** 0 up to `from`, 1 beyond `to`, and between them a rise with no jump in slope. It stands where a threshold would jump. */
export function ramp(value: number, from: number, to: number): number {
  const t = (value - from) / (to - from);
  return t > 0 ? (t < 1 ? t * t * (3 - 2 * t) : 1) : 0;
}
