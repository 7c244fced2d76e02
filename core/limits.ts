import { WarpError } from './errors.ts';

/** Sizes beyond which input is refused at once. Each stands well above real use. */
export const LIMITS = {
  segments: { most: 1_000_000, noun: 'curve segments', cure: 'Simplify the art, or warp it in parts.' },
  layers: { most: 100_000, noun: 'layers', cure: 'Merge some layers, or warp the art in parts.' },
  nesting: { most: 256, noun: 'levels of nesting', cure: 'Ungroup some layers.' },
  cagePoints: { most: 1_000, noun: 'cage points', cure: 'Draw a simpler cage.' },
  copies: { most: 500, noun: 'repeats along the path', cure: 'Widen the gap, or shorten the path.' },
  cageNodes: { most: 3_000, noun: 'nodes in the cage', cure: 'Use fewer rows and columns, or fewer lines.' },
  bytes: { most: 200_000_000, noun: 'bytes when unpacked', cure: 'Split the file, or shrink its images.' },
} as const;

export function checkLimit(kind: keyof typeof LIMITS, count: number): void {
  const { most, noun, cure } = LIMITS[kind];
  if (count <= most) return;
  const grouped = String(most).replace(/\B(?=(\d{3})+$)/g, ',');
  throw new WarpError(`There are more than ${grouped} ${noun}, which is the limit. ${cure}`);
}
