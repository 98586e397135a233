// Objects in general, and strings.
import { charFromCode, codeOfChar } from '../../../objects/charset.ts';
import { countedText, sized } from '../../../objects/encode.ts';
import { concat, field, type Nibbles, sameNibbles } from '../../../objects/nibbles.ts';
import { bint, OBJECT_TYPES, type ObjectType, string } from '../../../objects/types.ts';
import { printUserRpl } from '../../../objects/userrpl/print.ts';
import { Fault, raise } from '../errors.ts';
import { FALSE, type Kernel, type Primitive, type Primitives, TRUE } from '../kernel.ts';

/** Compares nibbles: inside a composite, a pointer to an object in ROM differs from a copy of that object. */
export const equal = (k: Kernel, a: number, b: number): boolean => sameNibbles(k.nibblesAt(a), k.nibblesAt(b));

/** The ROM would make a copy that is neither TRUE nor FALSE. */
export function refuseFlag(address: number): void {
  if (address === TRUE || address === FALSE) throw new Fault('a copy of a flag is no flag; keep it in a list, or as a number');
}

/** What →STR makes of the object. */
export function textOf(k: Kernel, address: number): string {
  const object = k.objectAt(address);
  if (object.type === 'string') return object.value;
  return printUserRpl(object, {
    format: k.displayFormat,
    commandName: (library, command) => k.ports.commandName(library, command),
    resolve: (at) => k.objectAt(at),
  });
}

export const tagged = (tag: string, object: Nibbles): Nibbles =>
  concat([field(OBJECT_TYPES.tagged.prologue, 5), countedText(tag), object]);

const isType =
  (type: ObjectType): Primitive =>
  (k) =>
    k.replace(1, k.type(1) === type);
const toText: Primitive = (k) => k.replace(1, string(textOf(k, k.at(1))));

export const OBJECTS: Primitives = {
  EQ: (k) => k.replace(2, k.at(2) === k.at(1)),
  EQUAL: (k) => k.replace(2, equal(k, k.at(2), k.at(1))),
  OSIZE: (k) => k.replace(1, bint(k.nibblesAt(k.at(1)).length)),
  TOTEMPOB: (k) => (k.type(1) ? k.replace(1, k.nibblesAt(k.at(1))) : refuseFlag(k.at(1))),
  '>TAG': (k) =>
    k.replace(2, k.text(1).length > 255 ? raise('badArgumentValue') : tagged(k.text(1), k.nibblesAt(k.at(2)))),
  'TYPEREAL?': isType('real'),
  'TYPECMP?': isType('complex'),
  'TYPEBINT?': isType('bint'),
  'TYPECSTR?': isType('string'),
  'TYPECHAR?': isType('character'),
  'TYPEHSTR?': isType('binary'),
  'TYPELIST?': isType('list'),
  'TYPEARRY?': isType('array'),
  'TYPERARRY?': (k) => k.replace(1, k.word(k.at(1) + 10) === OBJECT_TYPES.real.prologue),
  'TYPEIDNT?': isType('name'),
  'TYPELAM?': isType('localName'),
  'TYPECOL?': isType('program'),
  'TYPEROMP?': isType('xlib'),
  'TYPEGROB?': isType('grob'),
  'TYPETAGGED?': isType('tagged'),

  '&$': (k) => k.replace(2, string(k.text(2) + k.text(1))),
  '>T$': (k) => k.replace(2, string(k.text(2) + k.text(1))),
  '>H$': (k) => k.replace(2, string(k.text(1) + k.text(2))),
  LEN$: (k) => k.replace(1, bint(k.text(1).length)),
  'NULL$?': (k) => k.replace(1, k.text(1) === ''),
  SUB$: (k) => k.replace(3, string(k.text(3).slice(Math.max(k.bint(2), 1) - 1, k.bint(1)))),
  POS$: (k) => k.replace(3, bint(k.text(2) ? k.text(3).indexOf(k.text(2), k.bint(1) - 1) + 1 : 0)),
  '#>$': (k) => k.replace(1, string(`${k.bint(1)}`)),
  '#>CHR': (k) => k.replace(1, { type: 'character', value: charFromCode(k.bint(1) & 0xff) }),
  'CHR>#': (k) => k.replace(1, bint(codeOfChar(k.text(1)) ?? 0)),
  '$>ID': (k) => k.replace(1, { type: 'name', value: k.text(1).slice(0, 255) }),
  'ID>$': (k) => k.replace(1, string(k.text(1))),
  'a%>$': toText,
  'DO>STR': toText,
  LENHXS: (k) => k.replace(1, bint(k.nibblesAt(k.at(1)).length - 10)),
  EXPAND(k) {
    k.heap.require(k.nibblesAt(k.at(2)).length + k.bint(1));
    const object = k.nibblesAt(k.at(2));
    k.replace(2, concat([object.subarray(0, 5), sized([object.subarray(10), new Uint8Array(k.bint(1))])]));
  },
};
