import { Cancelled, messageOf, WarpError } from '../errors.ts';
import { traceOf, withTrace, type Trace } from './trace.ts';

type Calls<Api> = { [Name in keyof Api]: (argument: never) => unknown };

/** An interface as its owner implements it. */
export type Handlers<Api extends Calls<Api>> = {
  [Name in keyof Api]: (...argument: Parameters<Api[Name]>) => ReturnType<Api[Name]> | Promise<ReturnType<Api[Name]>>;
};

/** An interface as the other side calls it. */
export type Caller<Api extends Calls<Api>> = <Name extends keyof Api & string>(
  name: Name,
  ...argument: Parameters<Api[Name]>
) => Promise<ReturnType<Api[Name]>>;

export type Envelope =
  | { readonly id: number; readonly call: string; readonly argument?: unknown }
  | {
      readonly id: number;
      readonly answer?: unknown;
      readonly error?: { name: string; message: string; trace?: Trace };
    };

export interface Channel<Remote extends Calls<Remote>> {
  readonly call: Caller<Remote>;
  /** Feed it every envelope that the other side posts. */
  receive(envelope: Envelope): void;
}

/** Typed calls in both directions over any way of posting plain data. A handler's error rejects the call. */
export function openChannel<Local extends Calls<Local>, Remote extends Calls<Remote>>(
  post: (envelope: Envelope) => void,
  handlers: Handlers<Local>,
): Channel<Remote> {
  const waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
  let lastId = 0;

  async function answer(id: number, name: string, argument: unknown): Promise<void> {
    try {
      const handler = handlers[name as keyof Local] as (argument: unknown) => unknown;
      post({ id, answer: await handler.call(handlers, argument) });
    } catch (error) {
      const [message, trace] = [messageOf(error), traceOf(error, name)];
      post({ id, error: { name: error instanceof Error ? error.name : 'Error', message, ...(trace && { trace }) } });
    }
  }

  return {
    call: (name, ...[argument]) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        post({ id: lastId, call: name, argument });
      }),
    receive(envelope: Envelope): void {
      if ('call' in envelope) return void answer(envelope.id, envelope.call, envelope.argument);
      const caller = waiting.get(envelope.id);
      waiting.delete(envelope.id);
      if (envelope.error) caller?.reject(withTrace(revive(envelope.error), envelope.error.trace));
      else caller?.resolve(envelope.answer as never);
    },
  };
}

function revive({ name, message }: { name: string; message: string }): Error {
  if (name === 'Cancelled') return new Cancelled();
  return name === 'WarpError' ? new WarpError(message) : new Error(message);
}
