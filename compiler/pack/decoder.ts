// The word that unpacks a packed word and runs it. One library of a project holds it, in every edition.
import { assemble } from '../../asm/assemble.ts';
import { addressOf, findEntry } from '../../objects/entries/table.ts';
import { wholeSource } from '../../objects/source.ts';
import { OBJECT_TYPES, type Target } from '../../objects/types.ts';
import { entries, entry, type Item } from '../items.ts';
import { call, type Word } from '../link/words.ts';
import { BZ_DECODE, BZ_SIZE } from '../runtime/bz-assembly.ts';
import { CHARACTERS, MEDIUM_UNITS, SHORT_CHARACTERS, SHORT_UNITS } from './tokens.ts';

/** The number is the format's version, which so becomes part of the host's interface. */
export const DECODER = 'unpack 1';

/** ( hxs -- # ) */
const WORD_SIZE = `
        A=DAT1  A
        D1=D1+  5
        D=D+1   A
        GOSBVL  =SAVPTR
        D1=A
        D1=D1+  10
        A=0     A
        A=DAT1  4
        R0=A
        GOVLNG  =PUSH#LOOP`;

/** ( table:hxs tokens:hxs room:hxs -- program ) tokens.ts has the format. */
const EXPAND_TOKENS = `
Ending  REGISTER R0             of the string in hand
Characters REGISTER R1          the table's

* Reads the next $1 nibbles into A[A].
READ    MACRO
        A=0     A
        A=DAT0  $1
        D0=D0+  $1
        ENDM

* D0 is the next token, D1 the end of the output so far, D[A] the end of the room, and B[A] the third unit.
        A=DAT1  A
        D1=D1+  10
        D=D+CON A,2
        GOSBVL  =SAVPTR
        C=DAT1  A
        B=C     A
        B=B+CON A,10
        C=B     A
        Characters=C
        LC(5)   ${2 * CHARACTERS + 2 * 11 + 5 * SHORT_UNITS}
        B=B+C   A
        A=A+CON A,10
        DAT1=A  A
        D1=D1-  5
        C=DAT1  A
        D0=C
        D1=A
        D0=D0+  10
        C=0     A
        C=DAT0  4
        C=C+A   A
        D=C     A
        D0=D0+  4

Token   CD1EX
        D1=C
        ?C>=D   A
        GOYES   Done
        READ    1
        LC(1)   #B
        ?A>=C   P
        GOYES   Special
        A=A-CON A,${SHORT_UNITS}
        GOC     Unit
        ASL     A
        A=DAT0  P
        D0=D0+  1
Unit    C=A     A
        A=A+A   A
        A=A+A   A
        A=A+C   A
        A=A+B   A
        AD0EX
        C=DAT0  A
        D0=A
        DAT1=C  A
        D1=D1+  5
        GOTO    Token
Done    GOVLNG  =GETPTRLOOP

Special A=A-C   P
        A=A-1   P
        GONC    .xlib
        READ    2
        LC(5)   ${MEDIUM_UNITS}
        A=A+C   A
        GONC    Unit

.xlib   C=B     A
        C=C-CON A,${5 * SHORT_UNITS}
        C=C-CON A,11
        A=A-1   P
        GOC     .first
        A=A-1   P
        GONC    Literal
        GOC     .copy
.first  C=C-CON A,11
.copy   CD0EX
        A=DAT0  11
        D0=C
        DAT1=A  11
        D1=D1+  8
        READ    2
        DAT1=A  B
        D1=D1+  3
        GOTO    Token

Literal ?A#0    P
        GOYES   String
        READ    1
        ?A#0    P
        GOYES   Copy
        READ    2
Copy    A=A-1   B
        GOC     Next
        C=DAT0  P
        DAT1=C  P
        D0=D0+  1
        D1=D1+  1
        GONC    Copy
Next    GOTO    Token

String  LC(5)   ${OBJECT_TYPES.string.prologue}
        DAT1=C  A
        D1=D1+  5
        READ    2
        A=A+A   A
        A=A+CON A,5
        DAT1=A  A
        CD1EX
        D1=C
        C=C+A   A
        Ending=C
        D1=D1+  5
.next   AD1EX
        D1=A
        C=Ending
        ?A>=C   A
        GOYES   Next
        READ    1
        LC(1)   ${SHORT_CHARACTERS}
        ?A<C    P
        GOYES   .index
        A=A+1   P
        GONC    .medium
        READ    2
        C=A     B
        GONC    .put
.medium A=A-CON A,${SHORT_CHARACTERS + 1}
        ASL     A
        A=DAT0  P
        D0=D0+  1
        A=A+CON A,${SHORT_CHARACTERS}
.index  A=A+A   A
        C=Characters
        A=A+C   A
        AD0EX
        C=DAT0  B
        D0=A
.put    DAT1=C  B
        D1=D1+  2
        GOTO    .next`;

function code(text: string, target: Target): Item {
  const externals = { get: (name: string) => addressOf(findEntry(name), target), names: () => [] };
  const { code, labels, diagnostics } = assemble(wholeSource({ path: 'the decoder', text }), { externals });
  if (diagnostics.length) throw new Error(`the decoder does not assemble: ${diagnostics[0].text}`);
  return { kind: 'code', code, labels };
}

/** The decoder is ( tokens:hxs|$ table:hxs -- … ). Tokens in a string have been through BZ as well. */
export function decoderWords(library: string, target: Target): Word[] {
  const room = entries('NULLHXS SWAP EXPAND');
  const fromBz: Word = {
    name: { library, name: 'unpack BZ' },
    role: 'private',
    items: [entry('DUP'), code(BZ_SIZE, target), ...room, entry('SWAP'), code(BZ_DECODE, target), entry('DROP')],
  };
  const items = [
    ...entries('SWAP DUPTYPECSTR?'),
    entry('IT', [call(fromBz.name)]),
    entry('DUP'),
    code(WORD_SIZE, target),
    ...room,
    code(EXPAND_TOKENS, target),
    // From a covered port this word is a copy, which need not outlive it.
    ...entries('COLA EVAL'),
  ];
  return [{ name: { library, name: DECODER }, role: 'exported', items }, fromBz];
}
