// Starts a calculator by the name of its model.
import { BuiltinCalculator } from '../../emulator/builtin/builtin.ts';
import type { Calculator } from '../../emulator/calculator.ts';
import { InputError } from '../../objects/errors.ts';

export const MODELS: readonly string[] = ['builtin'];

export interface OpenOptions {
  /** The folder of the ROM images. */
  readonly roms?: string;
  /** The ports that libraries will be installed in, so that the cards for them are plugged in. */
  readonly ports?: readonly number[];
}

export function openCalculator(model: string, _options: OpenOptions = {}): Calculator {
  if (!MODELS.includes(model)) throw new InputError(`unknown model ${model}; choose ${MODELS.join(', ')}`);
  return new BuiltinCalculator();
}
