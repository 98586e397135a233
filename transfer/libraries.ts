// Library files, and the RPL that takes one out of a port. Installing by cable and from a card share them.
import { readCalculatorFile } from '../objects/calculator-file.ts';
import { InputError } from '../objects/errors.ts';
import { decodeLibrary } from '../objects/library.ts';
import type { Nibbles } from '../objects/nibbles.ts';
import type { Target } from '../objects/types.ts';

export interface LibraryFile {
  /** What to call it in messages. */
  readonly label: string;
  readonly target: Target;
  readonly object: Nibbles;
  readonly id: number;
  readonly title: string;
  /** It has a configuration routine, which attaches it at each warm start. */
  readonly attachesItself: boolean;
}

export function readLibraryFile(label: string, bytes: Uint8Array): LibraryFile {
  try {
    const { form, target, object } = readCalculatorFile(bytes);
    const { id, title, config, crcIsValid } = decodeLibrary(object);
    if (form !== 'binary')
      throw new InputError('it has no HPHP48- or HPHP49- header to say which calculator it is for');
    if (!crcIsValid) throw new InputError('its CRC is wrong, so the file is damaged; get a new copy');
    return { label, target, object, id, title, attachesItself: config !== undefined };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${label}: ${error.message}`) : error;
  }
}

export function checkDistinct(libraries: readonly LibraryFile[]): void {
  for (const library of libraries) {
    const first = libraries.find(({ id }) => id === library.id);
    if (first !== library) throw new InputError(`${first?.label} and ${library.label} are both library ${library.id}`);
  }
}

/** Two releases of one library have the same title, apart from a version such as 1.2. No title proves nothing. */
export function isSameProduct(title: string, other: string): boolean {
  const bare = (text: string): string =>
    text
      .replace(/\bv?\d+(\.\d+)+\w*/gi, '')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
  return bare(title) !== '' && bare(title) === bare(other);
}

/** Replaces the current and last menus and the last error message, which may point into a library. */
const LET_GO = '2 MENU 2 MENU IFERR "-" DOERR THEN ERR0 END';

/**
 * RPL that purges library `id` from `port`, in HOME and with last arguments off.
 * If the library stays in use, it is attached again and the error goes on.
 */
export const purgeLibrary = (id: number, port: number): string =>
  `${id} DETACH IFERR :${port}:${id} PURGE THEN
   IFERR ${LET_GO} :${port}:${id} PURGE THEN ${id} ATTACH ERRM DOERR END END`;
