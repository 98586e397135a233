// The folder of ROM images that the user supplies.
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Series } from '../../emulator/machines/models.ts';
import { InputError } from '../../objects/errors.ts';
import { isFile, readBytes } from './files.ts';

export const romFolder = (chosen?: string): string =>
  chosen || process.env.HP_ROMS || join(homedir(), '.cache', 'hp-roms');

export const romPath = (series: Series, folder?: string): string => join(romFolder(folder), `rom.${series}`);

export function readRom(series: Series, folder?: string): Uint8Array {
  const path = romPath(series, folder);
  if (!isFile(path)) throw new InputError(`there is no ${path}`);
  return readBytes(path);
}
