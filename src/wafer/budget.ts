/** A step is about one pass through an inner loop. An ordinary core does these in well under a second. */
const STEPS_PER_SECOND = 30e6;
const SLOW = 3;
const TICK = STEPS_PER_SECOND / 5;

/**
 * A search's allowance. It is counted in steps, so that a seed gives the same result on every machine; the clock ends
 * the search only where the machine is too slow or too busy to do those steps in time.
 */
export class Budget {
  /** Whether the clock has ended the search or a phase of it, so that its seed no longer fixes its result. */
  cutShort = false;
  private steps = 0;
  private nextTick = TICK;
  private readonly allowed: number;
  private readonly start = performance.now();

  /** `onTick` hears a few times a second how much is used, from 0 to 1. */
  constructor(
    seconds: number,
    private readonly clockSeconds = seconds,
    private readonly onTick: (used: number) => void = () => {},
  ) {
    this.allowed = seconds * STEPS_PER_SECOND;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps < this.nextTick) return;
    this.nextTick = this.steps + TICK;
    this.onTick(Math.min(1, this.used));
  }

  get spent(): number {
    return this.steps;
  }

  /** The share of the steps that is spent. */
  get share(): number {
    return this.steps / this.allowed;
  }

  /** The steps in a share of the allowance. */
  portion(share: number): number {
    return share * this.allowed;
  }

  /** Whether a share of the steps is spent or, on a machine far too slow for them, much more of the time. */
  past(share: number): boolean {
    return this.reached(share, SLOW * share);
  }

  get over(): boolean {
    return this.reached(1, 1);
  }

  private reached(ofSteps: number, ofTime: number): boolean {
    if (this.share >= ofSteps) return true;
    if (this.used < ofTime) return false;
    return (this.cutShort = true);
  }

  private get used(): number {
    return Math.max(this.share, (performance.now() - this.start) / (1000 * this.clockSeconds));
  }
}
