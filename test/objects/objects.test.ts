import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openCalculator } from '../../app/host/calculators.ts';
import { charFromCode, codeOfChar, fromBackslashes, toBackslashes } from '../../objects/charset.ts';
import { decode } from '../../objects/decode.ts';
import { encode } from '../../objects/encode.ts';
import { decodeLibrary, encodeLibrary } from '../../objects/library.ts';
import { crc, fromBytes, fromHex, toHex } from '../../objects/nibbles.ts';
import { formatReal, LONG, Real, toFormat } from '../../objects/real.ts';
import { bytesAndChecksum, readTransferFile, writeTransferFile } from '../../objects/transfer-file.ts';
import { bint, list, pointer, program, real, realMatrix, string } from '../../objects/types.ts';
import { available } from '../support/roms.ts';

const SEEDED = { seed: 48, numRuns: 200 };

// The nibbles follow the layouts in HP's RPLMAN.DOC.
test.each([
  [bint(0x12345), '1192054321'],
  [real('3.14159265359'), '339200009535629514130'],
  [real('-1E-2'), '339208990000000000019'],
  [{ type: 'longReal', value: new Real(2) }, '55920000000000000000000020'],
  [{ type: 'complex', re: new Real(0), im: new Real(1) }, '7792000000000000000000000000000000010'],
  [{ type: 'character', value: 'A' }, 'FB92014'],
  [string('A→'), 'C2A209000014D8'],
  [{ type: 'name', value: 'X' }, '84E201085'],
  [{ type: 'localName', value: 'X' }, 'D6E201085'],
  [{ type: 'xlib', library: 1234, command: 2 }, '29E202D4200'],
  [{ type: 'integer', value: -120n }, '41620900000219'],
  [list([pointer(0x2a2c9)]), '47A209C2A2B2130'],
  [program([]), 'D9D20B2130'],
  [{ type: 'tagged', tag: 'A', value: bint(1) }, 'CFA2010141192010000'],
  [{ type: 'directory', library: 0x7ff, variables: [] }, '69A20FF700000'],
  [{ type: 'grob', width: 1, height: 1, pixels: fromHex('10') }, 'E1B2011000100001000010'],
  [realMatrix([[1]]), '8E92092000339202000010000100000000000000000010'],
])('object %# has its nibbles', (object, nibbles) => {
  expect(toHex(encode(object))).toBe(nibbles);
  expect(decode(fromHex(nibbles)).type).toBe(object.type);
  expect(toHex(encode(decode(fromHex(nibbles))))).toBe(nibbles);
});

const text = fc.string({ unit: fc.integer({ min: 0, max: 255 }).map(charFromCode), maxLength: 20 });
const number = (digits, range) =>
  fc
    .tuple(fc.bigInt(1n - 10n ** digits, 10n ** digits - 1n), fc.integer({ min: -range, max: range - 15 }))
    .map(([m, e]) => new Real(`${m}e${e}`));
const nibbles = fc.uint8Array({ max: 15, maxLength: 30 });
const typed = (types, fields) => fc.record({ type: fc.constantFrom(...types), ...fields }, { noNullPrototype: true });
const { object: anyObject } = fc.letrec((tie) => ({
  object: fc.oneof(
    { maxDepth: 3 },
    typed(['real'], { value: number(12n, 499) }),
    typed(['longReal'], { value: number(15n, 49999) }),
    typed(['longComplex'], { re: number(15n, 99), im: number(15n, 99) }),
    typed(['integer'], { value: fc.bigInt() }),
    typed(['string', 'name', 'localName'], { value: text }),
    typed(['flashPointer'], { bank: fc.nat(0xfff), command: fc.nat(0xffff) }),
    typed(['accessPointer'], { address: fc.nat(0xfffff), access: fc.nat(0xfffff) }),
    typed(['binary', 'code', 'libraryData', 'backup', 'linkedArray', 'font', 'minifont', 'extended3', 'extended4'], {
      body: nibbles,
    }),
    typed(['list', 'program', 'algebraic', 'unit', 'matrix'], { items: fc.array(tie('object'), { maxLength: 4 }) }),
    typed(['tagged'], { tag: text, value: tie('object') }),
    typed(['directory'], {
      library: fc.nat(0x7ff),
      variables: fc.array(fc.record({ name: text, value: tie('object') }, { noNullPrototype: true }), { maxLength: 3 }),
    }),
  ),
}));

test('every object comes back from a transfer file as it was', () => {
  const comesBack = (object) => {
    const file = readTransferFile(writeTransferFile({ target: 'hp49', object: encode(object) }));
    expect([file.target, decode(file.object)]).toEqual(['hp49', object]);
  };
  fc.assert(fc.property(anyObject, comesBack), SEEDED);
});

test('an object that is cut short is refused', () => {
  const isRefused = (object, cut) => {
    const whole = encode(object);
    expect(() => decode(whole.subarray(0, cut % whole.length))).toThrow(/past the end|too short|ends/);
  };
  fc.assert(fc.property(anyObject, fc.nat(), isRefused), SEEDED);
});

test('the character set has 256 characters, each with a spelling in ASCII', () => {
  const all = Array.from({ length: 256 }, (_, code) => charFromCode(code));
  expect(all.map(codeOfChar)).toEqual([...all.keys()]);
  expect([...'Σ→←σΔ«'].map(codeOfChar)).toEqual([133, 141, 142, 152, 155, 171]);
  expect(toBackslashes('« →Σ \\')).toBe('\\<< \\->\\GS \\\\');
  expect(fromBackslashes(toBackslashes(all.join('')))).toBe(all.join(''));
});

test('reals round to even, and end where the calculator does', () => {
  expect(['1.000000000005', '1.000000000015'].map((x) => `${toFormat(x)}`)).toEqual(['1', '1.00000000002']);
  expect(() => toFormat('9.999999999995E499')).toThrow("outside the calculator's range");
  expect(toFormat('1E500', LONG).e).toBe(500);
});

test('the CRC has the check value of CRC-16/KERMIT', () => {
  expect(crc(fromBytes(Buffer.from('123456789')))).toBe(0x2189);
});

test('a library comes back with its tables, and a changed nibble spoils its CRC', () => {
  const words = [
    { name: 'B→', object: encode(program([])) },
    undefined,
    { name: 'A', object: encode(bint(1)) },
    { object: encode(string('x')) },
  ];
  for (const title of ['', 'Title']) {
    const library = { id: 1234, title, words, messages: ['One', 'Two'], config: encode(program([])) };
    const object = encodeLibrary(library);
    expect(decodeLibrary(object)).toMatchObject({ ...library, crcIsValid: true });
    expect(decodeLibrary(object.with(-10, object.at(-10) ^ 1)).crcIsValid).toBe(false);
  }
});

describe.each(available('48gx'))('against the %s ROM', (model) => {
  test('BYTES agrees', () => {
    const calculator = openCalculator(model);
    const object = encode(list([real('1.25'), string('abc'), realMatrix([[1, 2]])]));
    calculator.push(object);
    calculator.evaluate('BYTES SWAP B→R');
    expect(calculator.stack().map(({ value }) => value.toNumber())).toEqual(Object.values(bytesAndChecksum(object)));
  });

  test.each([
    ['STD', 0],
    ['FIX', 0],
    ['FIX', 4],
    ['SCI', 2],
    ['ENG', 3],
  ])('numbers read alike in %s %d', (mode, digits) => {
    const calculator = openCalculator(model);
    const numbers = [
      '0',
      '1',
      '-.5',
      '123.456',
      '999.99999',
      '1E-11',
      '1.5E-12',
      '1E12',
      '-1.23456789012E-7',
      '9.99999999999E499',
    ];
    calculator.evaluate(`${mode === 'STD' ? '' : digits} ${mode} ${numbers.map((x) => `${x} →STR`).join(' ')}`);
    const written = calculator.stack().map(({ value }) => value.replaceAll(',', ''));
    expect(numbers.map((x) => formatReal(new Real(x), { mode, digits }))).toEqual(written);
  });
});
