// The steps of `rplkit run`, and their reports.
import type { Calculator, Installation, RunOptions, Status } from '../../emulator/calculator.ts';
import { encode } from '../../objects/encode.ts';
import { InputError } from '../../objects/errors.ts';
import { type ObjectJson, objectToJson } from '../../objects/json.ts';
import { hex, type Nibbles } from '../../objects/nibbles.ts';
import { writeTransferFile } from '../../objects/transfer-file.ts';
import { printUserRpl } from '../../objects/userrpl/print.ts';
import { readText, writeFile } from '../host/files.ts';
import { readObjectFile, readSymbols } from '../host/project.ts';
import { writeBitmap } from '../host/screenshot.ts';

export type StepName = 'install' | 'push' | 'eval' | 'eval-file' | 'keys' | 'stack' | 'save' | 'screen';

export interface Step {
  readonly name: StepName;
  readonly argument?: string;
  readonly port?: number;
}

interface Result extends Installation {
  readonly stack?: readonly ObjectJson[];
  readonly bytes?: number;
}

export interface Report extends Result {
  readonly step: StepName;
  readonly argument?: string;
}

/** After these the run goes on. */
const SURVIVABLE: readonly Status[] = ['ok', 'waiting', 'error', 'rejected', 'aborted', 'emptyStack'];

function objectFor({ target, model }: Calculator, path: string): Nibbles {
  const file = readObjectFile(path);
  if (file.target !== target)
    throw new InputError(`${path} is for the ${file.target} family, but ${model} is an ${target}`);
  return file.object;
}

function perform(
  calculator: Calculator,
  { name, argument = '', port }: Step,
  options: RunOptions,
  previous?: Report,
): Result {
  switch (name) {
    case 'install':
      return calculator.install(objectFor(calculator, argument), { port, symbols: readSymbols(argument) });
    case 'push':
      return calculator.push(objectFor(calculator, argument));
    case 'eval':
      return calculator.evaluate(argument, options);
    case 'eval-file':
      return calculator.evaluate(readText(argument), options);
    case 'keys':
      return calculator.press(argument, options);
    case 'stack':
      return {
        status: 'ok',
        stack: calculator.stack().map((object) => objectToJson(object, (at) => calculator.resolve(at))),
        error: previous?.error,
      };
    case 'save': {
      const top = calculator.stack().at(-1);
      if (!top) return { status: 'emptyStack' };
      const object = encode(top);
      writeFile(argument, writeTransferFile({ target: calculator.target, object }));
      return { status: 'ok', bytes: object.length / 2 };
    }
    case 'screen':
      writeBitmap(argument, calculator.screen());
      return { status: 'ok' };
  }
}

function stackLines(calculator: Calculator): string[] {
  const stack = calculator.stack();
  return stack.map(
    (object, i) => `${stack.length - i}: ${printUserRpl(object, { resolve: (at) => calculator.resolve(at) })}`,
  );
}

/** Returns the exit status. `stack` holds the levels as text, for a stack step. */
export function performSteps(
  calculator: Calculator,
  steps: readonly Step[],
  options: RunOptions,
  print: (report: Report, stack: readonly string[]) => void,
): number {
  let exitStatus = 0;
  let isWaiting = false;
  let previous: Report | undefined;
  for (const [i, step] of steps.entries()) {
    previous = { step: step.name, argument: step.argument, ...perform(calculator, step, options, previous) };
    print(previous, step.name === 'stack' ? stackLines(calculator) : []);
    const { status } = previous;
    if (!SURVIVABLE.includes(status)) {
      const photo = steps.slice(i + 1).find(({ name }) => name === 'screen');
      if (photo) perform(calculator, photo, options);
      return 3;
    }
    if (/^(eval|keys)/.test(step.name)) isWaiting = status === 'waiting';
    if (status !== 'ok' && status !== 'waiting') exitStatus = 1;
  }
  return isWaiting ? 3 : exitStatus;
}

/** What happened, for people; nothing for a step that simply worked. */
export function describeOutcome({ status, error, detail, backtrace = [] }: Installation): string {
  if (status === 'ok') return '';
  const raiser = error?.command ? `${error.command} Error` : 'Error';
  const headline = error
    ? `${raiser}: ${error.message.replaceAll('\n', ' ') || 'Interrupted'} (#${hex(error.number, 1)}h)`
    : [status, detail].filter(Boolean).join(': ');
  return [headline, ...backtrace.map((word) => `  in ${word}`)].join('\n');
}

export function describeReport(report: Report, stack: readonly string[]): string {
  if (report.step === 'stack') return stack.join('\n') || '(empty stack)';
  if (report.step === 'install' && report.status === 'ok')
    return `Library ${report.library} is in port ${report.port}.`;
  return describeOutcome(report);
}
