// Results as text tables.
import type { Rows } from './model.ts';
import { RESULT_ARRAYS, type Results } from './session.ts';

const TITLES = { NDIS: 'Displacements', REAC: 'Reactions', MFOR: 'Member end forces' };
const DIGITS = 6;

function formatTable(title: string, columns: readonly string[], rows: Rows): string {
  const cells = [columns, ...rows.map((row) => row.map((value) => `${Number(Number(value).toPrecision(DIGITS))}`))];
  const widths = columns.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  return [title, ...cells.map((row) => row.map((cell, column) => cell.padStart(widths[column] + 2)).join(''))].join(
    '\n',
  );
}

export function formatResults(results: Results): string {
  const names = Object.keys(RESULT_ARRAYS) as (keyof Results)[];
  return names.map((name) => formatTable(`${TITLES[name]} (${name})`, RESULT_ARRAYS[name], results[name])).join('\n\n');
}
