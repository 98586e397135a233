// The recorded answers are the ROM's, and each entry keeps to its signature and properties on both families.
// RECORD_ROM=1 records the entries that have no answers yet; RECORD_ROM='NAME NAME' records those again.
import { describe, expect, test } from 'vitest';
import { openCalculator } from '../../app/host/calculators.ts';
import { entrySignature } from '../../compiler/syntax/signature.ts';
import { ATOMS } from '../../compiler/types.ts';
import { addressOf, ENTRIES, entryNamed } from '../../objects/entries/table.ts';
import { available } from '../support/roms.ts';
import { readAnswers, SUBJECTS, writeAnswers } from './answers.ts';
import { generateProbes } from './generate.ts';
import { runProbe, runsOn, typesOnly } from './probe.ts';
import { WRITTEN } from './written.ts';

/** How many of an entry's probes run on the ROM each time. Recording has run them all. */
const SAMPLE = process.env.RECORD_ROM ? Number.POSITIVE_INFINITY : 2;

/** While recording, only these entries are tried: by subject. */
const changedIn = new Map();

const modelFor = (probe) => (runsOn(probe, 'hp48') ? '48gx' : '49g');

function record(subject, answers) {
  const again = process.env.RECORD_ROM.split(' ');
  const names = ENTRIES.filter((entry) => entry.subject === subject).map(({ name }) => name);
  const changed = names.filter((name) => !answers.has(name) || again.includes(name));
  for (const name of changed) {
    const probes = WRITTEN.get(name) ?? generateProbes(name);
    answers.set(
      name,
      probes.map((probe) => [probe, runProbe(openCalculator(modelFor(probe)), probe).answer]),
    );
  }
  writeAnswers(
    subject,
    names.map((name) => [name, answers.get(name)]),
  );
  return changed;
}

function hasType(calculator, object, type) {
  const found = (object.type === 'pointer' && calculator.resolve(object.address)) || object;
  if (type.kind === 'union') return type.members.some((member) => hasType(calculator, object, member));
  if (type.kind === 'list')
    return found.type === 'list' && found.items.every((item) => hasType(calculator, item, type.element));
  if (type.kind === 'variable') return !type.bound || hasType(calculator, object, type.bound);
  if (type.kind !== 'atom' || type.name === 'any') return true;
  if (type.name === 'flag')
    return ['TRUE', 'FALSE'].some((name) => addressOf(entryNamed(name), calculator.target) === object.address);
  return (
    found.type === ATOMS[type.name].object &&
    (!type.name.startsWith('[') || found.dims.length === type.name.indexOf('%'))
  );
}

/** A generated probe is the entry's arguments and the entry, so what it leaves must be the entry's results. */
function keepsToSignature(calculator, { meaning, raises }, { answer, results }) {
  const { gives, returns } = entrySignature(meaning.signature);
  if (answer.startsWith('!')) return raises || answer === '!1';
  const optional = gives.at(-1)?.type.kind === 'maybe' ? gives.at(-1).type.value : undefined;
  const flag = { kind: 'atom', name: 'flag' };
  const types = gives.map(({ type }) => type);
  const wanted = optional ? [...types.slice(0, -1), ...(answer.endsWith('TRUE') ? [optional] : []), flag] : types;
  return (
    returns && results.length === wanted.length && results.every((object, i) => hasType(calculator, object, wanted[i]))
  );
}

describe.skipIf(available('48gx', '49g').length < 2).each(SUBJECTS)('%s', (subject) => {
  test.each(['48gx', '49g'])('on the %s', (model) => {
    const answers = readAnswers(subject);
    const recorded = process.env.RECORD_ROM && model === '48gx' ? record(subject, answers) : undefined;
    if (recorded) changedIn.set(subject, recorded);
    const faults = [];
    for (const [name, pairs] of answers) {
      if (changedIn.get(subject)?.includes(name) === false) continue;
      const entry = entryNamed(name);
      for (const [probe, answer] of pairs.slice(0, SAMPLE)) {
        const calculator = openCalculator(model);
        if (!runsOn(probe, calculator.target)) continue;
        const run = runProbe(calculator, probe);
        const compared = entry.fidelity === 'exact' && model === modelFor(probe) ? (text) => text : typesOnly;
        if (run.isBroken || compared(run.answer) !== compared(answer))
          faults.push(`${probe} gives ${run.answer}, not ${answer}`);
        else if (entry.meaning.kind === 'word' && !WRITTEN.has(name) && !keepsToSignature(calculator, entry, run))
          faults.push(`${probe} gives ${run.answer}, against its signature`);
      }
    }
    expect(faults.join('\n')).toBe('');
  });
});
