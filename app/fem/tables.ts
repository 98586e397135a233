// An analysis as tables, and those as text, CSV or JSON.
import { type Analysis, QUANTITIES, type Solution } from './analysis.ts';
import { formatCsv } from './formats/csv.ts';
import { formatJson } from './formats/json.ts';
import type { Rows } from './model.ts';
import { RESULT_ARRAYS, RESULT_NAMES } from './session.ts';

const TITLES = { NDIS: 'Displacements', REAC: 'Reactions', MFOR: 'Member end forces' };
const ALONG_COLUMNS = ['member', 'x', ...QUANTITIES] as const;
const DIGITS = 6;
/** Below this part of the largest value in its table, a number is rounding noise and is shown as 0. */
const NOISE = 1e-11;

export interface Table {
  readonly name: string;
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: Rows;
}

export interface Part {
  readonly kind: 'solution' | 'case' | 'combination' | 'envelope';
  readonly name: string;
  readonly solution: Solution;
}

export function tablesOf(solution: Solution): Table[] {
  const rows = solution.along?.map((station) => ALONG_COLUMNS.map((key) => station[key]));
  return [
    ...RESULT_NAMES.map((name) => ({ name, title: TITLES[name], columns: RESULT_ARRAYS[name], rows: solution[name] })),
    ...(rows ? [{ name: 'ALONG', title: 'Along the members', columns: ALONG_COLUMNS, rows }] : []),
  ];
}

export function partsOf({ solution, cases, combinations, envelope }: Analysis): Part[] {
  const named = (kind: Part['kind'], solutions: Iterable<[string, Solution]> = []): Part[] =>
    [...solutions].map(([name, solved]) => ({ kind, name, solution: solved }));
  return [
    ...named('solution', solution && [['', solution]]),
    ...named('case', cases),
    ...named('combination', combinations),
    ...named('envelope', Object.entries(envelope ?? {})),
  ];
}

export const formatNumber = (value: number, digits = DIGITS): string => `${Number(Number(value).toPrecision(digits))}`;

/** The rows as text, to six digits. */
export function shownRows({ columns, rows }: Table): string[][] {
  const isValue = columns.map((column) => !/^(node|member|x)$/.test(column));
  const largest = rows.reduce(
    (most, row) => Math.max(most, ...row.map((value, j) => (isValue[j] ? Math.abs(value) : 0))),
    0,
  );
  const limit = columns.includes('x') ? 0 : largest * NOISE;
  return rows.map((row) => row.map((value, j) => (isValue[j] && Math.abs(value) < limit ? '0' : formatNumber(value))));
}

function formatTable(table: Table): string {
  const cells = [table.columns, ...shownRows(table)];
  const widths = table.columns.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return [
    `${table.title} (${table.name})`,
    ...cells.map((row) => row.map((cell, column) => cell.padStart(widths[column] + 2)).join('')),
  ].join('\n');
}

export function analysisToText(analysis: Analysis): string {
  const blocks = partsOf(analysis).flatMap(({ kind, name, solution }) => [
    ...(kind === 'solution' ? [] : [`== ${kind} ${name.replace(/\p{Cc}/gu, ' ')} ==`]),
    ...tablesOf(solution).map(formatTable),
  ]);
  return `${blocks.join('\n\n')}\n`;
}

export function analysisToCsv(analysis: Analysis): string {
  const rows = partsOf(analysis).flatMap(({ kind, name, solution }) => [
    ...(kind === 'solution' ? [] : [[kind.toUpperCase(), name]]),
    ...tablesOf(solution).flatMap((table) => [[table.name], table.columns, ...table.rows, []]),
  ]);
  return formatCsv(rows);
}

export function analysisToJson({ solution, cases, combinations, envelope }: Analysis): string {
  const sides = Object.entries(envelope ?? {}).flatMap(([side, arrays]) =>
    Object.entries(arrays).map(([name, rows]) => [`${name}_${side}`, rows]),
  );
  return formatJson({ ...solution, cases, combinations, ...Object.fromEntries(sides) });
}
