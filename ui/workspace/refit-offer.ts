import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { cageBounds } from '../../core/cage/cage.ts';
import { cageableBox } from '../../core/cage/default.ts';
import type { Box } from '../../core/geometry/box.ts';
import { isEnvelope, reachesBeyond, sameBox } from '../editing/refit.ts';
import type { Session } from '../session/session.ts';

export interface RefitOffer {
  readonly open: ReadonlySignal<boolean>;
  decline(): void;
}

/**
 * Notices a box cage that no longer fits its art, as after a word is retyped. A roomy cage may have been drawn so on
 * purpose, and counts only if it was seen to fit before.
 */
export function watchFit(session: Session, subject: ReadonlySignal<number | undefined>): RefitOffer {
  const boxes = computed(() => {
    const [state, art] = [session.committed.value, session.artBounds.value];
    // A rig follows its art by itself, and where art holds still the cage is not meant to cover it all.
    if (!state || !art || state.rig || state.copies || !isEnvelope(state.cage)) return null;
    if (state.outside === 'stay' || Object.values(state.layers ?? {}).includes('still')) return null;
    return { cage: cageBounds(state.cage), art: cageableBox(art) };
  });
  const lastSnug = signal<{ subject: number | undefined; cage: Box } | null>(null);
  const declinedFor = signal<number | null>(null);
  effect(() => {
    const now = boxes.value;
    if (!now || !sameBox(now.cage, now.art)) return;
    lastSnug.value = { subject: subject.value, cage: now.cage };
    declinedFor.value = null;
  });
  return {
    open: computed(() => {
      const [now, snug] = [boxes.value, lastSnug.value];
      if (!now || declinedFor.value === subject.value || sameBox(now.cage, now.art)) return false;
      const fittedBefore = snug !== null && snug.subject === subject.value && sameBox(snug.cage, now.cage);
      return fittedBefore || reachesBeyond(now.art, now.cage);
    }),
    decline: () => void (declinedFor.value = subject.value ?? null),
  };
}
