export interface Stretch {
  readonly total: number;
  /** Without the time spent in the simulation's own code. */
  readonly sandbox: number;
}

export const NO_STRETCH: Stretch = { total: 0, sandbox: 0 };

/** Measures, in milliseconds, how long the sandbox runs without yielding. */
export class Stopwatch {
  longest = NO_STRETCH;
  /** All the time so far. */
  spent = NO_STRETCH;
  private current = NO_STRETCH;
  private simulationMs = 0;

  constructor(private readonly clock: () => number) {}

  /** Times one entry into the sandbox. Without a yield before it, the last stretch goes on. */
  turn(afterYield: boolean, work: () => void): void {
    const [start, wallStart, simulationBefore] = [this.clock(), performance.now(), this.simulationMs];
    work();
    // A processor clock leaves out other programs, but adds this one's other threads: the lesser time is the truer.
    // It is dear to read, so calls are timed on the wall and given their share.
    const wall = performance.now() - wallStart;
    const spent = Math.min(this.clock() - start, wall);
    const ownShare = wall > 0 ? 1 - (this.simulationMs - simulationBefore) / wall : 1;
    this.spent = { total: this.spent.total + spent, sandbox: this.spent.sandbox + spent * ownShare };
    const before = afterYield ? NO_STRETCH : this.current;
    const { total, sandbox } = (this.current = {
      total: before.total + spent,
      sandbox: before.sandbox + spent * ownShare,
    });
    this.longest = { total: Math.max(this.longest.total, total), sandbox: Math.max(this.longest.sandbox, sandbox) };
  }

  addSimulationTime(ms: number): void {
    this.simulationMs += ms;
  }
}
