// Emulated time, in ticks of the 8192 Hz timer. It follows from the cycles run and the time slept.
import type { Core } from '../cpu/fast/core.ts';

export const TICKS_PER_SECOND = 8192;

/** The display takes the bus from the processor while it fetches its rows. */
const DISPLAY_STALL = 1.13;

export class Clock {
  /** The time was `since` when `sinceCycles` had run. */
  readonly state = { cycles: 0, since: 0, sinceCycles: 0, cyclesPerTick: 1 };
  readonly #core: Core;
  readonly #cyclesPerSecond: number;

  constructor(core: Core, cyclesPerSecond: number) {
    this.#core = core;
    this.#cyclesPerSecond = cyclesPerSecond;
    this.setStalled(false);
  }

  get cycles(): number {
    return this.state.cycles + this.#core.spent;
  }

  get now(): number {
    const { since, sinceCycles, cyclesPerTick } = this.state;
    return since + (this.cycles - sinceCycles) / cyclesPerTick;
  }

  /** At least one. */
  cyclesUntil(time: number): number {
    const { since, sinceCycles, cyclesPerTick } = this.state;
    return Math.max(1, Math.ceil((time - since) * cyclesPerTick) + sinceCycles - this.cycles);
  }

  /** Takes over the cycles of the run that has ended. */
  collect(): void {
    this.state.cycles += this.#core.spent;
    this.#core.spent = 0;
  }

  /** Time passes without cycles. */
  skipTo(time: number): void {
    this.state.since = Math.max(time, this.now);
    this.state.sinceCycles = this.cycles;
  }

  setStalled(isStalled: boolean): void {
    this.skipTo(this.now);
    this.state.cyclesPerTick = (this.#cyclesPerSecond * (isStalled ? 1 : DISPLAY_STALL)) / TICKS_PER_SECOND;
  }
}
