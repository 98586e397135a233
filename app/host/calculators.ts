// Starts a calculator by the name of its model.
import { statSync } from 'node:fs';
import { BuiltinCalculator } from '../../emulator/builtin/builtin.ts';
import type { Calculator } from '../../emulator/calculator.ts';
import { cardsFor, HARDWARE_MODELS } from '../../emulator/machines/models.ts';
import { type Booted, boot, RomCalculator } from '../../emulator/machines/rom-calculator.ts';
import { InputError } from '../../objects/errors.ts';
import { readRom, romPath } from './roms.ts';

export const MODELS: readonly string[] = ['builtin', ...HARDWARE_MODELS.map(({ name }) => name)];

export interface OpenOptions {
  /** The folder of the ROM images. */
  readonly roms?: string;
  /** The ports that libraries will be installed in, so that the cards for them are plugged in. */
  readonly ports?: readonly number[];
}

/** A ROM starts once in a process; every calculator after that begins from the snapshot. */
const booted = new Map<string, Booted>();

export function openCalculator(name: string, { roms, ports = [] }: OpenOptions = {}): Calculator {
  if (name === 'builtin') return new BuiltinCalculator();
  const model = HARDWARE_MODELS.find((known) => known.name === name);
  if (!model) throw new InputError(`unknown model ${name}; choose ${MODELS.join(', ')}`);
  const cards = cardsFor(model, ports);
  const path = romPath(model.series, roms);
  const key = [name, cards, path, statSync(path, { throwIfNoEntry: false })?.mtimeMs].join();
  const state = booted.get(key) ?? boot(model, readRom(model.series, roms), cards);
  booted.set(key, state);
  return new RomCalculator(state);
}
