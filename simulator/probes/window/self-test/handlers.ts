import { signal } from '@preact/signals';
import type { Raster } from '../../../../core/artwork/paint.ts';
import { cageBounds, transformCage } from '../../../../core/cage/cage.ts';
import { scaling } from '../../../../core/geometry/affine.ts';
import { bind, type Binding } from '../../../../core/methods/bind.ts';
import { openChannel, type Channel, type Handlers } from '../../../../core/protocol/channel.ts';
import { linkToWorker } from '../../../../ui/session/create-session.ts';
import { decodeImage } from '../../../../ui/worker/image-codec.ts';
import type { PageApi, WorkerApi } from '../../../../ui/worker/worker-api.ts';
import { BOARD, CAGE, PIXELS_PER_UNIT, POSES } from '../../self-test/protocol.ts';
import type { Pose, SelfTestWindow, Trial } from '../../self-test/protocol.ts';
import { differences, resample } from './pictures.ts';

/** How far an edge may lie from its place, in pixels. Under the bend strokes keep their width, which takes one more. */
const REACH: Record<Pose, number> = { bend: 2, turn: 1, remove: 0 };
/** The share of the inked pixels that may differ: room for the tips of corners, and for caps that keep their size. */
const MOST_DIFFERENT: Record<Pose, number> = { bend: 0.005, turn: 0.003, remove: 0.001 };

const TO_PIXELS = scaling(PIXELS_PER_UNIT);

export interface Mismatch {
  readonly title: string;
  readonly expected: Raster;
  readonly result: Raster;
  readonly pixels: readonly number[];
}

export const progress = signal<{ trials: readonly Trial[]; of: number } | null>(null);
export const mismatches = signal<readonly Mismatch[]>([]);

export function selfTestHandlers(imageBytes: (hash: string) => Promise<Uint8Array | null>): Handlers<SelfTestWindow> {
  const cage = transformCage(TO_PIXELS, CAGE);
  let worker: Channel<WorkerApi> | undefined;
  let binding: Promise<Binding> | undefined;

  const startWorker = (): Channel<WorkerApi> =>
    openChannel<PageApi, WorkerApi>(
      linkToWorker((envelope) => worker?.receive(envelope)),
      { imageBytes, showProgress: () => undefined, showSurvey: () => undefined },
    );

  async function throughPose(source: Raster, pose: Pose): Promise<Raster> {
    if (pose === 'remove') return source;
    const { map } = await (binding ??= bind(cage, 'lbc'));
    return resample(source, cageBounds(cage), map(transformCage(TO_PIXELS, POSES[pose])));
  }

  return {
    serve: ({ name, argument }) => (worker ??= startWorker()).call(name as 'dropResult', argument as never),
    showTrials: (shown) => void (progress.value = shown),
    async compare({ kind, pose, ...exports }) {
      const [source, result] = await Promise.all([exports.source, exports.result].map(decodeBoard));
      const expected = await throughPose(source, pose);
      const { share, pixels } = differences(expected, result, REACH[pose]);
      const matches = share <= MOST_DIFFERENT[pose];
      if (!matches) mismatches.value = [...mismatches.value, { title: `${kind}: ${pose}`, expected, result, pixels }];
      return { difference: share, matches };
    },
  };
}

async function decodeBoard(png: Uint8Array): Promise<Raster> {
  const picture = await decodeImage(png);
  const [width, height] = [BOARD.width * PIXELS_PER_UNIT, BOARD.height * PIXELS_PER_UNIT];
  if (picture.width === width && picture.height === height) return picture;
  throw new Error(`Figma exported ${picture.width} × ${picture.height} pixels, not ${width} × ${height}.`);
}
