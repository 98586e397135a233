import { expect, test } from 'vitest';
import { compile, messagesOf } from '../support/compile.ts';

const word = (signature, body) => `NULLNAME W ${signature}\n:: ${body} ;`;
const library = (id, name = 'T') => ({ name, id, source: 't.rpl' });

test('a message has the place, the line with a marker, and both stacks', () => {
  expect(messagesOf(word('( $ % -- % )', '%+'))).toBe(
    [
      't.rpl:2:4: error: wrong type: %+ takes % in level 2, but gets $',
      '    2 | :: %+ ;',
      '      |    ^^',
      '  expected: % %',
      '  found:    $ %',
    ].join('\n'),
  );
});

test.each([
  [word('( % -- % % )', 'DUPP'), 'error: unknown word DUPP', 'Did you mean DUP?'],
  [word('( % -- % )', '%+'), 'stack underflow: %+ takes 2 values, but the stack has 1', 'found:    %'],
  [word('( flag -- % )', 'ITE 1. :: 1. 2. ;'), 'the branches leave different stacks', 'the other leaves: % %'],
  [word('( -- )', '3 0 DO 1. LOOP'), 'the loop body must leave the stack as it found it', 'found:    %'],
  [word('( -- )', 'BEGIN 1. TRUE UNTIL'), 'the loop body must leave the stack as it found it', 'expected: (empty)'],
  [word('( % -- % )', '{ LAM size } BIND LAM sise ABND'), 'no local sise is bound here', 'Did you mean size?'],
  [word('( % -- )', '=> x'), 'no local x is bound here', '^'],
  [
    word('( % -- )', '{ LAM x } BIND'),
    'unbalanced BIND at the end of the word: an ABND is missing',
    'note: bound here',
  ],
  [word('( -- )', 'ABND'), 'unbalanced BIND: this ABND has no BIND before it', '^^^^'],
  [word('( % flag -- )', 'ITE :: { LAM x } BIND ; DROP'), 'unbalanced BIND between these branches', 'note: bound here'],
  [word('( zint -- % )', '^Z>R'), '^Z>R does not exist on the hp48 target', '^^^^'],
  [word('( -- % )', '1'), 'the body does not leave what ( -- % ) promises', 'found:    #'],
  [word('( id -- )', '@ DROP'), 'the any? before this must be tested first', 'ITE'],
  [word('( # -- any )', 'PICK'), 'the effect of PICK cannot be checked', 'UNCHECKED'],
  [word('( -- )', 'SETTYPEERR NOP'), 'this is never reached', 'NOP'],
  [word('( -- )', 'BEGIN TRUE ?SEMI AGAIN'), '?SEMI cannot leave a loop or list', 'put :: ; around'],
  [word('( -- # )', 'INDEX@'), 'INDEX@ must be directly inside a DO or FOR loop', '^^^^^^'],
  [word('( $ -- % )', '{ s } [[ s * 2 ]]'), 'wrong type: * cannot take $ and #', '^'],
  [word('( -- % )', '[[ sqr(2) ]]'), 'unknown word sqr', 'Did you mean sqrt?'],
  [word('( -- % )', '1.234567890123'), 'has more than 12 digits', '^^^'],
  [word('( -- $ )', '"日"'), '"日" is not in the HP character set', '^'],
  [word('( Pont -- )', 'DROP'), 'unknown type Pont', '^^^^'],
  [`RECORD P ( width:% )\n${word('( P -- % )', '.widht')}`, 'P has no field widht', 'Did you mean width?'],
  ['xNAME ABCDEFGHIJKLMNOPQ ( -- ) NOP', 'has 17 characters, but the calculator tells only 16 apart', '^^^'],
  ['CONFIG :: 1. 0. %/ DROP ;', 'the config object can raise an error, through %/', 'TRY'],
  [`${word('( -- )', 'SETTYPEERR')}\nCONFIG W`, 'through SETTYPEERR in W', 'keep the calculator from starting'],
  ['IMPORT "gone.rpl"', 'cannot find gone.rpl', '^^^'],
  ['CONSTANT A B\nCONSTANT B A', 'is defined in terms of itself', '^'],
  [word('( -- )', `${':: '.repeat(200)}${'; '.repeat(200)}`), 'nested more than 100 deep', '^^'],
])('%s is refused', (source, message, detail) => {
  expect(messagesOf(source)).toContain(message);
  expect(messagesOf(source)).toContain(detail);
  expect(compile(source).output).toBeUndefined();
});

test.each([
  [{ libraries: [library(2)] }, 'library number 2 belongs to the hp48 ROM'],
  [{ libraries: [library(788)] }, 'library number 788 belongs to the hp49 ROM'],
  [{ libraries: [library(1234), library(1234, 'U')] }, 'U has the same number, 1234, as T'],
  [{ tragets: [] }, 'tragets'],
])('the project %j is refused', (project, message) => {
  expect(messagesOf('', { project })).toContain(message);
});

const chain = (length, line) => Array.from({ length }, (_, i) => line(i)).join('\n');

/** B has 19,191 parts, so the list has 384 million. */
const WIDE = `CONSTANT A LIST{ ${'1. '.repeat(100)}}\nCONSTANT B LIST{ ${'A '.repeat(190)}}\n`;
const HUGE = `LIST{ ${'B '.repeat(20_000)}}`;

test.each([
  [`${WIDE}CONSTANT C ${HUGE}`, 'a constant cannot have more than 20000 parts'],
  [WIDE + word('( -- any )', HUGE), 'a word cannot have more than 200000 parts'],
  [word('( -- )', 'LIST{ } BEGIN 1. >TCOMP '.repeat(22) + 'TRUE UNTIL DROP '.repeat(22)), 'more than 200000 steps'],
  [`${chain(300, (i) => `CONSTANT C${i} C${i + 1}`)}\nCONSTANT C300 1`, 'rest on each other more than 100 deep'],
  [`${chain(30, (i) => `CONSTANT C${i} LIST{ C${i + 1} C${i + 1} }`)}\nCONSTANT C30 1`, 'more than 20000 parts'],
  [word('( -- $ )', `"${'a'.repeat(200_001)}"`), 'more than 200000 characters'],
  ['NULLNAME W ( -- ) CODE\nM MACRO\n M $1$1\n ENDM\n M x\nENDCODE', 'a line of more than 2000 characters'],
])('limit %#', (source, message) => {
  expect(
    compile(source, { project: { targets: ['hp48'] } })
      .diagnostics.map(({ text }) => text)
      .join(),
  ).toContain(message);
});

test('an entry that the S series lacks is refused for a project that names it', () => {
  const source = 'NULLNAME W ( -- )\nCODE\n        D1=(5)  =ATTNFLG\n        GOVLNG  =Loop\nENDCODE';
  expect(messagesOf(source)).toBe('');
  expect(messagesOf(source, { project: { sSeries: true } })).toContain('=ATTNFLG is not defined');
});

test('one run reports an error in each word', () => {
  const { diagnostics } = compile('NULLNAME A ( -- ) DROP\nNULLNAME B ( -- ) :: ITE ;\nNULLNAME C ( -- ) Nothing');
  expect(diagnostics.map(({ id }) => id)).toEqual(['stack-underflow', 'syntax', 'unknown-word']);
});
