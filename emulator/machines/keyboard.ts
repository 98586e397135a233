// The key matrix. The processor drives output lines and reads input lines; ON has an input of its own.
import { InputError } from '../../objects/errors.ts';
import type { Model } from './models.ts';

export const ON_KEY = 0x8000;
const ON_LINE = 9;

export class Keyboard {
  /** `lines` has the inputs that each output reaches, and lastly ON. */
  readonly state = { lines: new Array<number>(ON_LINE + 1).fill(0), output: 0 };
  readonly #model: Model;
  readonly #keys = new Map<string, readonly [line: number, input: number]>([['ON', [ON_LINE, ON_KEY]]]);

  constructor(model: Model) {
    this.#model = model;
    for (const [line, row] of model.keys.entries()) {
      for (const [bit, names] of row.split(' ').entries())
        if (names !== '_') for (const name of names.split('|')) this.#keys.set(name, [line, 1 << bit]);
    }
  }

  #find(name: string): readonly [number, number] {
    const key = this.#keys.get(name.toUpperCase());
    if (key) return key;
    const names = [...this.#keys.keys()].sort().join(' ');
    throw new InputError(`the ${this.#model.name} has no key ${name}; it has ${names}`);
  }

  /** Reads `A ON&C` as a list of the keys that are held together. */
  parse(keys: string): string[][] {
    const chords = (keys.toUpperCase().match(/\S+/g) ?? []).map((chord) => chord.split('&'));
    for (const name of chords.flat()) this.#find(name);
    return chords;
  }

  set(name: string, isDown: boolean): void {
    const [line, input] = this.#find(name);
    const { lines } = this.state;
    lines[line] = isDown ? lines[line] | input : lines[line] & ~input;
  }

  get isOnDown(): boolean {
    return this.state.lines[ON_LINE] !== 0;
  }

  get input(): number {
    const { lines, output } = this.state;
    let input = lines[ON_LINE];
    for (let line = 0; line < ON_LINE; line++) if ((output >> line) & 1) input |= lines[line];
    return input;
  }
}
