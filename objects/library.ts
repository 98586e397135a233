// The library object and its tables. docs/formats.md has the layout.

import { decode, doublyCountedEnd, objectEnd, readCountedText } from './decode.ts';
import { countedText, doublyCountedText, encode, sized } from './encode.ts';
import { InputError } from './errors.ts';
import { ADDRESS_MASK, concat, crc, field, hex, type Nibbles, readField, writeField } from './nibbles.ts';
import { needNibbles, nibbleRecord } from './records.ts';
import { OBJECT_TYPES, string } from './types.ts';

export const MAX_NAME_LENGTH = 16;
export const MAX_WORDS = 0x1000;

export interface LibraryWord {
  /** Left out for a NULLNAME word. */
  readonly name?: string;
  readonly object: Nibbles;
}

export interface Library {
  readonly id: number;
  /** An empty title keeps the library out of the LIBRARY menu. */
  readonly title: string;
  /** Indexed by XLIB number. A number that is not in use is `undefined`. */
  readonly words: readonly (LibraryWord | undefined)[];
  readonly messages: readonly string[];
  readonly config?: Nibbles;
}

/** A library that was read, with the position of each object from the library's prologue. */
export interface ReadLibrary extends Library {
  readonly words: readonly ((LibraryWord & { readonly at: number }) | undefined)[];
  readonly configAt?: number;
  readonly crcIsValid: boolean;
}

const HEADER = nibbleRecord('the library header', { id: 3, hash: 5, messages: 5, link: 5, config: 5 });
const NOT_ALLOWED_IN_ALGEBRAICS = 8;
const BINARY_PROLOGUE = field(OBJECT_TYPES.binary.prologue, 5);

/** 16 offsets by name length, an offset to the back pointers, the names, then a back pointer per number. */
function hashTable(words: Library['words']): Nibbles | undefined {
  const named = words.flatMap((word, number) => (word?.name ? [{ text: countedText(word.name), number }] : []));
  if (!named.length) return undefined;
  const index = new Uint8Array(5 * (MAX_NAME_LENGTH + 1));
  const backPointers = new Uint8Array(5 * (named[named.length - 1].number + 1));
  const end = named.reduce((sum, { text }) => sum + text.length + 3, index.length);
  const names: Nibbles[] = [];
  let at = index.length;
  for (const { text, number } of named.toSorted((a, b) => a.text.length - b.text.length)) {
    const slot = 5 * (text.length / 2 - 2);
    if (slot >= 5 * MAX_NAME_LENGTH)
      throw new InputError(`a command name cannot be longer than ${MAX_NAME_LENGTH} characters`);
    if (!readField(index, slot, 5)) writeField(index, slot, at - slot, 5);
    writeField(backPointers, 5 * number, end + 5 * number - at, 5);
    names.push(text, field(number, 3));
    at += text.length + 3;
  }
  writeField(index, 5 * MAX_NAME_LENGTH, end - 5 * MAX_NAME_LENGTH, 5);
  return concat([BINARY_PROLOGUE, sized([index, ...names, backPointers])]);
}

function messageTable(messages: readonly string[]): Nibbles | undefined {
  if (!messages.length) return undefined;
  return encode({ type: 'array', elementType: 'string', dims: [messages.length], elements: messages.map(string) });
}

export function encodeLibrary({ id, title, words, messages, config }: Library): Nibbles {
  if (words.length > MAX_WORDS) throw new InputError(`a library cannot hold more than ${MAX_WORDS} words`);
  const parts: Nibbles[] = [];
  let size = 0;
  const place = (part: Nibbles): number => {
    parts.push(part);
    size += part.length;
    return size - part.length;
  };
  const point = (part: Nibbles, partAt: number, slot: number, target: Nibbles | undefined): void => {
    if (target) writeField(part, slot, place(target) - partAt - slot, 5);
  };

  place(doublyCountedText(title));
  const header = concat([field(id, 3), new Uint8Array(20)]);
  const headerAt = place(header);
  const link = concat([BINARY_PROLOGUE, sized([new Uint8Array(5 * words.length)])]);
  point(header, headerAt, 3, hashTable(words));
  point(header, headerAt, 8, messageTable(messages));
  point(header, headerAt, 13, link);
  const linkAt = size - link.length;
  words.forEach((word, number) => {
    if (word?.name) place(concat([field(NOT_ALLOWED_IN_ALGEBRAICS, 1), field(id, 3), field(number, 3)]));
    point(link, linkAt, 10 + 5 * number, word?.object);
  });
  point(header, headerAt, 18, config);

  const body = sized([concat(parts), field(0, 4)]);
  writeField(body, body.length - 4, crc(body.subarray(0, -4)), 4);
  return concat([field(OBJECT_TYPES.library.prologue, 5), body]);
}

/** Where the offset stored at `at` leads; a zero offset leads nowhere. */
function follow(nibbles: Nibbles, at: number): number | undefined {
  needNibbles(nibbles, at + 5, 'a library table');
  const offset = readField(nibbles, at, 5);
  return offset ? (at + offset) & ADDRESS_MASK : undefined;
}

function readNames(nibbles: Nibbles, tableAt: number): Map<number, string> {
  const names = new Map<number, string>();
  const indexAt = tableAt + 10;
  const end = follow(nibbles, indexAt + 5 * MAX_NAME_LENGTH) ?? 0;
  needNibbles(nibbles, end, 'the hash table');
  for (let at = indexAt + 5 * (MAX_NAME_LENGTH + 1); at < end; ) {
    const name = readCountedText(nibbles, at);
    at += 2 + 2 * name.length + 3;
    names.set(readField(nibbles, at - 3, 3), name);
  }
  return names;
}

function readMessages(nibbles: Nibbles, at: number): string[] {
  const table = decode(nibbles, at);
  return table.type === 'array' ? table.elements.map((text) => (text.type === 'string' ? text.value : '')) : [];
}

export function decodeLibrary(object: Nibbles): ReadLibrary {
  const nibbles = object.subarray(0, objectEnd(object));
  const prologue = readField(nibbles, 0, 5);
  if (prologue !== OBJECT_TYPES.library.prologue)
    throw new InputError(`not a library: its prologue is #${hex(prologue)}`);
  const headerAt = doublyCountedEnd(nibbles, 10);
  const { id } = HEADER.read(nibbles, headerAt);
  const [hashAt, messagesAt, linkAt, configAt] = [3, 8, 13, 18].map((slot) => follow(nibbles, headerAt + slot));
  const objectAt = (at: number): Nibbles => nibbles.subarray(at, objectEnd(nibbles, at));
  const names = hashAt === undefined ? new Map<number, string>() : readNames(nibbles, hashAt);
  const count = linkAt === undefined ? 0 : Math.floor((objectAt(linkAt).length - 10) / 5);
  if (count > MAX_WORDS) throw new InputError(`the link table lists more than ${MAX_WORDS} words`);
  const words = Array.from({ length: count }, (_, number) => {
    const at = follow(nibbles, (linkAt ?? 0) + 10 + 5 * number);
    return at === undefined ? undefined : { name: names.get(number), object: objectAt(at), at };
  });
  return {
    id,
    title: readCountedText(nibbles, 10),
    words,
    messages: messagesAt === undefined ? [] : readMessages(nibbles, messagesAt),
    config: configAt === undefined ? undefined : objectAt(configAt),
    configAt,
    crcIsValid: crc(nibbles.subarray(5, -4)) === readField(nibbles, nibbles.length - 4, 4),
  };
}
