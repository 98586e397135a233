// The reference structures in test/cases, and how results are compared with them.
import { readdirSync, readFileSync } from 'node:fs';

const FOLDER = new URL('../cases/', import.meta.url);

export const loadCase = (name) => JSON.parse(readFileSync(new URL(`${name}.json`, FOLDER), 'utf8'));

export const CASES = readdirSync(FOLDER)
  .filter((file) => file.endsWith('.json'))
  .map((file) => loadCase(file.replace('.json', '')));

/** Those that SCALC alone solves or refuses. */
export const PLAIN_CASES = CASES.filter(({ name }) => !/^(movld|lcase)-/.test(name));

/** Columns without a quantity hold numbers of nodes and members, which must be equal. */
const QUANTITIES = {
  NDIS: [null, 'translation', 'translation', 'rotation'],
  REAC: [null, 'force', 'force', 'moment'],
  MFOR: [null, null, 'force', 'force', 'moment'],
};

/** The largest difference, relative to the scale of its quantity; infinite if the shapes differ. */
export function worstError(results, expected, scale) {
  const errors = Object.entries(QUANTITIES).flatMap(([name, quantities]) => {
    if (results[name].length !== expected[name].length) return [Infinity];
    return expected[name].flatMap((row, i) =>
      row.map((value, j) => {
        const difference = Math.abs(results[name][i][j] - value);
        return difference === 0 ? 0 : difference / (scale[quantities[j]] ?? 0);
      }),
    );
  });
  return errors.reduce((worst, error) => Math.max(worst, error), 0);
}
