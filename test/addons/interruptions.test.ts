// ON at any moment, and memory running out: a command does all of its work or none.
import { describe, expect, test } from 'vitest';
import { encode } from '../../objects/encode.ts';
import { string } from '../../objects/types.ts';
import { available } from '../support/roms.ts';
import { stackOf } from '../support/suite.ts';
import { BEAM, open, typed } from './support.ts';

const PREPARE = `[[1 5 5 0 0]] →MLZ "a" →CASE [[2 0 3 0]] →NLF "b" →CASE { "a" 2 "b" 3 } "u" →COMB SCALC2
  [[2 0 10 0 1]] →MLC SCALC -34 SF -21 SF « ←X 9 REAC DROP » 'MOVLD.USR' STO FEM2→ 'BEFORE' STO`;
const STATE = 'NODE→ MEMB→ SUPP→ NLF→ MLC→ MLX→ MLZ→ CASES "u" COMB→ RCLF 1 GET';

/** Library, arguments, command, and the keys that it waits for. */
const COMMANDS = [
  ['MOVLD', '{ } [[0 1 0 0]] [1 2 1]', 'MOVLD'],
  ['LCASE', '', 'SCALC2'],
  ['LCASE', '"u"', 'SELCOMB'],
  ['LCASE', '"c"', '→CASE'],
  ['LCASE', '"a"', 'CASE→'],
  ['LCASE', '"a"', 'PGCASE'],
  ['PRINT', '', 'PIO$'],
  ['WIZRD', '', 'SELFW', typed('25')],
  ['WIZRD', '', 'LATTI', typed('1 1 9')],
];

describe.each(available('builtin', '48gx'))('on %s', (model) => {
  function prepared(library, args, command, keys) {
    const { calculator, run } = open({ model, port: 0 }, [...new Set(['LCASE', library])], BEAM);
    const before = run(`${PREPARE} ${STATE}`);
    const stack = run(`7 ${args}`);
    const start = (options) => {
      const first = calculator.evaluate(command, keys ? {} : options);
      const second = first.status === 'waiting' ? calculator.press(keys, options) : first;
      return second.status === 'waiting' ? { ...calculator.press('ON'), wasRefused: true } : second;
    };
    calculator.evaluate(`7 ${args}`);
    const { status, seconds } = start();
    const after = run(`CLEAR ${STATE}`);
    expect(status).toBe('ok');
    return {
      calculator,
      run,
      seconds,
      /** Gives whether the command was stopped. */
      attempt(where, options, beforehand = () => {}) {
        run('BEFORE →FEM2');
        beforehand();
        calculator.evaluate(`7 ${args}`);
        const outcome = start(options);
        expect(['ok', 'error'], JSON.stringify(outcome)).toContain(outcome.status);
        const left = stackOf(calculator);
        const found = { stack: left, state: run(`CLEAR 'FILL' PURGE ${STATE}`) };
        const untouched = { stack, state: before };
        expect(
          [untouched, { stack: [7], state: after }],
          `${where}: ${JSON.stringify([outcome, found])}`,
        ).toContainEqual(found);
        return outcome.status === 'error' || outcome.wasRefused === true;
      },
    };
  }

  test.each(COMMANDS.filter(([, , command]) => ['MOVLD', 'PIO$', 'SCALC2'].includes(command)))(
    'ON during %s %s %s',
    (...command) => {
      const { attempt } = prepared(...command);
      let stops = 0;
      for (
        let cycle = 100_000;
        attempt(`cycle ${cycle}`, { interruptAt: cycle });
        cycle = Math.round(cycle * 1.15) + 20_000
      )
        stops++;
      expect(stops).toBeGreaterThan(2);
    },
  );

  test.each(COMMANDS)('memory runs out during %s %s %s', (...command) => {
    const { attempt, run, calculator } = prepared(...command);
    const fillTo = (bytes) => () => {
      const [free] = run('MEM');
      calculator.push(encode(string('x'.repeat(Math.floor(free - bytes)))));
      run("'FILL' STO");
    };
    let stops = 0;
    for (let bytes = 300; attempt(`${bytes} bytes free`, {}, fillTo(bytes)); bytes = Math.round(bytes * 1.12)) stops++;
    expect(stops).toBeGreaterThan(0);
  });
});
