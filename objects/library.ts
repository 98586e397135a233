// A library as its words, names and messages. library-image.ts lays these out in nibbles.
import { decode, objectEnd } from './decode.ts';
import { encode } from './encode.ts';
import { joinLibrary, locateTables, type Part } from './library-image.ts';
import { concat, crc, field, type Nibbles, readField } from './nibbles.ts';
import { OBJECT_TYPES, string } from './types.ts';

export { MAX_NAME_LENGTH, MAX_WORDS } from './library-image.ts';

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

const NOT_ALLOWED_IN_ALGEBRAICS = 8;

export const messageTable = (messages: readonly string[]): Nibbles =>
  encode({ type: 'array', elementType: 'string', dims: [messages.length], elements: messages.map(string) });

export function encodeLibrary({ id, title, words, messages, config }: Library): Nibbles {
  const names = words.flatMap((word, number) => (word?.name ? [{ name: word.name, number }] : []));
  const parts: Part[] = names.length ? ['hash'] : [];
  if (messages.length) parts.push({ nibbles: messageTable(messages), marks: [['messages', 0]] });
  parts.push('link');
  words.forEach((word, number) => {
    if (word?.name)
      parts.push({ nibbles: concat([field(NOT_ALLOWED_IN_ALGEBRAICS, 1), field(id, 3), field(number, 3)]), marks: [] });
    if (word) parts.push({ nibbles: word.object, marks: [[number, 0]] });
  });
  if (config) parts.push({ nibbles: config, marks: [['config', 0]] });
  return joinLibrary({ id, title, names, wordCount: words.length, parts });
}

function readMessages(nibbles: Nibbles, at: number): string[] {
  const table = decode(nibbles, at);
  return table.type === 'array' ? table.elements.map((text) => (text.type === 'string' ? text.value : '')) : [];
}

export function decodeLibrary(object: Nibbles): ReadLibrary {
  const { nibbles, id, title, names, wordsAt, messagesAt, configAt } = locateTables(object);
  const crcIsValid = crc(nibbles.subarray(5, -4)) === readField(nibbles, nibbles.length - 4, 4);
  const objectAt = (at: number): Nibbles => {
    try {
      return nibbles.subarray(at, objectEnd(nibbles, at));
    } catch (error) {
      if (!crcIsValid || readField(nibbles, at, 5) !== OBJECT_TYPES.program.prologue) throw error;
      // To save room, some authors leave out the SEMI of a program that ends in a jump.
      return nibbles.subarray(
        at,
        Math.min(nibbles.length - 4, ...wordsAt.flatMap((next = 0) => (next > at ? [next] : []))),
      );
    }
  };
  const nameOf = new Map(names.map(({ name, number }) => [number, name]));
  return {
    id,
    title,
    words: wordsAt.map((at, number) =>
      at === undefined ? undefined : { name: nameOf.get(number), object: objectAt(at), at },
    ),
    messages: messagesAt === undefined ? [] : readMessages(nibbles, messagesAt),
    config: configAt === undefined ? undefined : objectAt(configAt),
    configAt,
    crcIsValid,
  };
}
