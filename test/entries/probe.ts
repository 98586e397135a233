// A probe is a line of plain System RPL that tries one entry. Its words are separated by blanks:
//
//   entries    :: ;    { }    12 (binary)    1.5 (real)    %%1.5    (1,2)    "text"    [[1,2]]    ID:x    LAM:x    CHR:65
//   HXS:0F    ZINT:5    GROB:width,height,seed    TAG:name object    XLIB:library,number    CODE:line|line|…
//   OBJECT:nibbles
import { assemble } from '../../asm/assemble.ts';
import { charFromCode } from '../../objects/charset.ts';
import { decode } from '../../objects/decode.ts';
import { encode } from '../../objects/encode.ts';
import { addressOf, entryAt, entryNamed, findEntry } from '../../objects/entries/table.ts';
import { bitmapFromRows } from '../../objects/grob.ts';
import { crc, fromHex, hex } from '../../objects/nibbles.ts';
import { Real } from '../../objects/real.ts';
import { wholeSource } from '../../objects/source.ts';
import { bint, list, pointer, program, real, realMatrix, string } from '../../objects/types.ts';

function entryObjects(name, target) {
  const form = entryNamed(name).forms[target];
  if (form.kind === 'expansion') return form.names.flatMap((part) => entryObjects(part, target));
  return [
    form.kind === 'address' ? pointer(form.address) : { type: 'flashPointer', bank: form.bank, command: form.command },
  ];
}

function code(lines, target) {
  const text = lines
    .split('|')
    .map((line) => line.replaceAll('_', ' ').replace(/^(\w+):|^/, '$1 '))
    .join('\n');
  const externals = { get: (name) => addressOf(findEntry(name), target), names: () => [] };
  const { code: body, diagnostics } = assemble(wholeSource({ path: 'probe', text }), { externals });
  if (diagnostics.length) throw new Error(diagnostics[0].text);
  return { type: 'code', body };
}

function grob(text) {
  const [width, height, seed] = text.split(',').map(Number);
  const row = (y) => Array.from({ length: width }, (_, x) => ((x * x + seed * y + seed) % 5 < 2 ? '#' : '.')).join('');
  return { type: 'grob', ...bitmapFromRows(Array.from({ length: height }, (_, y) => row(y))) };
}

const PREFIXED = {
  ID: (value) => ({ type: 'name', value }),
  LAM: (value) => ({ type: 'localName', value }),
  CHR: (text) => ({ type: 'character', value: charFromCode(Number(text)) }),
  HXS: (text) => ({ type: 'binary', body: fromHex(text) }),
  ZINT: (text) => ({ type: 'integer', value: BigInt(text) }),
  XLIB: (text) => ({ type: 'xlib', library: Number(text.split(',')[0]), command: Number(text.split(',')[1]) }),
  OBJECT: (text) => decode(fromHex(text)),
  GROB: grob,
  CODE: code,
};

function literal(word, target) {
  const [, prefix, rest] = /^([A-Z]+):(.*)$/.exec(word) ?? [];
  if (Object.hasOwn(PREFIXED, prefix)) return PREFIXED[prefix](rest, target);
  if (word.startsWith('"')) return string(JSON.parse(word));
  if (word.startsWith('[[')) return realMatrix(JSON.parse(word));
  if (word.startsWith('['))
    return {
      type: 'array',
      elementType: 'real',
      dims: [JSON.parse(word).length],
      elements: JSON.parse(word).map(real),
    };
  if (word.startsWith('('))
    return {
      type: 'complex',
      re: new Real(word.slice(1).split(',')[0]),
      im: new Real(word.slice(0, -1).split(',')[1]),
    };
  if (word.startsWith('%%')) return { type: 'longReal', value: new Real(word.slice(2)) };
  return /^\d+$/.test(word) ? bint(Number(word)) : real(word);
}

export const wordsOf = (probe) => probe.match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? [];

function objectsOf(words, target) {
  const objects = [];
  for (let word = words.pop(); word !== undefined && word !== ';' && word !== '}'; word = words.pop()) {
    if (word === '::' || word === '{') objects.push((word === '{' ? list : program)(objectsOf(words, target)));
    else if (word.startsWith('TAG:'))
      objects.push({ type: 'tagged', tag: word.slice(4), value: literal(words.pop(), target) });
    else objects.push(...(findEntry(word) ? entryObjects(word, target) : [literal(word, target)]));
  }
  return objects;
}

/** Whether every entry that the probe names exists on the target. */
export const runsOn = (probe, target) =>
  wordsOf(probe).every((word) =>
    findEntry(word) ? findEntry(word).forms[target] : target === 'hp49' || !word.startsWith('ZINT:'),
  );

const MAX_TEXT = 48;

function describe(calculator, object) {
  const each = (items) => items.map((item) => describe(calculator, item)).join(' ');
  switch (object.type) {
    case 'pointer': {
      const entry = entryAt(object.address, calculator.target);
      if (entry?.meaning.kind === 'word') return entry.name;
      const target = calculator.resolve(object.address);
      return target && target.type !== 'program' ? describe(calculator, target) : 'PTR';
    }
    case 'bint':
      return `${object.value}`;
    case 'real':
    case 'longReal':
      return `${object.type === 'real' ? '%' : '%%'}${object.value.isZero() ? 0 : object.value}`;
    case 'string':
      return object.value.length > MAX_TEXT
        ? `"#${hex(crc(encode(object)), 4)}"`
        : JSON.stringify(object.value).replaceAll(' ', '\\u0020');
    case 'list':
      return `{ ${each(object.items)} }`.replace('  ', ' ');
    case 'program':
      return `program:${object.items.length}`;
    default:
      return `${object.type}:${hex(crc(encode(object)), 4)}`;
  }
}

/**
 * Gives the answer of a probe, and the objects that it left, level 1 last.
 * An answer that starts with ! is the number of an error. Keys after ` @ ` are pressed while the probe waits.
 */
export function runProbe(calculator, text) {
  const [probe, keys] = text.split(' @ ');
  calculator.push(encode(program(objectsOf(wordsOf(`DEPTH NDROP ${probe}`).reverse(), calculator.target))));
  let outcome = calculator.evaluate('EVAL', { timeout: 20 });
  if (keys && outcome.status === 'waiting') outcome = calculator.press(keys, { timeout: 20 });
  if (outcome.status === 'error') return { answer: `!${hex(outcome.error.number, 1)}`, results: [] };
  if (outcome.status !== 'ok') return { answer: `${outcome.status}: ${outcome.detail}`, results: [], isBroken: true };
  const results = calculator.stack();
  return { answer: results.map((object) => describe(calculator, object)).join(' '), results };
}

/** What is left of an answer when only depth and types count. */
export const typesOnly = (answer) =>
  answer
    .replace(/"\S*"/g, '$')
    .replace(/\{.*\}/, '{}')
    .split(' ')
    .map((word) =>
      word.startsWith('!')
        ? word
        : word
            .replace(/^(%+).*|:.*/, '$1')
            .replace(/^\d+$/, '#')
            .replace(/^(TRUE|FALSE)$/, 'flag'),
    )
    .join(' ');
