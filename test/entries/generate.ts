// Makes probes with seeded random and edge arguments. It only runs when answers are recorded.
import fc from 'fast-check';
import { entrySignature } from '../../compiler/syntax/signature.ts';
import { BuiltinCalculator } from '../../emulator/builtin/builtin.ts';
import { entryNamed } from '../../objects/entries/table.ts';
import { runProbe, runsOn } from './probe.ts';

const digits = (count) => fc.array(fc.nat(9), { minLength: count, maxLength: count }).map((all) => all.join(''));
const number = (count, exponents) =>
  fc
    .tuple(
      fc.constantFrom('', '', '-'),
      fc.integer({ min: 1, max: 9 }),
      fc.oneof(digits(count - 1), digits(1)),
      exponents,
    )
    .map(([sign, first, rest, e]) => `${sign}${first}.${rest}E${e}`);
const SMALL_EXPONENTS = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -16, max: 16 }));
const EDGE_REALS =
  '0. 0. 1. -1. 2. 3. 12. .5 -.5 2.5 -3. 5E-12 9.99999999999 1048575.5 9.99999999999E499 -9.99999999999E499 1E-499 1E250 1E-250';
const EDGE_LONG_REALS =
  '0. 1. -1. 3. 9.99999999999999 1.00000000000001 1.000000000005 1.000000000015 5E-15 1E500 1E-500';
const real = fc.oneof(
  fc.constantFrom(...EDGE_REALS.split(' ')),
  number(12, SMALL_EXPONENTS),
  number(12, SMALL_EXPONENTS),
);
const cells = (count) => fc.array(fc.integer({ min: -9, max: 9 }), { minLength: count, maxLength: count });
const text = fc.oneof(
  fc.constantFrom('', 'A', 'AB', 'ABAB', 'a b', 'x\ny', '→é'),
  fc.string({ unit: fc.constantFrom(...'AB1 '), maxLength: 6 }),
);

const ATOMS = {
  '#': fc
    .oneof(fc.nat(4), fc.nat(4), fc.nat(60), fc.constantFrom(255, 256, 0x7ffff, 0x80000, 0xfffff), fc.nat(0xfffff))
    .map(String),
  '%': real,
  '%%': fc
    .oneof(fc.constantFrom(...EDGE_LONG_REALS.split(' ')), number(15, SMALL_EXPONENTS), number(15, SMALL_EXPONENTS))
    .map((x) => `%%${x}`),
  'C%': fc.tuple(real, real).map(([re, im]) => `(${re},${im})`),
  $: text.map((value) => JSON.stringify(value)),
  flag: fc.constantFrom('TRUE', 'FALSE'),
  chr: fc.nat(255).map((code) => `CHR:${code}`),
  hxs: fc.constantFrom('', '1', 'A0F', '12345', 'FEDCBA9876543210').map((nibbles) => `HXS:${nibbles}`),
  id: fc.constantFrom('ID:A', 'ID:Name'),
  lam: fc.constantFrom('LAM:a'),
  xlib: fc.constantFrom('XLIB:1234,5'),
  zint: fc.bigInt(-(10n ** 15n), 10n ** 15n).map((value) => `ZINT:${value}`),
  grob: fc
    .tuple(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 9 }), fc.nat(4))
    .map((parts) => `GROB:${parts}`),
  tagged: fc.constantFrom('TAG:t 1.5'),
  program: fc.constantFrom(':: 1.5 ;'),
  '[%]': fc
    .integer({ min: 1, max: 4 })
    .chain(cells)
    .map((row) => JSON.stringify(row)),
  '[[%]]': fc
    .integer({ min: 1, max: 3 })
    .chain((count) => fc.array(cells(count), { minLength: 1, maxLength: 3 }))
    .map((rows) => JSON.stringify(rows)),
};
ATOMS.array = fc.oneof(ATOMS['[%]'], ATOMS['[[%]]']);
const listOf = (element) => fc.array(element, { maxLength: 4 }).map((items) => ['{', ...items, '}'].join(' '));
ATOMS.any = fc.oneof(
  ...['#', '%', '%%', 'C%', '$', 'flag', 'chr', 'hxs', 'id', 'lam', 'xlib', 'grob', 'tagged', 'program', 'array'].map(
    (name) => ATOMS[name],
  ),
  fc.constantFrom('1.5', '1.5', '%1', '1.', '{ 1.5 }', '{ }', '{ %1 }', '{ 1. }'),
);

function valuesOf(type) {
  if (type.kind === 'union') return fc.oneof(...type.members.map(valuesOf));
  if (type.kind === 'variable') return type.bound ? valuesOf(type.bound) : ATOMS.any;
  if (type.kind === 'list') return listOf(valuesOf(type.element));
  return type.kind === 'quotation' ? fc.constant(':: ;') : (ATOMS[type.name] ?? fc.constant('NO_GENERATOR'));
}

const pushed = (value) => (/^(ID:|LAM:|XLIB:|::)/.test(value) ? `' ${value}` : value);

/** What must stand around a combined entry, by the parts that it has. */
const SETTINGS = [
  [/ (NOT)?case$| ITE?$| \?SKIP$|\?SEMI$/, (tried) => `:: ${tried} "a" "b" "c" ; "d"`],
  [/ DO$/, (tried) => `${tried} INDEX@ LOOP`],
  [/ LOOP$/, (tried) => `2 0 DO ${tried}`],
  [
    / UNTIL$/,
    (_, name) =>
      `0 1LAMBIND BEGIN 1GETLAM #1+ DUP 1PUTLAM 2 #= ITE ${name.includes('NOT') ? 'FALSE TRUE' : '0 1'} ${name} 1GETABND`,
  ],
  [
    / WHILE$/,
    (_, name) => (name.includes('NOT') ? `3 BEGIN DUP #0= ${name} #1- REPEAT` : `3 BEGIN ${name} #1- REPEAT`),
  ],
  [/1LAMBIND/, (tried) => `${tried} 1GETABND`],
  [/ABND/, (tried) => `4 1LAMBIND ${tried}`],
  [/LAM\b/, (tried) => `5 6 7 8 { NULLLAM NULLLAM NULLLAM NULLLAM } BIND ${tried} 4GETLAM 1GETLAM ABND`],
];

function candidates({ name, meaning }) {
  if (meaning.kind === 'constant')
    return fc.constant(`${meaning.value.type === 'localName' || meaning.value.type === 'name' ? "' " : ''}${name}`);
  if (meaning.kind === 'word') {
    return fc
      .tuple(...entrySignature(meaning.signature).takes.map(({ type }) => valuesOf(type)))
      .map((values) => [...values.map(pushed), name].join(' '));
  }
  const setting = SETTINGS.find(([pattern]) => pattern.test(` ${meaning.parts.join(' ')}`))?.[1] ?? ((tried) => tried);
  const usual = fc.constantFrom(
    '0',
    '1',
    '2',
    '3',
    '0',
    '1',
    '2',
    'TRUE',
    'FALSE',
    '0.',
    '2.5',
    '%%2.5',
    '"ab"',
    '{ 1 2 3 }',
    '[[1,2]]',
    'CHR:65',
    'GROB:3,2,1',
    'HXS:12',
  );
  const deep = meaning.parts.some((part) => /^\d/.test(part) || /ROT/.test(part)) ? '1 2 3 4 5 6 7 8 9 ' : '1 2 ';
  return fc
    .array(usual, { minLength: 3, maxLength: 3 })
    .map((values) => setting(`${deep}${values.join(' ')} ${name}`, name));
}

function wantedCount({ meaning, fidelity, subject }) {
  if (meaning.kind !== 'word' || subject === 'stack' || fidelity !== 'exact') return 3;
  return /%/.test(meaning.signature) ? 40 : 12;
}

/** `builtin` is stricter than the ROM, so what it does not stop is safe to try there. */
function isSafe(probe) {
  return !runsOn(probe, 'hp48') || !runProbe(new BuiltinCalculator(), probe).isBroken;
}

export function generateProbes(name) {
  const entry = entryNamed(name);
  if (
    (entry.unchecked && entry.meaning.kind === 'word') ||
    entry.meaning.kind === 'code' ||
    entry.meaning.kind === 'ram'
  )
    return [];
  const seed = [...name].reduce((sum, char) => sum * 31 + char.charCodeAt(0), 0) % 2 ** 31;
  const probes = [];
  for (const probe of new Set(fc.sample(candidates(entry), { seed, numRuns: 1500, unbiased: true }))) {
    if (probe.includes('NO_GENERATOR')) return [];
    if ((entry.fidelity === 'rom-only' || isSafe(probe)) && probes.push(probe) === wantedCount(entry)) break;
  }
  return probes;
}
