import { expect, test } from 'vitest';
import { Cancelled, WarpError } from '../errors.ts';
import { openChannel } from './channel.ts';
import { traceOf } from './trace.ts';

interface Far {
  inner(): void;
}
interface Near {
  outer(): void;
}

/** What a caller catches when a call comes back to it and throws there. */
function afterTwoCrossings(thrown: unknown) {
  const here = openChannel<Far, Near>((envelope) => there.receive(structuredClone(envelope)), {
    inner: () => Promise.reject(thrown),
  });
  const there: any = openChannel<Near, Far>((envelope) => here.receive(structuredClone(envelope)), {
    outer: () => there.call('inner'),
  });
  return here.call('outer').catch((error: unknown) => error);
}

test.each([
  [new TypeError('Secret'), 'TypeError'],
  [Object.assign(new Error('Secret'), { name: 'Secret' }), 'Error'],
  ['Secret', 'Error'],
  [undefined, 'Error'],
])('the trace of %s has its steps and its class, and none of its words', async (thrown, error) => {
  expect(traceOf(await afterTwoCrossings(thrown))).toEqual({ error, steps: ['outer', 'inner'] });
});

test.each([new WarpError('Select a layer.'), new Cancelled()])('%s has no trace', async (thrown) => {
  expect(traceOf(await afterTwoCrossings(thrown))).toBeUndefined();
});
