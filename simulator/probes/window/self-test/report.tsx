import type { JSX } from 'preact';
import type { Raster } from '../../../../core/artwork/paint.ts';
import { version } from '../../../../package.json';
import type { Trial } from '../../self-test/protocol.ts';
import { mismatches, type Mismatch } from './handlers.ts';

const POSES = ['bend', 'turn', 'remove'] as const;
const TIMED = ['read', 'bend', 'turn', 'reopen', 'remove'] as const;
const [VERDICT_WIDTH, KIND_WIDTH, CELL_WIDTH] = [6, 37, 8];
const MARK = [255, 0, 255, 255];

const verdict = ({ faults, skipped }: Trial): string => (faults.length > 0 ? 'FAIL' : skipped ? 'skip' : 'ok');
const row = (first: string, kind: string, cells: readonly (string | number)[]): string =>
  first.padEnd(VERDICT_WIDTH) + kind.padEnd(KIND_WIDTH) + cells.map((cell) => `${cell}`.padStart(CELL_WIDTH)).join('');

function reportText(trials: readonly Trial[], of: number): string {
  const count = (wanted: string): number => trials.filter((trial) => verdict(trial) === wanted).length;
  const total = (step: (typeof TIMED)[number]): number =>
    trials.reduce((sum, { milliseconds }) => sum + (milliseconds[step] ?? 0), 0);
  const line = (trial: Trial): string =>
    row(verdict(trial), trial.kind, [
      ...POSES.map((pose) => trial.differences[pose]).map((share) =>
        share === undefined ? '-' : (100 * share).toFixed(2),
      ),
      ...TIMED.map((step) => trial.milliseconds[step] ?? '-'),
    ]);
  return [
    trials.length < of
      ? `Trying ${trials.length + 1} of ${of}. Leave the canvas alone until this is done.`
      : `Cage Warp ${version} self-test: ${count('ok')} passed, ${count('FAIL')} failed, ${count('skip')} skipped.`,
    ...trials.flatMap(({ kind, faults }) => faults.map((fault) => `  ${kind}, ${fault}`)),
    ...trials.flatMap(({ kind, skipped }) => (skipped ? [`  ${kind}, skipped: ${skipped}`] : [])),
    '',
    row('', '', [
      '% of ink that differs'.padStart(POSES.length * CELL_WIDTH),
      'milliseconds'.padStart(TIMED.length * CELL_WIDTH),
    ]),
    row('', '', [...POSES, ...TIMED]),
    ...trials.map(line),
    row('', 'In all', [...POSES.map(() => ''), ...TIMED.map(total)]),
    '',
    navigator.userAgent,
  ].join('\n');
}

export function SelfTestReport({ trials, of }: { trials: readonly Trial[]; of: number }): JSX.Element {
  return (
    <main>
      <textarea readOnly aria-label="Report" aria-busy={trials.length < of} value={reportText(trials, of)} />
      {mismatches.value.length > 0 && (
        <section>
          {mismatches.value.map((mismatch) => (
            <MismatchFigure key={mismatch.title} mismatch={mismatch} />
          ))}
        </section>
      )}
    </main>
  );
}

function MismatchFigure({ mismatch: { title, expected, result, pixels } }: { mismatch: Mismatch }): JSX.Element {
  return (
    <figure aria-label={title}>
      <figcaption>{title}. Expected, exported, and where they differ.</figcaption>
      <Picture raster={expected} />
      <Picture raster={result} />
      <Picture raster={result} marked={pixels} />
    </figure>
  );
}

function Picture({
  raster: { width, height, data },
  marked = [],
}: {
  raster: Raster;
  marked?: readonly number[];
}): JSX.Element {
  function draw(canvas: HTMLCanvasElement | null): void {
    if (!canvas) return;
    const picture = new ImageData(new Uint8ClampedArray(data), width, height);
    for (const pixel of marked) picture.data.set(MARK, 4 * pixel);
    canvas.getContext('2d')!.putImageData(picture, 0, 0);
  }
  return <canvas ref={draw} width={width} height={height} />;
}
