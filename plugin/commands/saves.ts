import type { Checkpoint } from '../../core/progress.ts';
import type { Outcome, SandboxApi } from '../../core/protocol/messages.ts';
import { isWarp } from '../link/art.ts';
import type { Session } from '../session/session.ts';
import { syncWithDocument } from '../session/sync.ts';
import { save } from './edit.ts';

type Request = Parameters<SandboxApi['save']>[0];

/** Art of this weight takes longer to write than a key takes to press again. About 150 layers of ten segments. */
const HEAVY = 3000;
/** Once a gesture has overtaken another, writing waits for a pause of this long. */
const PAUSE_MS = 400;

/** Saves that are written as one. Each carries the whole state, so only the last matters. */
interface Burst {
  latest: Request;
  latestAt: number;
  /** Its place among all the changes that have been queued. */
  place: number;
}

class Overtaken extends Error {}

/**
 * Queues saves. On heavy art a save overtakes the one before it, even halfway through its write, and the two share their
 * outcome and their step in Figma's history. `queue` runs work as one change to the document.
 */
export function createSaver(
  session: Session,
  queue: (work: (pace: Checkpoint) => Promise<Outcome>) => Promise<Outcome>,
): (request: Request) => Promise<Outcome> {
  let open: { burst: Burst; outcome: Promise<Outcome> } | null = null;

  function joins({ latest, place }: Burst, request: Request): boolean {
    const { editing, changesQueued } = session;
    const follows =
      place === changesQueued && latest.subject === request.subject && latest.revision === request.revision;
    return follows && !latest.force && !request.force && (editing?.art.weight ?? 0) >= HEAVY;
  }

  async function writeLatest(burst: Burst, pace: Checkpoint): Promise<Outcome> {
    for (;;) {
      const request = burst.latest;
      // The first write makes the warp group, and stopping it would only take that apart again.
      const mayStop = session.editing !== null && isWarp(session.editing.target);
      try {
        const outcome = await save(session, request, (fraction) => {
          if (mayStop && burst.latest !== request) throw new Overtaken();
          return pace(fraction);
        });
        if (burst.latest === request) return outcome;
        if (outcome.status === 'done') {
          figma.commitUndo();
          await syncWithDocument(session, pace);
        }
      } catch (error) {
        if (!(error instanceof Overtaken)) throw error;
      }
      for (let left; (left = burst.latestAt + PAUSE_MS - Date.now()) > 0;) {
        await new Promise<void>((resolve) => setTimeout(resolve, left));
      }
    }
  }

  return (request) => {
    if (open && joins(open.burst, request)) {
      Object.assign(open.burst, { latest: request, latestAt: Date.now() });
      return open.outcome;
    }
    const burst: Burst = { latest: request, latestAt: Date.now(), place: session.changesQueued + 1 };
    const close = (): void => void (burst.place = NaN);
    const outcome = queue(async (pace) => {
      try {
        return await writeLatest(burst, pace);
      } finally {
        close();
      }
    });
    // The work never starts if the job is cancelled while it looks at the document.
    outcome.then(close, close);
    open = { burst, outcome };
    return outcome;
  };
}
