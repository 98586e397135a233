// rplkit ui
import type { CommandModule } from 'yargs';
import { plural, UsageError } from './output.ts';

interface Options {
  readonly project?: string;
  readonly model?: string;
  readonly port?: number;
  readonly roms?: string;
}

const uiCommand: CommandModule<object, Options> = {
  command: 'ui [project]',
  describe: "Serve a calculator for the browser, with the project's libraries or else FEM48",
  builder: (argv) =>
    argv.positional('project', { type: 'string', describe: 'a project file, or its folder' }).options({
      model: { type: 'string', describe: 'the calculator to start with; 48gx if there is a ROM, else builtin' },
      port: { type: 'number', describe: 'the TCP port; 4848, or any if that is in use' },
      roms: { type: 'string', describe: 'the folder of the ROM images' },
    }),
  async handler({ project, model, port, roms }) {
    if (port !== undefined && !(Number.isInteger(port) && port >= 0 && port <= 65535))
      throw new UsageError('--port must be a whole number from 0 to 65535');
    const { startUi } = await import('../ui/ui.ts');
    const { url } = await startUi({
      project,
      model,
      port,
      roms,
      onBuild({ diagnostics, hasErrors }) {
        for (const diagnostic of diagnostics) console.error(`${diagnostic}\n`);
        if (hasErrors) console.error(`The build failed with ${plural(diagnostics.length, 'message')}.`);
      },
    });
    console.log(`The calculator is at ${url}\nPress Ctrl+C to stop.`);
  },
};

export const uiCommands = [uiCommand] as CommandModule[];
