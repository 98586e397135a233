// The ROM's answers, kept in answers/ by subject. A line `= NAME…` is followed by its probes, each with a tab and its answer.
// They come from the 48GX, or from the 49G for an entry that only it has.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { ENTRIES } from '../../objects/entries/table.ts';

const FOLDER = 'test/entries/answers';
export const SUBJECTS = [...new Set(ENTRIES.map(({ subject }) => subject))];

/** By entry: pairs of a probe and its answer. */
export function readAnswers(subject) {
  const path = `${FOLDER}/${subject}.txt`;
  const groups = existsSync(path) ? readFileSync(path, 'utf8').split(/^= /m).slice(1) : [];
  return new Map(
    groups.flatMap((group) => {
      const [names, ...lines] = group.split('\n').filter(Boolean);
      return names.split(' ').map((name) => [name, lines.map((line) => line.split('\t'))]);
    }),
  );
}

export function writeAnswers(subject, answers) {
  const namesOf = new Map();
  for (const [name, pairs] of answers) {
    const text = pairs.map((pair) => `${pair.join('\t')}\n`).join('');
    if (text) namesOf.set(text, [...(namesOf.get(text) ?? []), name]);
  }
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(
    `${FOLDER}/${subject}.txt`,
    [...namesOf].map(([text, names]) => `= ${names.join(' ')}\n${text}`).join(''),
  );
}
