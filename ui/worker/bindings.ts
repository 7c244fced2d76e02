import type { Cage } from '../../core/cage/cage.ts';
import { Cancelled } from '../../core/errors.ts';
import { bind, type Binding } from '../../core/methods/bind.ts';
import type { Method } from '../../core/settings.ts';
import type { Job, Jobs } from './jobs.ts';

/** Enough to switch between methods, and to undo a few cage edits, without solving again. */
const MOST_KEPT = 8;

interface Solve {
  readonly binding: Promise<Binding>;
  readonly waiting: Set<Job>;
}

/** Solves each cage once for each method. A solve goes on for as long as any job still wants it. */
export class Bindings {
  /** From the least recently used to the most. */
  private readonly solves = new Map<string, Solve>();

  constructor(
    private readonly jobs: Jobs,
    private readonly solve: typeof bind = bind,
  ) {}

  async get(cage: Cage, method: Method, job: Job): Promise<Binding> {
    const key = JSON.stringify([method, cage]);
    const solve = this.solves.get(key) ?? this.start(key, cage, method, job);
    this.solves.delete(key);
    this.solves.set(key, solve);
    if (this.solves.size > MOST_KEPT) this.solves.delete(this.solves.keys().next().value!);
    solve.waiting.add(job);
    try {
      const binding = await solve.binding;
      if (job.cancelled) throw new Cancelled();
      return binding;
    } finally {
      solve.waiting.delete(job);
    }
  }

  /** Keeps a solve that was made elsewhere. */
  adopt(cage: Cage, method: Method, binding: Binding): void {
    if (this.solves.size >= MOST_KEPT) this.solves.delete(this.solves.keys().next().value!);
    this.solves.set(JSON.stringify([method, cage]), { binding: Promise.resolve(binding), waiting: new Set() });
  }

  private start(key: string, cage: Cage, method: Method, first: Job): Solve {
    const waiting = new Set([first]);
    const binding = this.solve(cage, method, async (fraction) => {
      await this.jobs.breathe({ label: 'Solving weights', fraction });
      if ([...waiting].some((job) => !job.cancelled)) return;
      this.solves.delete(key);
      throw new Cancelled();
    });
    binding.catch(() => this.solves.get(key)?.binding === binding && this.solves.delete(key));
    return { binding, waiting };
  }
}
