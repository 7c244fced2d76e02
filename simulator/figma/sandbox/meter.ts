/**
 * Tells the simulation's time from the plugin's, within a turn of the sandbox. All the time in the host is the
 * simulation's. So is that which the bridge's half in the guest takes to copy values, as Figma does that in its own code.
 */
export class Meter {
  private depth = 0;
  /** When the guest last got control. */
  private leftAt = 0;
  private since = 0;

  constructor(private readonly spend: (ms: number) => void) {}

  /** The guest calls the host. What happens within such a call is counted with it. */
  enter(): void {
    if (this.depth++ === 0) this.since = performance.now();
  }

  /** Within a call: the guest has done nothing but the bridge's work since it last got control. */
  claimGuestTime(): void {
    if (this.depth === 1) this.since = this.leftAt;
  }

  leave(): void {
    if (--this.depth > 0) return;
    this.leftAt = performance.now();
    this.spend(this.leftAt - this.since);
  }

  /** The host is about to encode a value and call the guest with it. */
  beginDelivery(): void {
    if (this.depth === 0) this.leftAt = performance.now();
  }
}
