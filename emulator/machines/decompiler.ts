// Asks the ROM for the text of what only it can name: its own commands, algebraics and units.
import { encode } from '../../objects/encode.ts';
import { toHex } from '../../objects/nibbles.ts';
import type { RplObject } from '../../objects/types.ts';
import type { Machine } from './machine.ts';
import { decompile } from './probes.ts';

const MAX_REMEMBERED = 10_000;

export class Decompiler {
  readonly #machine: Machine;
  readonly #texts = new Map<string, string | undefined>();

  /** The machine is a spare one at its empty stack, so that the user's own may be in any state. */
  constructor(machine: Machine) {
    this.#machine = machine;
  }

  textOf(object: RplObject): string | undefined {
    const key = toHex(encode(object));
    if (!this.#texts.has(key)) {
      if (this.#texts.size >= MAX_REMEMBERED) this.#texts.clear();
      this.#texts.set(key, decompile(this.#machine, object));
    }
    return this.#texts.get(key);
  }
}
