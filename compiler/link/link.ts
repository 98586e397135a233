// Numbers the words of every library and lays the libraries out. Commands come first, at the numbers of the
// lock file; then the words that other libraries import, by name; then the rest. Unused words are left out.
import type { Label } from '../../asm/assemble.ts';
import { encode } from '../../objects/encode.ts';
import { encodeLibrary, type LibraryWord } from '../../objects/library.ts';
import type { Nibbles } from '../../objects/nibbles.ts';
import { program, type RplObject } from '../../objects/types.ts';
import type { CheckedWord } from '../check/environment.ts';
import type { CheckedProgram } from '../check/program.ts';
import { entry, type Item, number, type WordName, walk } from '../items.ts';
import type { LibrarySettings, Lock } from '../project.ts';
import { Emitter } from './emit.ts';
import { Peephole } from './peephole.ts';

export interface WordSymbol {
  readonly name: string;
  /** For a word that is one code object: its labels, from the first instruction. */
  readonly labels?: readonly Label[];
}

/** The source names of a library's words, by XLIB number. */
export interface LibrarySymbols {
  readonly id: number;
  readonly words: readonly (WordSymbol | null)[];
}

export interface LinkedLibrary {
  readonly name: string;
  readonly object: Nibbles;
  readonly symbols: LibrarySymbols;
}

const keyOf = ({ library, name }: WordName): string => `${library} ${name}`;
const kindOf = ({ definition }: CheckedWord): string | undefined => definition?.declaration.kind;
const commandName = (word: CheckedWord): string | undefined =>
  kindOf(word) === 'command' ? word.name.name.slice(1) : undefined;
const callsOf = ({ items }: CheckedWord): WordName[] =>
  [...walk(items)].flatMap((item) => (item.kind === 'call' ? [item.word] : []));

/** The lock with the project's new commands appended. */
export function extendLock(lock: Lock, words: readonly CheckedWord[]): Lock {
  const commands = new Map(Object.entries(lock.commands));
  for (const word of words) {
    const name = commandName(word);
    const known = commands.get(word.name.library) ?? [];
    if (name && !known.includes(name)) commands.set(word.name.library, [...known, name]);
  }
  return { ...lock, commands: Object.fromEntries(commands) };
}

function wordsInUse(words: readonly CheckedWord[]): CheckedWord[] {
  const byKey = new Map(words.map((word) => [keyOf(word.name), word]));
  const used = new Set<CheckedWord | undefined>(
    words.filter((word) => kindOf(word) === 'command' || kindOf(word) === 'config'),
  );
  for (const word of used) for (const called of word ? callsOf(word) : []) used.add(byKey.get(keyOf(called)));
  return words.filter((word) => used.has(word));
}

/** A command that was removed leaves its number empty. */
function numberWords(library: string, words: readonly CheckedWord[], lock: Lock): (CheckedWord | undefined)[] {
  const own = words.filter(({ name }) => name.library === library);
  const imported = new Set(words.flatMap((word) => (word.name.library === library ? [] : callsOf(word).map(keyOf))));
  const unnamed = own.filter((word) => kindOf(word) !== 'command' && kindOf(word) !== 'config');
  const locked = Object.hasOwn(lock.commands, library) ? lock.commands[library] : [];
  return [
    ...locked.map((name) => own.find((word) => commandName(word) === name)),
    ...unnamed.filter(({ name }) => imported.has(keyOf(name))).sort((a, b) => (a.name.name < b.name.name ? -1 : 1)),
    ...unnamed.filter(({ name }) => !imported.has(keyOf(name))),
  ];
}

function symbolOf(word: CheckedWord | undefined): WordSymbol | null {
  if (!word) return null;
  const [first, ...rest] = word.items;
  return {
    name: commandName(word) ?? word.name.name,
    labels: first?.kind === 'code' && !rest.length ? first.labels : undefined,
  };
}

export function link(
  { environment, words: all }: CheckedProgram,
  libraries: readonly LibrarySettings[],
  lock: Lock,
): LinkedLibrary[] {
  const { target, sSeries } = environment.settings;
  const words = wordsInUse(all);
  const numbered = libraries.map(({ name }) => numberWords(name, words, lock));
  const xlibs = new Map<string, RplObject>();
  for (const [i, { id }] of libraries.entries()) {
    for (const [command, word] of numbered[i].entries())
      if (word) xlibs.set(keyOf(word.name), { type: 'xlib', library: id, command });
  }
  const emitter = new Emitter(target, (word) => xlibs.get(keyOf(word)) as RplObject);
  const peephole = new Peephole(target, sSeries);

  /** The link table must lead to an object, never to a bare pointer; and a command is always a program. */
  const objectOf = (items: readonly Item[], isCommand = false): Nibbles => {
    const object = emitter.single(peephole.improve(items));
    const needsProgram =
      object.type !== 'program' && (isCommand || ['pointer', 'xlib', 'flashPointer'].includes(object.type));
    return encode(needsProgram ? program([object]) : object);
  };
  const libraryWord = (word: CheckedWord | undefined): LibraryWord | undefined =>
    word && { name: commandName(word), object: objectOf(word.items, kindOf(word) === 'command') };

  return libraries.map(({ name, id, title }, i) => {
    const config = words.find((word) => word.name.library === name && kindOf(word) === 'config');
    const messages = environment
      .messagesOf(name)
      .map(({ declaration }) => (declaration.kind === 'message' ? declaration.text : ''));
    return {
      name,
      object: encodeLibrary({
        id,
        title,
        messages,
        words: numbered[i].map(libraryWord),
        config: objectOf([number(id), entry('TOSRRP'), ...(config?.items ?? [])]),
      }),
      symbols: { id, words: numbered[i].map(symbolOf) },
    };
  });
}
