// rplkit run: reads the steps, and prints what each one gives.
import type { CommandModule } from 'yargs';
import { DEFAULT_TIMEOUT } from '../../emulator/calculator.ts';
import { InputError } from '../../objects/errors.ts';
import type { Step, StepName } from '../testing/steps.ts';
import { UsageError } from './output.ts';

const HELP = `Usage: rplkit run [options] step...
Runs the steps in order on a calculator with cleared memory.

Options
  --model MODEL      builtin by default
  --roms DIR         holds the ROM images; $HP_ROMS or ~/.cache/hp-roms by default
  --timeout SECONDS  emulated time allowed for one program or key; ${DEFAULT_TIMEOUT} by default
  --json             print one JSON line for each step

Steps
  --install FILE     store a library in a port, then warm-start (which clears the stack)
  --port N           the port for later installs; 0 by default
  --push FILE        put the object of a file on the stack
  --eval SOURCE      compile User RPL and run it
  --eval-file FILE   the same, with the source in a file
  --keys 'K K...'    press keys; ON&C holds both
  --stack            print the stack, level 1 last
  --save FILE        write level 1 as a binary transfer file
  --screen FILE      write the display as FILE.png, or as text rows for any other name

Exit status
  0 all well   1 an RPL error or a rejected library (later steps still run)
  2 bad usage or set-up   3 a crash, a hang, or a program left waiting for a key`;

const STEPS_WITH_ARGUMENT: readonly StepName[] = ['install', 'push', 'eval', 'eval-file', 'keys', 'save', 'screen'];

interface Request {
  readonly settings: Record<'model' | 'roms' | 'timeout' | 'port', string>;
  readonly steps: Step[];
  json: boolean;
}

function parse(argv: readonly string[]): Request {
  const request: Request = {
    settings: { model: 'builtin', roms: '', timeout: `${DEFAULT_TIMEOUT}`, port: '0' },
    steps: [],
    json: false,
  };
  const { settings, steps } = request;
  for (const words = [...argv]; words.length; ) {
    const word = words.shift() ?? '';
    const [, name = '', inline] = /^--([\w-]+)(?:=(.*))?$/s.exec(word) ?? [];
    const step = STEPS_WITH_ARGUMENT.find((known) => known === name);
    if (name === 'json') request.json = true;
    else if (name === 'stack') steps.push({ name });
    else {
      if (!step && !Object.hasOwn(settings, name))
        throw new UsageError(`unknown option ${word}; try rplkit run --help`);
      const argument = inline ?? words.shift();
      if (argument === undefined) throw new UsageError(`${word} needs a value`);
      if (step) steps.push({ name: step, argument, port: step === 'install' ? Number(settings.port) : undefined });
      else settings[name as keyof typeof settings] = argument;
    }
  }
  if (!(Number(settings.timeout) > 0)) throw new UsageError('--timeout needs a positive number');
  return request;
}

export async function runSteps(argv: readonly string[]): Promise<void> {
  if (!argv.length || argv.includes('--help')) {
    console.log(HELP);
    return;
  }
  const { settings, steps, json } = parse(argv);
  const { openCalculator } = await import('../host/calculators.ts');
  const { describeReport, performSteps } = await import('../testing/steps.ts');
  try {
    const ports = steps.flatMap(({ port }) => port ?? []);
    const calculator = openCalculator(settings.model, { roms: settings.roms || undefined, ports });
    process.exitCode = performSteps(calculator, steps, { timeout: Number(settings.timeout) }, (report, stack) => {
      const isFailure = report.status !== 'ok' && report.status !== 'waiting';
      const text = json ? JSON.stringify(report) : describeReport(report, stack);
      if (text) console[isFailure && !json ? 'error' : 'log'](text);
    });
  } catch (error) {
    throw error instanceof InputError ? new UsageError(error.message) : error;
  }
}

/** Only for the list of commands: main.ts calls runSteps itself. */
export const runCommand: CommandModule = {
  command: 'run',
  describe: 'Install libraries, run User RPL and press keys on an emulated calculator',
  handler: () => runSteps([]),
};
