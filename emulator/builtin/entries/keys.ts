// Keys, beeps, waits and the clock.
import { field } from '../../../objects/nibbles.ts';
import { bint, type RplObject } from '../../../objects/types.ts';
import { keyCode, planeOf } from '../console/keyboard.ts';
import { awaitStroke, CYCLES_PER_SECOND, clearAttention, pause, switchOff } from '../console/waiting.ts';
import type { Kernel, Primitives, Task } from '../kernel.ts';
import { abortOnAttention } from './errors.ts';

const TICKS_PER_SECOND = 8192;

/** The clock starts with the calculator. */
export const ticks = (k: Kernel): RplObject => ({
  type: 'binary',
  body: field(Math.floor((k.time / CYCLES_PER_SECOND) * TICKS_PER_SECOND), 13),
});

/** Takes the seconds from level 1. ON ends the wait, and the program. */
export function wait(k: Kernel): void {
  const untilOn = Math.max(0, k.interruptAt - k.time + 1) / CYCLES_PER_SECOND;
  pause(k, Math.max(0, Math.min(k.real(1).toNumber(), untilOn)));
  k.pop();
  abortOnAttention(k);
}

/** As in the ROM, this also thaws the display. */
function* waitForKey(k: Kernel): Task {
  const stroke = yield* awaitStroke(k);
  k.console.display.frozen.clear();
  k.push(bint(keyCode(stroke.key)), bint(planeOf(stroke)));
}

const giveKey = (k: Kernel, key: string | undefined): void => k.push(...(key ? [bint(keyCode(key)), true] : [false]));

function beep(k: Kernel, seconds: number): void {
  k.console.beeps++;
  pause(k, seconds);
}

export const KEYS: Primitives = {
  WaitForKey: waitForKey,
  GETTOUCH: (k) => giveKey(k, k.console.keyboard.buffer.shift()),
  CHECKKEY: (k) => giveKey(k, k.console.keyboard.buffer[0]),
  'KEYINBUFFER?': (k) => k.push(k.console.keyboard.buffer.length > 0),
  'REPKEY?': (k) => k.replace(1, [...k.console.keyboard.held].map(keyCode).includes(k.bint(1))),
  FLUSHKEYS: (k) => void k.console.keyboard.buffer.splice(0),
  ATTNFLGCLR: clearAttention,

  ERRBEEP: (k) => beep(k, 0.075),
  DoBadKey: (k) => beep(k, 0.07),
  setbeep(k) {
    k.pop();
    beep(k, k.popBint() / 1000);
  },
  DOBEEP(k) {
    k.console.beeps++;
    wait(k);
    k.pop();
  },
  SLOW: (k) => pause(k, 0.015),
  VERYSLOW: (k) => pause(k, 0.3),
  VERYVERYSLOW: (k) => pause(k, 3),
  dowait: wait,
  CLKTICKS: (k) => k.push(ticks(k)),
  TurnOff: switchOff,
};
