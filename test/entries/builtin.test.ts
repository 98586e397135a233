// Every entry of the table gives on `builtin` what it gave on the ROM. RECORD_ROM=1 with rom.test.ts adds missing answers.
import { describe, expect, test } from 'vitest';
import { BuiltinCalculator } from '../../emulator/builtin/builtin.ts';
import { ENTRIES } from '../../objects/entries/table.ts';
import { readAnswers, SUBJECTS } from './answers.ts';
import { runProbe, runsOn, typesOnly } from './probe.ts';

describe.each(SUBJECTS)('%s', (subject) => {
  const answers = readAnswers(subject);
  test.each(ENTRIES.filter((entry) => entry.subject === subject))('$name', ({ name, fidelity }) => {
    expect(answers.get(name), 'no answers of the ROM are recorded').toBeDefined();
    const compared = fidelity === 'exact' ? (answer) => answer : typesOnly;
    const differences = answers.get(name).flatMap(([probe, answer]) => {
      if (!runsOn(probe, 'hp48')) return [];
      const found = runProbe(new BuiltinCalculator({ collectsAlways: true }), probe).answer;
      const agrees =
        fidelity === 'rom-only' ? /^fault: .*needs a real ROM/.test(found) : compared(found) === compared(answer);
      return agrees ? [] : `${probe} gives ${found}, but on the ROM ${answer}`;
    });
    expect(differences.join('\n')).toBe('');
  });
});
