import { expect, test } from 'vitest';
import { networkFromPaths } from '../../core/artwork/paths.ts';
import { cagePaths } from '../../core/cage/cage.ts';
import { IDENTITY } from '../../core/geometry/affine.ts';
import { pinCage } from '../../core/rigs/pins/cage.ts';
import { DOLL } from '../../core/rigs/pins/figures.fixture.ts';
import { Foresight } from './foresight.ts';
import { Jobs } from './jobs.ts';

function drawing() {
  const look = { key: '', name: '', visible: true, locked: false, opacity: 1, blendMode: 'NORMAL', effects: [] };
  const [network, fills] = [
    networkFromPaths(cagePaths(DOLL), 'NONZERO'),
    [{ type: 'SOLID', color: { r: 0, g: 0, b: 0 } }],
  ];
  return { layers: [{ ...look, kind: 'vector', transform: IDENTITY, width: 1, height: 1, network, fills }] } as any;
}

test('the outline is finished for a job that waits for it, and only for the latest art', async () => {
  const jobs = new Jobs({});
  const foresight = new Foresight(jobs, () => Promise.resolve());
  const [earlier, later] = [drawing(), drawing()];
  foresight.begin(earlier);
  const abandoned = foresight.done;
  foresight.begin(later);
  const found = await jobs.run('puppet', () => foresight.take(later));
  expect(found.puppet.cage).toEqual(pinCage({}, later));
  expect([await abandoned, await foresight.take(earlier)]).toEqual([null, null]);
});
