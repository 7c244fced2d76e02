import { countSegments, type Artwork } from '../../core/artwork/artwork.ts';
import type { Cage } from '../../core/cage/cage.ts';
import { checkCage } from '../../core/cage/validate.ts';
import { Cancelled } from '../../core/errors.ts';
import { bind, type Binding } from '../../core/methods/bind.ts';
import { pinCage } from '../../core/rigs/pins/cage.ts';
import { buildPuppet, type Puppet } from '../../core/rigs/pins/puppet/puppet.ts';
import type { Jobs } from './jobs.ts';
import { untilIdle } from './warm-up.ts';

/** An outline is fitted in one go, which for more segments than this would keep a gesture waiting. */
const MOST_SEGMENTS = 3000;

export interface Foreseen {
  readonly cage: Cage;
  readonly binding: Binding;
  readonly puppet: Puppet;
}

/** Fits and solves the outline that pins would need, while the worker is idle, so that choosing Pins waits for neither. */
export class Foresight {
  private latest: { artwork: Artwork; isWanted: boolean; result: Promise<Foreseen | null> } | null = null;

  constructor(
    private readonly jobs: Jobs,
    private readonly pause: () => Promise<void>,
  ) {}

  /** Other art ends the work on the last. Art that has no outline is reported only if Pins is chosen. */
  begin(artwork: Artwork): void {
    if (this.latest?.artwork === artwork) return;
    const isLight = countSegments(artwork.layers) <= MOST_SEGMENTS;
    this.latest = isLight ? { artwork, isWanted: false, result: this.prepare(artwork).catch(() => null) } : null;
  }

  /** Finishes the work at once, if it was begun for this art. */
  async take(artwork: Artwork): Promise<Foreseen | null> {
    if (this.latest?.artwork !== artwork) return null;
    this.latest.isWanted = true;
    return this.latest.result;
  }

  /** Lets other idle work go second. */
  get done(): Promise<unknown> | undefined {
    return this.latest?.result;
  }

  private async prepare(artwork: Artwork): Promise<Foreseen> {
    const isOver = (): boolean => this.latest?.artwork !== artwork;
    const giveWay = async (): Promise<void> => {
      if (!this.latest?.isWanted) await this.pause();
      await untilIdle(this.jobs, () => isOver() || !!this.latest?.isWanted);
      if (isOver()) throw new Cancelled();
    };
    await this.pause();
    await giveWay();
    const cage = pinCage({}, artwork);
    checkCage(cage, 'lbc');
    const binding = await bind(cage, 'lbc', giveWay);
    await giveWay();
    return { cage, binding, puppet: buildPuppet(cage, binding) };
  }
}
