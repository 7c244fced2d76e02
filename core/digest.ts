/** Numbers that differ by less than one part in this many count as the same, so that rounding noise changes nothing. */
const STEPS_PER_UNIT = 1e5;

// The lanes live here, not in a closure: a recursive closure is a cycle, and QuickJS pauses to collect those.
let low = 0;
let high = 0;
const { imul } = Math;

/**
 * A short fingerprint of plain data, 64 bits in two FNV-style lanes. It tells change; it is not secure.
 * Digests are stored in files, so what this returns must never change.
 */
export function digest(data: unknown): string {
  low = 0x811c9dc5;
  high = 0x9e3779b9;
  visit(data);
  return printed(low) + printed(high);
}

/** For each number, `digest([...first, number])`. What comes first is digested once. */
export function numberedDigests(first: readonly unknown[]): (number: number) => string {
  low = 0x811c9dc5;
  high = 0x9e3779b9;
  mix(first.length + 1);
  first.forEach(visit);
  const [lowSoFar, highSoFar] = [low, high];
  return (number) => {
    low = lowSoFar;
    high = highSoFar;
    visit(number);
    return printed(low) + printed(high);
  };
}

const printed = (lane: number): string => (lane >>> 0).toString(36).padStart(7, '0');

function mix(word: number): void {
  low = imul(low ^ word, 0x01000193);
  low ^= low >>> 15;
  high = imul(high ^ word, 0x85ebca6b);
  high ^= high >>> 13;
}

function visit(value: unknown): void {
  if (typeof value === 'number') {
    const steps = Math.round(value * STEPS_PER_UNIT);
    mix(steps);
    mix(steps / 2 ** 32);
  } else if (Array.isArray(value)) {
    mix(value.length);
    value.forEach(visit);
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, field] of Object.entries(value)) {
      if (field === undefined) continue;
      visit(key);
      visit(field);
    }
    mix(-1);
  } else {
    mixText(String(value));
  }
}

/** `mix` on each character, written out: in Figma's sandbox the calls would cost more than the work. */
function mixText(text: string): void {
  let a = low;
  let b = high;
  for (let i = 0; i < text.length; i++) {
    const word = text.charCodeAt(i);
    a = imul(a ^ word, 0x01000193);
    a ^= a >>> 15;
    b = imul(b ^ word, 0x85ebca6b);
    b ^= b >>> 13;
  }
  low = a;
  high = b;
  mix(-2);
}
