import { expect, test } from 'vitest';
import { decodeLibrary } from '../../objects/library.ts';
import { compile } from '../support/compile.ts';

const commands = (...names) => names.map((name) => `xNAME ${name} ( -- $ ) "${name}"`).join('\n');
const firstLibrary = ({ output }) => output.editions[0].libraries[0].object;

test('a command keeps its number when others are added before it, or removed', () => {
  const { lock } = compile(commands('A', 'B', 'C')).output;
  const later = compile(commands('NEW', 'C', 'A'), { files: { 'rplkit.lock.json': JSON.stringify(lock) } });
  expect(decodeLibrary(firstLibrary(later)).words.map((word) => word?.name)).toEqual(['A', undefined, 'C', 'NEW']);
  expect(later.output.lock.commands.T).toEqual(['A', 'B', 'C', 'NEW']);
});

test('line ends, spellings and comments do not change the bytes', () => {
  const plain = compile('xNAME →X ( % -- % )\n:: DUP %* ;');
  const other = compile('* squares\n\nxNAME \\->X ( x:% -- % )\t:: DUP ( x x ) %* ;\n');
  expect(firstLibrary(other)).toEqual(firstLibrary(plain));
});
