// The command line. Each command is a file that loads what it needs only when it runs.
import yargs from 'yargs';
import { InputError } from '../../objects/errors.ts';
import { asmCommand, disasmCommand } from './asm.ts';
import { buildCommand, checkCommand } from './build.ts';
import { bzCommands } from './bz.ts';
import { femCommand } from './fem.ts';
import { initCommands } from './init.ts';
import { inspectCommands } from './inspect.ts';
import { lspCommands } from './lsp.ts';
import { UsageError } from './output.ts';
import { romCommands } from './rom.ts';
import { runCommand, runSteps } from './run.ts';
import { testCommand } from './test.ts';
import { transferCommands } from './transfer.ts';
import { uiCommands } from './ui.ts';

export async function main(argv: readonly string[]): Promise<void> {
  process.stdout.on('error', () => process.exit(2));
  try {
    // The steps of `run` count in their order, which yargs does not keep.
    if (argv[0] === 'run') await runSteps(argv.slice(1));
    else {
      await yargs(argv)
        .scriptName('rplkit')
        .command(buildCommand)
        .command(checkCommand)
        .command(runCommand)
        .command(asmCommand)
        .command(disasmCommand)
        .command(femCommand)
        .command(romCommands)
        .command(testCommand)
        .command(bzCommands)
        .command(transferCommands)
        .command(uiCommands)
        .command(initCommands)
        .command(inspectCommands)
        .command(lspCommands)
        .demandCommand(1, 'name a command')
        .recommendCommands()
        .strict()
        .fail((message, error) => {
          throw error ?? new UsageError(`${message}\nTry rplkit --help.`);
        })
        .parseAsync();
    }
  } catch (error) {
    const { message } = error as Error;
    console.error(error instanceof InputError ? `rplkit: ${message}` : `rplkit: internal error: ${message}`);
    if (process.env.RPLKIT_DEBUG) console.error(error);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
