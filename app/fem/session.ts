// Drives the suite on a calculator. Every number that comes back was computed by the libraries' own bytes.
import { join } from 'node:path';
import type { Calculator, Outcome } from '../../emulator/calculator.ts';
import { encode } from '../../objects/encode.ts';
import { InputError } from '../../objects/errors.ts';
import { objectToJson } from '../../objects/json.ts';
import { realMatrix } from '../../objects/types.ts';
import { PACKAGE_ROOT, readObjectFile, readSymbols } from '../host/project.ts';
import { describeOutcome } from '../testing/steps.ts';
import type { Model, Rows } from './model.ts';

/** The columns of each result array. */
export const RESULT_ARRAYS = {
  NDIS: ['node', 'UX', 'UZ', 'RY'],
  REAC: ['node', 'FX', 'FZ', 'MY'],
  MFOR: ['member', 'node', 'Fx', 'Fz', 'My'],
} as const;

export type Results = Record<keyof typeof RESULT_ARRAYS, Rows>;

/** In emulated seconds: more than any model that fits in memory needs. */
const SOLVE_TIMEOUT = 20_000;

function succeed(outcome: Outcome): void {
  if (outcome.status === 'noRoom') throw new InputError("the model does not fit in the calculator's memory");
  if (outcome.status !== 'ok') throw new InputError(describeOutcome(outcome));
}

export function installLibrary(
  calculator: Calculator,
  name: string,
  port = 0,
  edition: string = calculator.target,
): void {
  const path = join(PACKAGE_ROOT, 'dist', edition, `${name}.LIB`);
  succeed(calculator.install(readObjectFile(path).object, { port, symbols: readSymbols(path) }));
}

export function storeModel(calculator: Calculator, { kind, input }: Model): void {
  succeed(calculator.evaluate(`${kind === 'frame' ? '1.' : '0.'} FRAM`));
  for (const [name, rows] of Object.entries(input)) {
    if (!rows?.length) continue;
    succeed(calculator.push(encode(realMatrix(rows))));
    succeed(calculator.evaluate(`→${name}`));
  }
}

/** Runs a command that gives a matrix, or 0 for none. */
export function recallRows(calculator: Calculator, source: string): Rows {
  succeed(calculator.evaluate(source));
  const [rows] = calculator.stack().slice(-1);
  succeed(calculator.evaluate('DROP'));
  return rows.type === 'array' ? (objectToJson(rows).value as Rows) : [];
}

export function recallResults(calculator: Calculator): Results {
  return {
    NDIS: recallRows(calculator, 'NDIS'),
    REAC: recallRows(calculator, 'REAC'),
    MFOR: recallRows(calculator, 'MFOR'),
  };
}

/** FEM48 must be installed. */
export function solve(calculator: Calculator, model: Model): Results {
  storeModel(calculator, model);
  succeed(calculator.evaluate('SCALC', { timeout: SOLVE_TIMEOUT }));
  return recallResults(calculator);
}
