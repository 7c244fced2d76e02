import { checkLimit } from '../../core/limits.ts';

/**
 * Runs recursive work. The XML parser counts no levels, and masks that mask each other nest without their elements
 * doing so; either can only overflow the stack far beyond the limit.
 */
export function refusingDeepNesting<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError && error.message.includes('call stack')) checkLimit('nesting', Infinity);
    throw error;
  }
}
