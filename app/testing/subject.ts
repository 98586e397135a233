// What is under test: the libraries of a project, or ready-made ones, and the test files that go with them.
import { readdirSync } from 'node:fs';
import { basename, extname, join, sep } from 'node:path';
import type { Edition } from '../../compiler/build.ts';
import { decodeLibrary } from '../../objects/library.ts';
import { isFile, readText } from '../host/files.ts';
import { readObjectFile, readSymbols } from '../host/project.ts';
import { parseTests, type Test } from './script.ts';

const EXTENSION = '.rpltest';

/** Library files as an edition. Their names are those of the files. */
export function editionOfFiles(name: string, paths: readonly string[]): Edition {
  const files = paths.map((path) => readObjectFile(path));
  const libraries = files.map(({ object }, i) => {
    const { id, words } = decodeLibrary(object);
    const symbols = readSymbols(paths[i]) ?? {
      id,
      words: words.map((word, n) => (word ? { name: word.name ?? `XLIB ${id} ${n}` } : null)),
    };
    return { name: basename(paths[i], extname(paths[i])), object, symbols };
  });
  return { name, target: files[0].target, libraries };
}

/** The test file at `path`, or those in that folder and below it. */
export function findTestFiles(path: string): string[] {
  if (isFile(path)) return [path];
  try {
    const names = readdirSync(path, { recursive: true, encoding: 'utf8' });
    return names
      .filter((name) => name.toLowerCase().endsWith(EXTENSION) && !name.includes('node_modules'))
      .sort()
      .map((name) => join(path, name));
  } catch {
    return [];
  }
}

export const readTests = (path: string): Test[] =>
  parseTests({ path: path.replaceAll(sep, '/'), text: readText(path) });
