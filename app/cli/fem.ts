// rplkit fem
import type { CommandModule } from 'yargs';
import { readText } from '../host/files.ts';
import { femInstallCommands } from './fem-install.ts';

interface SolveOptions {
  readonly file: string;
  readonly model: string;
  readonly json?: boolean;
}

const solveCommand: CommandModule<object, SolveOptions> = {
  command: 'solve <file>',
  describe: 'Solve a model with FEM48.LIB on an emulated calculator',
  builder: (argv) =>
    argv.positional('file', { type: 'string', demandOption: true, describe: 'the model, as JSON' }).options({
      model: { type: 'string', default: 'builtin', describe: 'the calculator' },
      json: { type: 'boolean', describe: 'print the results as JSON, with all their digits' },
    }),
  async handler({ file, model, json }) {
    const { parseModel } = await import('../fem/model.ts');
    const { installLibrary, solve } = await import('../fem/session.ts');
    const { formatResults } = await import('../fem/tables.ts');
    const { openCalculator } = await import('../host/calculators.ts');
    const structure = parseModel(readText(file));
    const calculator = openCalculator(model);
    installLibrary(calculator, 'FEM48');
    const results = solve(calculator, structure);
    console.log(json ? JSON.stringify(results) : formatResults(results));
  },
};

export const femCommand: CommandModule = {
  command: 'fem',
  describe: 'Analyse structures with the FEM48 suite',
  builder: (argv) => argv.command(solveCommand).command(femInstallCommands).demandCommand(1, 'name a fem command'),
  handler: () => {},
};
