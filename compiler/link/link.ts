// Numbers the words of every library and lays the libraries out. Commands come first, at the numbers of the
// lock file; then the words that other libraries import, by name; then the rest. Unused words are left out.
import type { Label } from '../../asm/assemble.ts';
import { encode } from '../../objects/encode.ts';
import { encodeLibrary, type LibraryWord } from '../../objects/library.ts';
import type { Nibbles } from '../../objects/nibbles.ts';
import { program, type RplObject } from '../../objects/types.ts';
import type { CheckedProgram } from '../check/program.ts';
import { entry, type Item, number } from '../items.ts';
import type { LibrarySettings, Lock } from '../project.ts';
import { Emitter } from './emit.ts';
import { resolveLocals } from './frames.ts';
import { type Interfaces, lockInterfaces } from './interface.ts';
import { Peephole } from './peephole.ts';
import { displayName, keyOf, mapBody, roleOf, type Word, withoutDeadWords } from './words.ts';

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

export interface LinkOptions {
  readonly libraries: readonly LibrarySettings[];
  readonly lock: Lock;
  readonly interfaces: Interfaces;
  readonly optimise: boolean;
}

/** The lock with the project's new commands appended. */
export function extendLock(lock: Lock, words: readonly Word[]): Lock {
  const commands = new Map(Object.entries(lock.commands));
  for (const word of words.filter(({ role }) => role === 'command')) {
    const known = commands.get(word.name.library) ?? [];
    if (!known.includes(displayName(word))) commands.set(word.name.library, [...known, displayName(word)]);
  }
  return { ...lock, commands: Object.fromEntries(commands) };
}

/** A command that was removed, or an exported word that this target lacks, leaves its number empty. */
function numberWords(library: string, words: readonly Word[], { lock, interfaces }: LinkOptions): (Word | undefined)[] {
  const own = words.filter(({ name }) => name.library === library);
  const named = new Map(own.map((word) => [word.name.name, word]));
  const locked = Object.hasOwn(lock.commands, library) ? lock.commands[library] : [];
  return [
    ...locked.map((name) => named.get(`x${name}`)).map((word) => (word?.role === 'command' ? word : undefined)),
    ...(interfaces.get(library)?.exported ?? []).map((name) => named.get(name)),
    ...own.filter(({ role }) => role === 'private'),
  ];
}

function symbolOf(word: Word | undefined): WordSymbol | null {
  if (!word) return null;
  const [first, ...rest] = word.items;
  return { name: displayName(word), labels: first?.kind === 'code' && !rest.length ? first.labels : undefined };
}

export const wordsOf = ({ words }: CheckedProgram): Word[] =>
  words.map((word) => ({ name: word.name, role: roleOf(word), items: word.items }));

export function link(checked: CheckedProgram, options: LinkOptions): LinkedLibrary[] {
  const { environment } = checked;
  const { target, sSeries } = environment.settings;
  const { libraries, interfaces } = options;
  const names = libraries.map(({ name }) => name);
  const resolved = wordsOf(checked).map((word) => mapBody(word, resolveLocals));
  const words = withoutDeadWords(lockInterfaces(checked, resolved, interfaces, libraries));
  const numbered = names.map((name) => numberWords(name, words, options));
  const xlibs = new Map<string, RplObject>();
  for (const [i, { id }] of libraries.entries()) {
    for (const [command, word] of numbered[i].entries())
      if (word) xlibs.set(keyOf(word.name), { type: 'xlib', library: id, command });
  }
  const emitter = new Emitter(target, (word) => xlibs.get(keyOf(word)) as RplObject);
  const peephole = new Peephole(target, sSeries);

  /** The link table must lead to an object, never to a bare pointer; and a command is always a program. */
  const objectOf = (items: readonly Item[], isCommand = false): Nibbles => {
    const object = emitter.single(options.optimise ? peephole.improve(items) : items);
    const needsProgram =
      object.type !== 'program' && (isCommand || ['pointer', 'xlib', 'flashPointer'].includes(object.type));
    return encode(needsProgram ? program([object]) : object);
  };
  const libraryWord = (word: Word | undefined): LibraryWord | undefined =>
    word && {
      name: word.role === 'command' ? displayName(word) : undefined,
      object: objectOf(word.items, word.role === 'command'),
    };

  return libraries.map(({ name, id, title }, i) => {
    const config = words.find((word) => word.name.library === name && word.role === 'config');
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
