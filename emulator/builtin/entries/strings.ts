// Strings, characters and names.

import { charFromCode, codeOfChar } from '../../../objects/charset.ts';
import { ADDRESS_MASK } from '../../../objects/nibbles.ts';
import { bint, string } from '../../../objects/types.ts';
import { span } from '../arithmetic.ts';
import { COLUMNS, fitted } from '../console/display.ts';
import { Fault, raise } from '../errors.ts';
import type { Primitive, Primitives } from '../kernel.ts';
import { fromRom } from '../rom.ts';

const codeAt = (text: string, index: number): number => codeOfChar(text[index]) ?? 0;

const bitwise =
  (combine: (a: number, b: number) => number): Primitive =>
  (k) => {
    const [a, b] = [k.text(2), k.text(1)];
    if (a.length !== b.length) raise('badArgumentValue');
    k.replace(2, string([...a].map((_, i) => charFromCode(combine(codeAt(a, i), codeAt(b, i)))).join('')));
  };

export const STRINGS: Primitives = {
  '&$': (k) => k.replace(2, string(k.text(2) + k.text(1))),
  '>T$': (k) => k.replace(2, string(k.text(2) + k.text(1))),
  '>H$': (k) => k.replace(2, string(k.text(1) + k.text(2))),
  LEN$: (k) => k.replace(1, bint(k.text(1).length)),
  'NULL$?': (k) => k.replace(1, k.text(1) === ''),
  SUB$: (k) => k.replace(3, string(k.text(3).slice(...span(k.bint(2), k.bint(1))))),
  POS$: (k) => k.replace(3, bint(k.text(2) && k.bint(1) ? k.text(3).indexOf(k.text(2), k.bint(1) - 1) + 1 : 0)),
  '#>$': (k) => k.replace(1, string(`${k.bint(1)}`)),
  '#>CHR': (k) => k.replace(1, { type: 'character', value: charFromCode(k.bint(1) & 0xff) }),
  'CHR>#': (k) => k.replace(1, bint(codeOfChar(k.text(1)) ?? 0)),
  '$>ID': (k) => k.replace(1, { type: 'name', value: k.text(1).slice(0, 255) }),
  'ID>$': (k) => k.replace(1, string(k.text(1))),
  CAR$: (k) => (k.text(1) ? k.replace(1, { type: 'character', value: k.text(1)[0] }) : undefined),
  CDR$: (k) => k.replace(1, string(k.text(1).slice(1))),
  POS$REV: (k) =>
    k.replace(
      3,
      bint(
        k.text(2) && k.bint(1) && k.bint(1) <= k.text(3).length
          ? k.text(3).lastIndexOf(k.text(2), k.bint(1) - 1) + 1
          : 0,
      ),
    ),
  'SUB$1#'(k) {
    const [text, index] = [k.text(2), k.bint(1)];
    if (index < 1 || index > text.length) throw new Fault(`index ${index} is outside a string of ${text.length}`);
    k.replace(2, bint(codeAt(text, index - 1)));
  },
  SEP$NL(k) {
    const [first, ...rest] = k.text(1).split('\n');
    k.replace(1, string(rest.join('\n')), string(first));
  },
  COERCE$22(k) {
    if (k.text(1).length > COLUMNS) k.replace(1, string(fitted(k.text(1))));
  },
  Blank$(k) {
    if (2 * k.bint(1) + 16 > ADDRESS_MASK) throw new Fault('the size of so long a string overflows');
    k.heap.require(2 * k.bint(1));
    k.replace(1, k.bint(1) ? string(' '.repeat(k.bint(1))) : fromRom(string('')));
  },
  AND$: bitwise((a, b) => a & b),
  OR$: bitwise((a, b) => a | b),
  XOR$: bitwise((a, b) => a ^ b),
  '#:>$': (k) => k.replace(1, string(`${k.bint(1)}: `)),
};
