import type { Cage } from '../../cage/cage.ts';
import { checkCage } from '../../cage/validate.ts';
import type { Checkpoint } from '../../progress.ts';
import { CELL_METHODS, type Method } from '../../settings.ts';
import { localCoordinates } from '../local.ts';
import type { Binding } from '../point-weights.ts';
import { tabulate } from '../tabulate.ts';
import { Cells } from './cells.ts';

/** A cage with inner lines. Local differs from Smooth only in cells with deep hollows, where it solves. */
export async function cellBinding(cage: Cage, method: Method, checkpoint?: Checkpoint): Promise<Binding> {
  if (!CELL_METHODS.includes(method)) checkCage(cage, method);
  const cells = new Cells(cage);
  if (method === 'lbc') await cells.free?.solve(localCoordinates, checkpoint);
  return { map: (pose) => cells.map(pose), weigh: (points) => tabulate(cage, cells.weigher(), points) };
}
