import type { Caller } from '../../../core/protocol/channel.ts';
import type { WindowApi } from '../protocol.ts';
import type { Trial } from './protocol.ts';
import { CONTAINER_SPECIMENS } from './specimens/containers.ts';
import { PAINT_SPECIMENS } from './specimens/paints.ts';
import { SHAPE_SPECIMENS } from './specimens/shapes.ts';
import { STROKE_SPECIMENS } from './specimens/strokes.ts';
import { trySpecimen } from './trial.ts';

const SPECIMENS = [...PAINT_SPECIMENS, ...SHAPE_SPECIMENS, ...STROKE_SPECIMENS, ...CONTAINER_SPECIMENS];

export async function runSelfTest(window: Caller<WindowApi>): Promise<void> {
  const trials: Trial[] = [];
  const show = (): Promise<void> => window('showTrials', { trials, of: SPECIMENS.length });
  await show();
  for (const specimen of SPECIMENS) {
    trials.push(await trySpecimen(specimen, window));
    await show();
  }
}
