// Which real calculators the tests can use on this machine.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { MODELS } from '../../app/host/calculators.ts';

export const ROM_FOLDER = process.env.HP_ROMS || join(homedir(), '.cache', 'hp-roms');
export const ROM_FILES = { '48gx': 'rom.48g', '48g': 'rom.48g', '48sx': 'rom.48s', '49g': 'rom.49g', '50g': 'rom.49g' };

export const hasRom = (model) => existsSync(join(ROM_FOLDER, ROM_FILES[model]));

/** Those of the models that can run here. */
export const available = (...models) =>
  models.filter((model) => MODELS.includes(model) && (model === 'builtin' || hasRom(model)));

/** With the libraries in plain memory, and in a covered port. */
export const HP48_SETUPS = available('builtin', '48gx').flatMap((model) => [0, 2].map((port) => ({ model, port })));

/** The same, and the other two editions. */
export const SUITE_SETUPS = [
  ...HP48_SETUPS,
  ...available('48gx').map((model) => ({ model, port: 1, edition: 'hp48-compressed' })),
  ...available('49g', '50g').map((model, i) => ({ model, port: i + 1 })),
];

export const isHp49 = ({ model }) => ROM_FILES[model] === 'rom.49g';
