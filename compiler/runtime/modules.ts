// Source files that the compiler itself provides. Their names are in angle brackets: IMPORT "<bz>".
import type { ReadSource } from '../../objects/source.ts';
import { BZ_DECODE, BZ_SIZE, DATA_INSIDE } from './bz-assembly.ts';
import { BZ_ENCODE } from './bz-encoder.ts';

const BZ = `
NULLNAME BzSize ( $ -- # )
CODE${BZ_SIZE}
ENDCODE

NULLNAME BzDecode ( room:hxs packed:$ -- room:hxs flag )
CODE${BZ_DECODE}
ENDCODE

* The data in a BZ string. Gives nothing for another string, a damaged one, or one that holds a program.
NULLNAME BzUnpack ( $ -- any? )
::
  DUP BzSize DUP #0= case :: 2DROP NONE ;
  NULLHXS SWAP EXPAND SWAP BzDecode NOTcase :: DROP NONE ;
  DUP CODE ( hxs hxs -- any? )${DATA_INSIDE}
ENDCODE
;

* The BZ string that holds an object. It needs room for the object twice over.
NULLNAME BzPack ( any -- $ )
::
  DUP OSIZE NULL$ OVER #2* 26 #+ EXPAND SWAP
  CODE ( any $ # -- any $ # )${BZ_ENCODE}
ENDCODE
  1 SWAP SUB$ SWAP DROP
;
`;

/** The linker writes its body. */
export const IS_MATCHING = 'IsMatching';

const LOCK = `
* Whether the project's library of this number is installed, and was built against this library's interface.
NULLNAME ${IS_MATCHING} ( library:# -- flag )
:: DROP FALSE ;
`;

const MODULES = new Map([
  ['<bz>', BZ],
  ['<lock>', LOCK],
]);

export const withBuiltInModules =
  (read: ReadSource): ReadSource =>
  (path) =>
    MODULES.get(path.slice(path.lastIndexOf('/') + 1)) ?? read(path);
