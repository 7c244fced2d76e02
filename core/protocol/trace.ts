import { Cancelled, messageOf, WarpError } from '../errors.ts';

/**
 * Where an unexpected error happened, for a bug report. It holds only words of the program's and of Figma's, and never
 * the error's message or stack, which may quote a layer's name or text.
 */
export interface Trace {
  /** The error's built-in class. */
  readonly error: string;
  /** The calls and jobs that it came through, outermost first. */
  readonly steps: readonly string[];
  /** Figma's types for the layers in hand, where they are not those of the open art. */
  readonly layerTypes?: readonly string[];
}

/** Something to tell the user. */
export interface Message {
  readonly text: string;
  readonly error: boolean;
  readonly trace?: Trace;
}

const traces = new WeakMap<Error, Trace>();

const isExpected = (error: unknown): boolean => error instanceof WarpError || error instanceof Cancelled;

/** Nothing for a fault of the input, or a cancellation. `step` is the work that the error has just ended. */
export function traceOf(error: unknown, step?: string, layerTypes?: readonly string[]): Trace | undefined {
  if (isExpected(error)) return undefined;
  const known = (error instanceof Error && traces.get(error)) || {
    error: ([TypeError, RangeError, ReferenceError, SyntaxError].find((type) => error instanceof type) ?? Error).name,
    steps: [],
  };
  const steps = step && step !== known.steps[0] ? [step, ...known.steps] : known.steps;
  return { ...(layerTypes && { layerTypes }), ...known, steps };
}

/** The error, to be thrown on with its trace. Figma may throw a bare string. */
export function withTrace(thrown: unknown, trace: Trace | undefined): Error {
  const error = thrown instanceof Error ? thrown : new Error(messageOf(thrown));
  if (trace) traces.set(error, trace);
  return error;
}

export function errorMessage(error: unknown, step?: string): Message {
  const trace = traceOf(error, step);
  return { text: messageOf(error), error: true, ...(trace && { trace }) };
}
