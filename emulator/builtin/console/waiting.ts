// Waiting: for a key, or for some time.
import type { Kernel } from '../kernel.ts';
import type { Keystroke } from './keyboard.ts';

/** How many of the SASM manual's cycles a 48GX gets through in a second. */
export const CYCLES_PER_SECOND = 2_200_000;

export function pause(k: Kernel, seconds: number): void {
  k.time += seconds * CYCLES_PER_SECOND;
  k.console.delay += seconds;
}

export function clearAttention(k: Kernel): void {
  if (k.attention) k.interruptAt = Number.POSITIVE_INFINITY;
}

/** ON pressed during a program is not in the key buffer, but it is the next keystroke. */
export function takeStroke(k: Kernel): Keystroke | undefined {
  if (k.attention) k.console.keyboard.buffer = ['ON'];
  clearAttention(k);
  return k.console.keyboard.nextStroke(k.flags.has(-60));
}

export function* awaitStroke(k: Kernel): Generator<'key', Keystroke, void> {
  for (;;) {
    const stroke = takeStroke(k);
    if (stroke) return stroke;
    yield 'key';
  }
}

/** Sleeps with a blank screen until ON. */
export function* switchOff(k: Kernel): Generator<'key', void, void> {
  k.console.display.isOn = false;
  while ((yield* awaitStroke(k)).key !== 'ON');
  k.console.display.isOn = true;
}
