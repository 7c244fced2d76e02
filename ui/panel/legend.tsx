import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { METHOD_NAMES } from '../../core/settings.ts';
import { regionColor } from '../../core/weight-map/colors.ts';
import { weightKey } from '../../core/weight-map/key.ts';
import { WEIGHT_OPACITY, type WeightMap } from '../../core/weight-map/weight-map.ts';
import type { Session } from '../session/session.ts';
import { counted } from '../counted.ts';
import { Comparison, percent } from './comparison.tsx';
import './legend.css';

const SAMPLE_REGIONS = [0, 1, 2, 3, 4, 5, 6, 7];

/** Outlives the legend, which comes and goes with the pointer. */
const comparing = signal(false);

/** The key to the weight map on the stage. */
export function Legend({ session }: { session: Session }): VNode {
  const weights = session.weights.value;
  if (!weights) return <p class="legend legend-note">Hover or select points, to see what moves with them.</p>;
  const { shown, method, map } = weights;
  const isOfPins = session.influences.value !== null;
  const noun = isOfPins ? 'pin' : 'point';
  const key = map.reach
    ? weightKey(map.reach.negative > 0)
    : SAMPLE_REGIONS.map((point) => ({ color: regionColor(point, 0.5), label: '', negative: false }));
  return (
    <div class="legend" role="group" aria-label="Weights legend">
      <div class="legend-heading">
        <p>
          <strong>{METHOD_NAMES[method]}</strong>{' '}
          {shown === 'all' ? `regions of all ${noun}s` : `weight of ${counted(shown.length, noun)}, %`}
        </p>
        {shown !== 'all' && !isOfPins && (
          <button
            type="button"
            aria-pressed={comparing.value}
            data-tip="Local beside Smooth"
            onClick={() => (comparing.value = !comparing.value)}
          >
            Compare
          </button>
        )}
      </div>
      <div class="legend-scale" aria-hidden="true" style={`--ink: ${WEIGHT_OPACITY.areas}`}>
        {key.map(({ color, label, negative }) => (
          <span key={color} class={negative ? 'legend-negative' : undefined} style={`--color: ${color}`}>
            {label}
          </span>
        ))}
      </div>
      <p class="legend-note">{describe(map.reach)}</p>
      {shown !== 'all' && !isOfPins && comparing.value && <Comparison session={session} points={shown} />}
    </div>
  );
}

function describe(reach: WeightMap['reach']): string {
  if (!reach) return 'Each colour follows one point the most';
  const backwards = reach.negative > 0 ? `, ${percent(reach.negative)} backwards` : '';
  return `Moves ${percent(reach.positive + reach.negative)} of the cage${backwards}`;
}
