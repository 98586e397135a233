// rplkit init
import type { CommandModule } from 'yargs';

interface Options {
  readonly folder: string;
  readonly id?: number;
}

const initCommand: CommandModule<object, Options> = {
  command: 'init [folder]',
  describe: 'Start a project: a small library and its tests',
  builder: (argv) =>
    argv
      .positional('folder', { type: 'string', default: '.', describe: 'its name becomes the name of the library' })
      .options({ id: { type: 'number', describe: 'the library number; 1234 by default' } }),
  async handler({ folder, id }) {
    const { createProject } = await import('../host/new-project.ts');
    for (const path of createProject(folder, { id })) console.log(`Wrote ${path}`);
    console.log(`Next${folder === '.' ? '' : `, in ${folder}`}: rplkit build, rplkit test, rplkit ui`);
  },
};

export const initCommands = [initCommand];
